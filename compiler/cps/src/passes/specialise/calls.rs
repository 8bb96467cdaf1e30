//! Calls and returns: which instance a call goes to, and what comes back.

use super::InstanceId;
use super::summaries::Place;
use super::types::{Class, Type};
use super::walk::Walk;
use crate::ir::*;
use crate::kinds::Kinds;

impl Walk<'_, '_> {
    /// Ends the current block with an exit that calls or returns.
    pub fn leave(&mut self, mut exit: Exit) {
        let result = match exit.control {
            Control::Call(target, next) => {
                let (target, result) = self.call(target, &mut exit.operands, next);
                exit.control = Control::Call(target, self.continuation(next, result));
                if next == Next::Return { result } else { Type::NONE }
            }
            Control::Return => {
                self.hint_to(Place::UnknownResults, exit.operands.get(1..).unwrap_or_default());
                self.type_of(exit.operands.first().copied().unwrap_or(Atom::UNSPECIFIED))
            }
            Control::Unreachable => Type::NONE,
            _ => self.unknown_from(Place::UnknownResults),
        };
        self.grow(Place::Result(self.instance), result);
        if result.hints_flonum
            && self.world.has_unknown_callers(self.instance)
            && self.plan.function.span.is_some()
        {
            self.grow(Place::UnknownResults, Type::FLONUM);
        }
        self.end(exit);
    }

    fn continuation(&mut self, next: Next, result: Type) -> Next {
        match next {
            Next::One(_) | Next::Values(..) if result.is_none() => {
                Next::One(self.aside(&[Type::ANY], |_, _| {}))
            }
            Next::One(block) => {
                Next::One(self.aside(&[result], |walk, values| walk.go_to(block, values, true)))
            }
            Next::Values(block, arity) => {
                let mut given =
                    vec![self.unknown_from(Place::UnknownResults); arity.required as usize];
                given.first_mut().into_iter().for_each(|first| *first = result);
                given.extend(arity.has_rest.then_some(Type::of(Kinds::PAIR | Kinds::NULL)));
                Next::Values(
                    self.aside(&given, |walk, values| walk.go_to(block, values, true)),
                    arity,
                )
            }
            Next::Return | Next::Never => next,
        }
    }

    /// Picks the callee's instance, fits the operands to it, and gives the type of its first value.
    fn call(&mut self, target: Target, operands: &mut Atoms, next: Next) -> (Target, Type) {
        let is_hot = self.is_hot && next != Next::Never;
        let source = match target {
            Target::Direct(source) => {
                let instance = self.instance_for(source, operands, is_hot);
                return self.call_directly(instance, operands);
            }
            Target::Generic(source) => Some(source),
            Target::Unknown => self.type_of(operands[0]).function,
        };
        let functions = &self.world.program.functions;
        let fits = |&id: &FunctionId| {
            functions[id].clauses().is_none() && functions[id].arity().accepts(operands.len() - 1)
        };
        let Some(source) = source.filter(fits) else {
            self.hint_to(Place::UnknownArguments, &operands[1..]);
            return (Target::Unknown, self.unknown_from(Place::UnknownResults));
        };
        let first = usize::from(!functions[source].takes_closure);
        let instance = if functions[source].has_rest {
            self.hint_to(Place::Pairs, &operands[1..]);
            self.world.general_instance(source, is_hot)
        } else {
            self.instance_for(source, &operands[first..], is_hot)
        };
        if self.world.instances[instance].id == source {
            return (Target::Generic(source), self.result_of(instance));
        }
        operands.drain(..first);
        self.call_directly(instance, operands)
    }

    fn instance_for(&mut self, source: FunctionId, arguments: &[Atom], is_hot: bool) -> InstanceId {
        let plan = self.world.plan(source);
        let class = |((_, matters), &argument)| {
            if matters { self.type_of(argument).class() } else { Class::Other }
        };
        let classes = plan.inputs(ENTRY).zip(arguments).map(class).collect();
        self.world.instance(source, classes, is_hot)
    }

    fn call_directly(&mut self, instance: InstanceId, operands: &mut Atoms) -> (Target, Type) {
        for (index, &argument) in operands.iter().enumerate() {
            self.grow(Place::Parameter(instance, index), self.type_of(argument));
        }
        let key = self.world.instances[instance].key.clone();
        *operands = self.pass(operands, &key);
        (Target::Direct(self.world.instances[instance].id), self.result_of(instance))
    }

    /// A new instance is built at once, so that its caller need not be rebuilt for its first result.
    fn result_of(&mut self, instance: InstanceId) -> Type {
        if self.world.instances[instance].effort == 0 {
            self.world.build(instance);
        }
        self.read(Place::Result(instance))
    }
}
