//! Shortens control flow: jumps go straight to where they end up, and straight lines become one block.

use cranelift_entity::SecondaryMap;

use super::Shrinker;
use crate::analysis::Graph;
use crate::ir::{Atom, Block, BlockId, Control, Exit, Function, Test};

/// An empty loop would otherwise be followed for ever.
const MAX_HOPS: usize = 8;

impl Shrinker<'_> {
    /// Later blocks go first, so that a chain is followed in one hop.
    pub(super) fn thread_jumps(&mut self, function: &mut Function) {
        for id in function.blocks.keys().rev() {
            for _ in 0..MAX_HOPS {
                let Some(mut exit) = self.exit_beyond(function, id) else { break };
                exit.operands
                    .iter()
                    .filter_map(|atom| atom.as_var())
                    .for_each(|var| self.uses[var] = self.uses[var].saturating_add(1));
                self.fold_exit(&mut exit);
                function.blocks[id].exit = exit;
                self.has_changed = true;
            }
            let mut control = std::mem::take(&mut function.blocks[id].exit.control);
            control.map_successors(|next| {
                let beyond = self.forwarded(function, next);
                self.has_changed |= beyond.is_some();
                beyond.unwrap_or(next)
            });
            function.blocks[id].exit.control = control;
        }
    }

    /// If the block jumps to one that only passes control on, the exit that does both.
    fn exit_beyond(&self, function: &Function, id: BlockId) -> Option<Exit> {
        let jump = &function.blocks[id].exit;
        let Control::Jump(target) = jump.control else { return None };
        let block = &function.blocks[target];
        // Going past a loop's header would give the loop a second way in.
        if target <= id || !self.is_only_an_exit(block) {
            return None;
        }
        let given = |atom: &Atom| {
            block
                .parameters
                .iter()
                .position(|&parameter| Atom::Var(parameter) == *atom)
                .map(|at| jump.operands[at])
        };
        let operands =
            block.exit.operands.iter().map(|atom| self.resolve(given(atom).unwrap_or(*atom)));
        let exit = Exit { operands: operands.collect(), ..block.exit.clone() };
        let is_worthwhile = match exit.control {
            Control::Jump(next) => next != target,
            Control::Return | Control::Unreachable => true,
            Control::Branch(test, ..) => {
                self.outcome(test, &exit.operands).is_some()
                    || (matches!(test, Test::Is(_)) && given(&block.exit.operands[0]).is_some())
            }
            _ => false,
        };
        is_worthwhile.then_some(exit)
    }

    /// Where a block hands exactly its parameters on to, if that is all it does.
    fn forwarded(&self, function: &Function, id: BlockId) -> Option<BlockId> {
        let block = &function.blocks[id];
        let Control::Jump(target) = block.exit.control else { return None };
        let (from, to) = (&block.parameters, &function.blocks[target].parameters);
        let passes_all =
            block.exit.operands.iter().copied().eq(from.iter().copied().map(Atom::Var));
        let is_alike = from
            .iter()
            .zip(to)
            .all(|(&from, &to)| function.is_unboxed(from) == function.is_unboxed(to));
        (target != id && passes_all && is_alike && self.is_only_an_exit(block)).then_some(target)
    }

    /// Whether the block has no statements, and nothing after its exit uses its parameters.
    fn is_only_an_exit(&self, block: &Block) -> bool {
        let uses_in_exit =
            |var| block.exit.operands.iter().filter(|&&atom| atom == Atom::Var(var)).count();
        block.statements.is_empty()
            && block.parameters.iter().all(|&var| self.uses[var] as usize == uses_in_exit(var))
    }

    pub(super) fn merge_blocks(&mut self, function: &mut Function) {
        let graph = Graph::of(function);
        let mut is_merged = SecondaryMap::<_, bool>::new();
        for &id in &graph.order {
            while let Control::Jump(target) = function.blocks[id].exit.control
                && graph.predecessors[target].len() == 1
                && !is_merged[id]
            {
                let next = std::mem::take(&mut function.blocks[target]);
                let block = &mut function.blocks[id];
                next.parameters
                    .iter()
                    .zip(&block.exit.operands)
                    .for_each(|(&parameter, &argument)| self.replace(parameter, argument));
                block.statements.extend(next.statements);
                block.exit = next.exit;
                is_merged[target] = true;
            }
        }
    }
}
