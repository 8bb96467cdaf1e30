//! The shape of a function's control flow.

use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

use super::Dominators;
use crate::ir::{BlockId, Control, ENTRY, Function, Next, Op};

pub struct Graph {
    /// The reachable blocks in reverse postorder: each before its successors, loops aside.
    pub order: Vec<BlockId>,
    /// Each block's place in `order`, counted from 1. Zero if it is unreachable.
    pub rank: SecondaryMap<BlockId, u32>,
    /// Once for each edge.
    pub predecessors: SecondaryMap<BlockId, SmallVec<[BlockId; 2]>>,
}

impl Graph {
    pub fn of(function: &Function) -> Self {
        let count = function.blocks.len();
        let mut is_seen = vec![false; count];
        let mut predecessors: SecondaryMap<_, SmallVec<_>> = SecondaryMap::with_capacity(count);
        let mut order = Vec::with_capacity(count);
        let mut path = vec![(ENTRY, function.blocks[ENTRY].exit.control.successors())];
        while let Some((block, successors)) = path.last_mut() {
            let Some(next) = successors.pop() else {
                order.push(*block);
                path.pop();
                continue;
            };
            predecessors[next].push(*block);
            if !std::mem::replace(&mut is_seen[next.index()], true) {
                path.push((next, function.blocks[next].exit.control.successors()));
            }
        }
        order.reverse();
        let mut rank = SecondaryMap::with_capacity(count);
        for (index, &block) in order.iter().enumerate() {
            rank[block] = index as u32 + 1;
        }
        Self { order, rank, predecessors }
    }

    pub fn is_loop_header(&self, block: BlockId) -> bool {
        self.predecessors[block].iter().any(|&from| self.rank[from] >= self.rank[block])
    }

    /// Whether each block lies in `order` between a loop's header and its last block. That holds for
    /// all of the loop, and perhaps for some of its ways out.
    pub fn loop_blocks(&self) -> SecondaryMap<BlockId, bool> {
        let mut in_loop = SecondaryMap::new();
        let mut end = 0;
        for &block in &self.order {
            end = self.predecessors[block].iter().map(|&from| self.rank[from]).fold(end, u32::max);
            in_loop[block] = end >= self.rank[block];
        }
        in_loop
    }

    /// How many loops each block is in, by paths that are not cold. Past a budget, outer loops are
    /// left out, so that a tangle of them does not take quadratic time.
    pub fn loop_depths(&self, is_cold: &SecondaryMap<BlockId, bool>) -> SecondaryMap<BlockId, u32> {
        let mut depths = SecondaryMap::new();
        let mut last_header = SecondaryMap::<_, Option<BlockId>>::new();
        let mut budget = 16 * self.order.len();
        for &header in self.order.iter().rev().filter(|&&it| self.is_loop_header(it)) {
            let mut pending = self.predecessors[header].to_vec();
            while let Some(block) = pending.pop().filter(|_| budget > 0) {
                let is_inside = self.rank[block] >= self.rank[header] && !is_cold[block];
                if is_inside && last_header[block].replace(header) != Some(header) {
                    depths[block] += 1;
                    budget -= 1;
                    pending.extend(&self.predecessors[block]);
                }
            }
        }
        depths
    }

    /// The blocks that are marked cold, that lead only to failure, or that only cold blocks lead to.
    pub fn cold_blocks(&self, function: &Function) -> SecondaryMap<BlockId, bool> {
        let mut is_cold: SecondaryMap<BlockId, bool> =
            SecondaryMap::with_capacity(function.blocks.len());
        for &id in self.order.iter().rev() {
            let block = &function.blocks[id];
            let successors = block.exit.control.successors();
            is_cold[id] =
                matches!(block.exit.control, Control::Unreachable | Control::Call(_, Next::Never))
                    || (!successors.is_empty() && successors.iter().all(|&next| is_cold[next]));
        }
        // Where every path fails, none is rarer than another.
        if is_cold[ENTRY] {
            is_cold.clear();
        }
        for &id in &self.order[1..] {
            let mut earlier =
                self.predecessors[id].iter().filter(|&&from| self.rank[from] < self.rank[id]);
            is_cold[id] |= function.blocks[id].statements.iter().any(|statement| statement.op == Op::Cold)
                || earlier.all(|&from| {
                    let overflows = matches!(function.blocks[from].exit.control, Control::Overflowing(_, _, to) if to == id);
                    is_cold[from] || overflows
                });
        }
        is_cold
    }

    /// Over ranks less one, so that the entry is node zero.
    pub fn dominators(&self) -> Dominators {
        Dominators::of(self.order.len(), |node| {
            self.predecessors[self.order[node]].iter().map(|&from| self.rank[from] as usize - 1)
        })
    }
}
