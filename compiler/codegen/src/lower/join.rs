//! Edges between blocks. The first edge into a join settles which of its variables arrive in
//! registers and which in slots, and the others conform.

use brolga_cps::analysis::{Graph, VarSets, flow_backward, liveness};
use brolga_cps::ir::{Atom, BlockId, Control, ENTRY, Function, Next, Var};
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::{Block, Value};
use cranelift_entity::SecondaryMap;

use super::frame::{Frame, Place};
use super::{Lowerer, continuation};

/// What each block will do with the variables that are live on entry to it.
pub struct Needs {
    pub live: VarSets,
    /// Used on a hot path before any call.
    in_register: VarSets,
    /// Live across a hot call.
    in_slot: VarSets,
    pub is_cold: SecondaryMap<BlockId, bool>,
    pub loop_depths: SecondaryMap<BlockId, u32>,
    /// A rest list was just allocated, with no poll.
    pub follows_gathering: SecondaryMap<BlockId, bool>,
}

impl Needs {
    pub fn of(function: &Function, graph: &Graph) -> Self {
        let (live, is_cold) = (liveness(function, graph), graph.cold_blocks(function));
        let returns_to = |block: BlockId| match function.blocks[block].exit.control {
            Control::Call(_, next) => continuation(next),
            _ => None,
        };
        let (mut uses, mut crossings, mut follows_gathering) =
            (Vec::new(), Vec::new(), SecondaryMap::new());
        follows_gathering[ENTRY] = function.has_rest;
        for &block in &graph.order {
            if let Control::Call(_, Next::Values(next, arity)) = function.blocks[block].exit.control
            {
                follows_gathering[next] |= arity.has_rest;
            }
            if !is_cold[block] {
                uses.extend(
                    function.blocks[block]
                        .operands()
                        .filter_map(Atom::as_var)
                        .map(|var| (var, block)),
                );
                crossings.extend(
                    returns_to(block).iter().flat_map(|&next| &live[next]).map(|&var| (var, block)),
                );
            }
        }
        let in_register = flow_backward(function, graph, uses, |from| returns_to(from).is_none());
        let in_slot = flow_backward(function, graph, crossings, |_| true);
        let loop_depths = graph.loop_depths(&is_cold);
        Self { live, in_register, in_slot, is_cold, loop_depths, follows_gathering }
    }
}

#[derive(Clone)]
pub struct Arrival {
    block: Block,
    frame: Frame,
}

/// What an edge gives a parameter.
#[derive(Clone, Copy)]
pub enum Source {
    Atom(Atom),
    Value(Value),
}

impl Lowerer<'_> {
    pub(super) fn arrive(&mut self, id: BlockId) -> Vec<Value> {
        let arrival =
            self.arrivals[id].clone().expect("a block is lowered after one of its predecessors");
        self.cursor.goto_bottom(arrival.block);
        (self.frame, self.is_cold) = (arrival.frame, self.needs.is_cold[id]);
        Vec::new()
    }

    /// A block that any number of branches from here may go to, to reach `target`.
    pub(super) fn edge(&mut self, target: BlockId, sources: &[Source]) -> Block {
        if self.graph.predecessors[target].len() > 1 {
            return self.aside(self.needs.is_cold[target], |this| this.jump(target, sources));
        }
        let mut frame = self.frame.clone();
        for (&parameter, &source) in self.source.blocks[target].parameters.iter().zip(sources) {
            frame.define(parameter, self.source_value(source, parameter));
        }
        let block = self.block_for(target);
        self.arrivals[target] = Some(Arrival { block, frame });
        block
    }

    pub(super) fn jump(&mut self, target: BlockId, sources: &[Source]) {
        if self.graph.predecessors[target].len() == 1 {
            let block = self.edge(target, sources);
            return self.jump_with(block, &[]);
        }
        let arrival = self.arrivals[target].take().unwrap_or_else(|| self.plan_join(target));
        let parameters = &self.source.blocks[target].parameters;
        // Everything is loaded before anything is stored, since the slots may be permuted.
        let (mut registers, mut stores) = (Vec::new(), Vec::new());
        for wanted in &arrival.frame.places {
            if let Some(index) = parameters.iter().position(|&parameter| parameter == wanted.var) {
                registers.push(self.source_value(sources[index], wanted.var));
                continue;
            }
            let position = self.frame.position(wanted.var);
            if let Some(slot) =
                wanted.slot.filter(|&slot| self.frame.places[position].slot != Some(slot))
            {
                stores.push((self.register_at(position), slot));
            }
            if wanted.register.is_some() {
                registers.push(self.register_at(position));
            }
        }
        stores.into_iter().for_each(|(value, slot)| self.store_in_slot(value, slot));
        self.jump_with(arrival.block, &registers);
        self.arrivals[target] = Some(arrival);
    }

    fn plan_join(&mut self, target: BlockId) -> Arrival {
        let (needs, block) = (self.needs, self.block_for(target));
        let is_header = self.graph.is_loop_header(target);
        let has = |set: &VarSets, var: Var| set[target].binary_search(&var).is_ok();
        let mut places: Vec<Place> =
            self.frame.places.iter().copied().filter(|place| has(&needs.live, place.var)).collect();
        let mut wants_slot = Vec::new();
        for place in &mut places {
            let (is_wanted, crosses_call) =
                (has(&needs.in_register, place.var), has(&needs.in_slot, place.var));
            let has_nowhere_else = place.slot.is_none() && !crosses_call;
            let in_register = if is_header {
                is_wanted
            } else {
                place.register.is_some() && (is_wanted || has_nowhere_else)
            };
            let in_slot = !in_register || (crosses_call && (is_header || place.slot.is_some()));
            place.register =
                in_register.then(|| self.block_parameter(block, self.type_of(place.var)));
            place.slot = place.slot.filter(|_| in_slot);
            wants_slot.push(in_slot);
        }
        self.assign_slots(&mut places, |at| wants_slot[at]);
        let mut frame = Frame { places, ..Frame::default() };
        for &parameter in &self.source.blocks[target].parameters {
            frame.define(parameter, self.block_parameter(block, self.type_of(parameter)));
        }
        Arrival { block, frame }
    }

    fn block_for(&mut self, target: BlockId) -> Block {
        let was_cold = std::mem::take(&mut self.is_cold);
        let block = self.new_block(self.needs.is_cold[target]);
        self.is_cold = was_cold;
        block
    }

    fn source_value(&mut self, source: Source, parameter: Var) -> Value {
        match source {
            Source::Atom(atom) => self.operand(atom, self.type_of(parameter)),
            Source::Value(value) => value,
        }
    }
}
