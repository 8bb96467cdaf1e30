//! Rebuilds one instance. Each version of a block is followed down to the next blocks that have
//! versions, and is followed again whenever what arrives at it grows.

use std::collections::BTreeSet;

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};

use super::plan::Plan;
use super::summaries::Place;
use super::types::{self, Choice, Class, Type};
use super::{InstanceId, World};
use crate::ir::*;

pub struct Walk<'a, 'w> {
    pub world: &'a mut World<'w>,
    pub instance: InstanceId,
    pub plan: &'a Plan,
    output: Function,
    /// The block of the output being filled.
    current: BlockId,
    /// Whether this path may make new versions.
    pub is_hot: bool,
    /// What each of the source's variables has become on this path.
    atoms: Vec<Atom>,
    /// What is known of each of the output's variables on this path.
    types: PrimaryMap<Var, Type>,
    is_unboxed: SecondaryMap<Var, bool>,
    undo: Vec<Undo>,
    versions: SecondaryMap<BlockId, Vec<Version>>,
    /// By the rank of the block, so that a version is followed after all that lead to it.
    pending: BTreeSet<(u32, BlockId, usize)>,
}

enum Undo {
    Atom(Var, Atom),
    Type(Var, Type),
}

#[derive(Clone)]
struct Version {
    key: Vec<Class>,
    /// In the output. Its parameters are the plan's inputs.
    block: BlockId,
    types: Vec<Type>,
    is_hot: bool,
    was_followed: bool,
}

/// Gives the new function, and how many variables it has, numbered from zero.
pub fn rebuild(world: &mut World, instance: InstanceId, plan: &Plan) -> (Function, usize) {
    let (source, is_general) =
        (&plan.function, world.instances[instance].id == world.instances[instance].source);
    let output = Function {
        name: source.name.clone(),
        convention: if is_general { source.convention } else { Convention::Direct },
        unboxed: Vec::new(),
        blocks: PrimaryMap::new(),
        ..*source
    };
    let mut walk = Walk {
        is_hot: world.instances[instance].is_hot,
        world,
        instance,
        plan,
        output,
        current: ENTRY,
        atoms: vec![Atom::UNSPECIFIED; plan.var_count],
        types: PrimaryMap::new(),
        is_unboxed: SecondaryMap::new(),
        undo: Vec::new(),
        versions: SecondaryMap::new(),
        pending: BTreeSet::new(),
    };
    walk.enter();
    while let Some((_, block, index)) = walk.pending.pop_first() {
        walk.follow_version(block, index);
    }
    walk.output.sort_blocks();
    walk.output.unboxed = walk.types.keys().filter(|&var| walk.is_unboxed[var]).collect();
    (walk.output, walk.types.len())
}

impl Walk<'_, '_> {
    fn enter(&mut self) {
        let key = self.world.instances[self.instance].key.clone();
        self.block_for(&key);
        if self.plan.function.has_reified_frame() {
            self.grow(Place::Result(self.instance), Type::ANY);
        }
        for (index, (&class, &parameter)) in
            key.iter().zip(self.plan.function.parameters()).enumerate()
        {
            let given = if self.world.has_unknown_callers(self.instance) {
                self.unknown_from(Place::UnknownArguments)
            } else {
                self.read(Place::Parameter(self.instance, index)).meet(class.widest())
            };
            self.bind_parameter(parameter, index, given);
        }
        self.follow(ENTRY, false);
    }

    fn follow_version(&mut self, source: BlockId, index: usize) {
        let version = &mut self.versions[source][index];
        version.was_followed = true;
        (self.current, self.is_hot) = (version.block, version.is_hot);
        let types = version.types.clone();
        self.output.blocks[self.current].statements.clear();
        self.undo.clear();
        for (position, ((input, _), given)) in self.plan.inputs(source).zip(types).enumerate() {
            self.bind_parameter(input, position, given);
        }
        self.follow(source, false);
    }

    fn bind_parameter(&mut self, source: Var, position: usize, given: Type) {
        let var = self.output.blocks[self.current].parameters[position];
        self.types[var] = given;
        self.bind(source, Atom::Var(var));
    }

