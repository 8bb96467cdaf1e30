//! Removes block parameters that are always given the same value, round loops too.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::Shrinker;
use crate::ir::{Atom, BlockId, Control, ENTRY, Function, Var};

/// What is known to be passed to something.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Given {
    #[default]
    Nothing,
    One(Atom),
    Many,
}

impl Given {
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Given::Nothing, only) | (only, Given::Nothing) => only,
            _ if self == other => self,
            _ => Given::Many,
        }
    }

    pub fn constant(self) -> Option<Atom> {
        if let Given::One(atom) = self { atom.as_var().is_none().then_some(atom) } else { None }
    }
}

impl Shrinker<'_> {
    /// The blocks must be sorted.
    pub(super) fn forward_parameters(&mut self, function: &mut Function) {
        let mut jumps: SecondaryMap<BlockId, Vec<BlockId>> = SecondaryMap::new();
        let mut is_fixed = SecondaryMap::<_, bool>::new();
        is_fixed[ENTRY] = true;
        for (id, block) in &function.blocks {
            match block.exit.control {
                Control::Jump(target) if !block.exit.operands.is_empty() => jumps[target].push(id),
                ref control => {
                    control.successors().into_iter().for_each(|target| is_fixed[target] = true)
                }
            }
        }
        let open: Vec<BlockId> = function.blocks.keys().filter(|&id| !is_fixed[id]).collect();
        let given = self.solve(function, &open, &jumps);

        for id in open {
            let is_kept: Vec<bool> = function.blocks[id]
                .parameters
                .iter()
                .map(|parameter| !matches!(given[parameter], Given::One(_)))
                .collect();
            if is_kept.iter().all(|&is_kept| is_kept) {
                continue;
            }
            for &from in &jumps[id] {
                let mut is_kept = is_kept.iter();
                function.blocks[from].exit.operands.retain(|_| is_kept.next() == Some(&true));
            }
            function.blocks[id].parameters.retain(|parameter| {
                let Given::One(atom) = given[parameter] else { return true };
                self.replace(*parameter, atom);
                false
            });
        }
    }

    /// Starts from the hope that every parameter is redundant, and works out each afresh until
    /// none changes. One that is given many values stays so, which bounds the work.
    fn solve(
        &self,
        function: &Function,
        open: &[BlockId],
        jumps: &SecondaryMap<BlockId, Vec<BlockId>>,
    ) -> FxHashMap<Var, Given> {
        let parameters = || {
            open.iter().flat_map(|&id| {
                function.blocks[id]
                    .parameters
                    .iter()
                    .enumerate()
                    .map(move |(at, &var)| (id, at, var))
            })
        };
        let mut given: FxHashMap<Var, Given> =
            parameters().map(|(_, _, var)| (var, Given::Nothing)).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, index, parameter) in parameters() {
                let before = given[&parameter];
                if before == Given::Many {
                    continue;
                }
                let arguments = jumps[id]
                    .iter()
                    .map(|&from| self.resolve(function.blocks[from].exit.operands[index]));
                let others = arguments.filter(|&argument| argument != Atom::Var(parameter));
                let now = others.fold(Given::Nothing, |all, argument| {
                    let known = argument
                        .as_var()
                        .and_then(|var| given.get(&var))
                        .filter(|&&known| known != Given::Many);
                    all.and(known.copied().unwrap_or(Given::One(argument)))
                });
                has_changed |= now != before;
                given.insert(parameter, now);
            }
        }
        given
    }
}
