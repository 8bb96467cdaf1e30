//! Serial numbers that stand for objects in hash tables, since addresses change.
//!
//! An object gets one when it is first hashed. The collector keeps the two maps up to date, and a
//! minor collection reads only the young one. So no table is ever hashed again.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use brolga_layout::context::LARGE_WORDS;
use brolga_layout::header;

use super::Heap;
use crate::value::Value;

type Serials = HashMap<Value, u32, BuildHasherDefault<AddressHasher>>;

/// Scatters runs of addresses, but keeps the objects of a run together, as they are often used.
#[derive(Default)]
struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().rfold(0, |word, &byte| word << u8::BITS | u64::from(byte));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = word;
    }

    /// The map takes a place from the low bits, and tells neighbours apart by the top seven.
    fn finish(&self) -> u64 {
        let place = (self.0 >> 9).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 24;
        (place + (self.0 >> 4 & 31)) ^ self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) & 0x7f << 57
    }
}

/// The maps keep no object alive.
#[derive(Default)]
pub struct Identities {
    young: Serials,
    old: Serials,
    last_serial: u32,
}

impl Identities {
    /// Follows the objects that a collection moved, and forgets those that died.
    pub fn sweep(&mut self, is_full: bool, survivor: &dyn Fn(Value) -> Option<Value>) {
        let has_moved = |&object: &Value, _: &mut u32| survivor(object) != Some(object);
        let condemned: Vec<_> =
            if is_full { self.old.extract_if(has_moved).collect() } else { Vec::new() };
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
