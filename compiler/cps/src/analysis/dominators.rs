//! Dominators of any graph, by the iteration of Cooper, Harvey and Kennedy.

/// Nodes are numbered in reverse postorder from the root, which is zero.
pub struct Dominators {
    parents: Vec<usize>,
}

const UNSEEN: usize = usize::MAX;

impl Dominators {
    pub fn of<I: DoubleEndedIterator<Item = usize>>(
        count: usize,
        predecessors: impl Fn(usize) -> I,
    ) -> Self {
        let mut tree = Self { parents: vec![UNSEEN; count] };
        tree.parents[0] = 0;
        let mut has_changed = true;
        let mut seen = Vec::new();
        while std::mem::take(&mut has_changed) {
            for node in 1..count {
                seen.clear();
                seen.extend(predecessors(node).filter(|&from| tree.parents[from] != UNSEEN));
                // Latest first, so that a join of many arms climbs their chain only once.
                seen.sort_unstable();
                let parent =
                    seen.iter().rev().copied().reduce(|a, b| tree.common(a, b)).unwrap_or(0);
                has_changed |= std::mem::replace(&mut tree.parents[node], parent) != parent;
            }
        }
        tree
    }

    pub fn parent(&self, node: usize) -> usize {
        self.parents[node]
    }

    /// The nearest node that dominates both.
    pub fn common(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if a > b { a = self.parents[a] } else { b = self.parents[b] }
        }
        a
    }
}