    /// Rebuilds a block of the source at the end of the current one.
    fn follow(&mut self, id: BlockId, is_copy: bool) {
        let block = &self.plan.function.blocks[id];
        self.is_hot &= !self.plan.is_cold[id];
        // If they stop short, it is as a block that ends unreachably.
        self.end(Exit::default());
        if !self.statements(&block.statements) {
            return;
        }
        let exit = Exit { operands: self.operands(&block.exit.operands), ..block.exit.clone() };
        match exit.control {
            Control::Jump(target) => self.go_to(target, &exit.operands, true),
            Control::Branch(test, yes, no) => self.branch(test, &exit, &mut |walk, holds| {
                walk.go_to(if holds { yes } else { no }, &[], !is_copy)
            }),
            Control::Arithmetic(primitive, next) => self.arithmetic(primitive, &exit, next),
            _ => self.leave(exit),
        }
    }

    /// Ends the current block by going on to one of the source's.
    pub fn go_to(&mut self, target: BlockId, arguments: &[Atom], may_copy: bool) {
        let is_copy = may_copy && self.is_hot && self.plan.is_copied_test(target);
        if is_copy || !self.plan.has_versions[target] {
            self.plan.function.blocks[target]
                .parameters
                .iter()
                .zip(arguments)
                .for_each(|(&parameter, &atom)| self.bind(parameter, atom));
            return self.follow(target, is_copy);
        }
        let plan = self.plan;
        let (mut atoms, mut classes) = (Atoms::new(), Vec::new());
        for (position, (input, matters)) in plan.inputs(target).enumerate() {
            let atom =
                arguments.get(position).copied().unwrap_or_else(|| self.operand(Atom::Var(input)));
            classes.push(if matters { self.type_of(atom).class() } else { Class::Other });
            atoms.push(atom);
        }
        let is_hot = self.is_hot && !plan.is_cold[target];
        let keys = self.versions[target].iter().map(|version| &version.key[..]);
        let index = match types::choose(keys, classes, if is_hot { plan.quota } else { 0 }) {
            Choice::Existing(index) => index,
            Choice::New(key) => {
                let (block, types) = (self.block_for(&key), vec![Type::NONE; key.len()]);
                self.versions[target].push(Version {
                    key,
                    block,
                    types,
                    is_hot,
                    was_followed: false,
                });
                self.versions[target].len() - 1
            }
        };

        let arriving: Vec<Type> = atoms.iter().map(|&atom| self.type_of(atom)).collect();
        let version = &mut self.versions[target][index];
        let mut has_grown = !version.was_followed || (is_hot && !version.is_hot);
        version.is_hot |= is_hot;
        for (known, arriving) in version.types.iter_mut().zip(arriving) {
            let grown =
                if version.was_followed { known.widen(arriving) } else { known.join(arriving) };
            has_grown |= std::mem::replace(known, grown) != grown;
        }
        if has_grown {
            self.pending.insert((plan.graph.rank[target], target, index));
        }
        let (block, key) = (version.block, version.key.clone());
        let arguments = self.pass(&atoms, &key);
        self.end(Exit::jump(block, arguments));
    }

    /// The atoms, as parameters of these classes take them.
    pub fn pass(&mut self, atoms: &[Atom], key: &[Class]) -> Atoms {
        atoms
            .iter()
            .zip(key)
            .map(|(&atom, &class)| if class == Class::Flonum { self.double(atom) } else { atom })
            .collect()
    }

    fn block_for(&mut self, key: &[Class]) -> BlockId {
        let parameters =
            key.iter().map(|&class| self.fresh(Type::NONE, class == Class::Flonum)).collect();
        self.output.blocks.push(Block { parameters, ..Block::default() })
    }

