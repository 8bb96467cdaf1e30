//! Backward data flow, one variable at a time, so that the cost follows the size of the answer.

use cranelift_entity::SecondaryMap;

use super::Graph;
use crate::ir::{Atom, BlockId, Function, Var};

/// For each block, a sorted set of variables.
pub type VarSets = SecondaryMap<BlockId, Vec<Var>>;

/// The variables that are live on entry to each block, its parameters aside.
/// The function's variables must be numbered locally.
pub fn liveness(function: &Function, graph: &Graph) -> VarSets {
    let uses = graph.order.iter().flat_map(|&block| {
        function.blocks[block].operands().filter_map(Atom::as_var).map(move |var| (var, block))
    });
    flow_backward(function, graph, uses.collect(), |_| true)
}

/// For each block, the variables defined elsewhere that reach one of `uses` from its start, passing
/// only through the ends of blocks that `passes` allows.
pub fn flow_backward(
    function: &Function,
    graph: &Graph,
    mut uses: Vec<(Var, BlockId)>,
    passes: impl Fn(BlockId) -> bool,
) -> VarSets {
    let mut home: SecondaryMap<Var, BlockId> = SecondaryMap::new();
    for &block in &graph.order {
        function.blocks[block].definitions().for_each(|var| home[var] = block);
    }
    uses.sort_unstable();
    let mut sets = VarSets::with_capacity(function.blocks.len());
    let mut pending = Vec::new();
    for (var, block) in uses {
        pending.push(block);
        while let Some(block) = pending.pop() {
            if block != home[var] && sets[block].last() != Some(&var) {
                sets[block].push(var);
                pending.extend(graph.predecessors[block].iter().filter(|&&from| passes(from)));
            }
        }
    }
    sets
}
