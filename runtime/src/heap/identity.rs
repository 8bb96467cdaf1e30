//! Serial numbers that stand for objects in hash tables, since addresses change.
//!
//! An object gets one when it is first hashed. The collector keeps the two maps up to date, and a
//! minor collection reads only the young one. So no table is ever hashed again.

use brolga_layout::context::LARGE_WORDS;
use brolga_layout::header;
use rustc_hash::FxHashMap;

use super::Heap;
use crate::value::Value;

/// The maps keep no object alive.
#[derive(Default)]
pub struct Identities {
    young: FxHashMap<Value, u32>,
    old: FxHashMap<Value, u32>,
    last_serial: u32,
}

impl Identities {
    /// Follows the objects that a collection moved, and forgets those that died.
    pub fn sweep(&mut self, is_full: bool, survivor: &dyn Fn(Value) -> Option<Value>) {
        let condemned = if is_full { std::mem::take(&mut self.old) } else { FxHashMap::default() };
        self.old.reserve(condemned.len());
        for (object, serial) in std::mem::take(&mut self.young).into_iter().chain(condemned) {
            if let Some(moved) = survivor(object) {
                self.old.insert(moved, serial);
            }
        }
    }
}

impl Heap {
    /// A number that stays the same for as long as the object lives. The value must be a pointer.
    pub fn identity(&mut self, object: Value) -> u32 {
        let address = object.word() as usize;
        let is_young = self.is_young(address);
        // SAFETY: every object has a first word, which is a header unless it is a pair.
        let first = unsafe { *object.address() };
        let never_moves = || header::object_words(first) >= LARGE_WORDS || self.large.pins(first);
        if !is_young && object.as_pair().is_none() && never_moves() {
            return (address >> 4 ^ address >> 16) as u32;
        }
        let Identities { young, old, last_serial } = &mut self.identities;
        *if is_young { young } else { old }.entry(object).or_insert_with(|| {
            *last_serial = last_serial.wrapping_add(1);
            *last_serial
        })
    }
}