    /// Fills a new block that takes values of these types, then forgets what was learnt there.
    pub fn aside(&mut self, given: &[Type], fill: impl FnOnce(&mut Self, &[Atom])) -> BlockId {
        let parameters: Vec<Var> = given.iter().map(|&given| self.fresh(given, false)).collect();
        let atoms: Vec<Atom> = parameters.iter().copied().map(Atom::Var).collect();
        let block = self.output.blocks.push(Block { parameters, ..Block::default() });
        self.resume_in(block, |walk| fill(walk, &atoms));
        block
    }

    pub fn resume_in(&mut self, block: BlockId, fill: impl FnOnce(&mut Self)) {
        let (outer, was_hot, mark) =
            (std::mem::replace(&mut self.current, block), self.is_hot, self.undo.len());
        fill(self);
        for undo in self.undo.drain(mark..).rev() {
            match undo {
                Undo::Atom(var, atom) => self.atoms[var.index()] = atom,
                Undo::Type(var, known) => self.types[var] = known,
            }
        }
        (self.current, self.is_hot) = (outer, was_hot);
    }

    pub fn fresh(&mut self, known: Type, is_unboxed: bool) -> Var {
        let var = self.types.push(known);
        self.is_unboxed[var] = is_unboxed;
        var
    }

    pub fn push(&mut self, statement: Statement) {
        self.output.blocks[self.current].statements.push(statement);
    }

    pub fn emit(&mut self, op: Op, operands: &[Atom], known: Type) -> Atom {
        let result = self.fresh(known, op.gives_double());
        self.push(Statement { result, op, operands: operands.into(), site: None });
        Atom::Var(result)
    }

    pub fn end(&mut self, exit: Exit) {
        self.output.blocks[self.current].exit = exit;
    }

    /// A flonum as a bare double.
    pub fn double(&mut self, flonum: Atom) -> Atom {
        match flonum {
            Atom::Var(var) if !self.is_unboxed[var] => self.emit(
                Op::UnboxFlonum(self.types[var].kinds),
                &[flonum],
                self.types[var].hinting(true),
            ),
            _ => flonum,
        }
    }

    pub fn bind(&mut self, source: Var, atom: Atom) {
        self.undo
            .push(Undo::Atom(source, std::mem::replace(&mut self.atoms[source.index()], atom)));
    }

    /// What an operand of the source has become.
    pub fn operand(&mut self, source: Atom) -> Atom {
        match source.as_var().map_or(source, |var| self.atoms[var.index()]) {
            Atom::Var(var) => self.types[var].constant().unwrap_or(Atom::Var(var)),
            constant => constant,
        }
    }

    /// A procedure that they name is kept, for callers out of sight.
    pub fn operands(&mut self, sources: &[Atom]) -> Atoms {
        for &source in sources {
            if let Atom::Procedure(function) = source {
                self.world.general_instance(function, self.is_hot);
            }
        }
        sources.iter().map(|&source| self.operand(source)).collect()
    }

    pub fn type_of(&self, atom: Atom) -> Type {
        atom.as_var().map_or_else(
            || Type::of_constant(atom, &self.world.program.constants),
            |var| self.types[var],
        )
    }

    /// Narrows what this path knows of the atom. False if nothing is left.
    pub fn learn(&mut self, atom: Atom, narrow: impl FnOnce(Type) -> Type) -> bool {
        let narrowed = narrow(self.type_of(atom));
        if let Atom::Var(var) = atom {
            self.undo.push(Undo::Type(var, std::mem::replace(&mut self.types[var], narrowed)));
        }
        !narrowed.is_none()
    }

    pub fn read(&mut self, place: Place) -> Type {
        self.world.read(place, self.instance)
    }

    pub fn grow(&mut self, place: Place, added: Type) {
        self.world.grow(place, added);
    }

    /// Any value, from a place that keeps only a hint.
    pub fn unknown_from(&mut self, place: Place) -> Type {
        Type::ANY.hinting(self.read(place).hints_flonum)
    }

    pub fn hint_to(&mut self, place: Place, atoms: &[Atom]) {
        if atoms.iter().any(|&atom| self.type_of(atom).hints_flonum) {
            self.grow(place, Type::FLONUM);
        }
    }
}
