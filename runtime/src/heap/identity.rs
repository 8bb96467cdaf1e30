//! Serial numbers that stand for objects in hash tables, since addresses change.
//!
//! An object gets one when it is first hashed, and the collector carries it along, so no table is
//! ever hashed again. Serials lie beside the heap in address order: neighbours share cache lines,
//! and at worst they add a quarter to the memory of the regions that have any.

use std::num::NonZeroU32;

use brolga_layout::context::LARGE_WORDS;
use brolga_layout::{header, word};
use rustc_hash::FxHashMap;

use super::Heap;
use crate::value::Value;

/// No object is smaller, so no two start in one granule.
const GRANULE_BYTES: usize = 2 * word::BYTES;
const REGION_BYTES: usize = 128 << 10;

type Serial = Option<NonZeroU32>;
type Region = [Serial; REGION_BYTES / GRANULE_BYTES];

/// Keeps no object alive.
#[derive(Default)]
pub struct Identities {
    regions: FxHashMap<usize, Box<Region>>,
    /// The objects that have serials. A minor collection reads only the young ones.
    young: Vec<Value>,
    old: Vec<Value>,
    last_serial: u32,
}

impl Identities {
    /// Follows the objects that a collection moved, and forgets those that died.
    pub fn sweep(&mut self, is_full: bool, survivor: &dyn Fn(Value) -> Option<Value>) {
        let mut objects = std::mem::take(&mut self.old);
        let settled = if is_full { 0 } else { objects.len() };
        objects.append(&mut self.young);
        let mut kept = settled;
        for index in settled..objects.len() {
            let object = objects[index];
            let serial = self.serial_mut(object).take();
            // A collection never copies to memory that it copies from, so no serial is overwritten.
            if let Some(moved) = survivor(object) {
                *self.serial_mut(moved) = serial;
                objects[kept] = moved;
                kept += 1;
            }
        }
        objects.truncate(kept);
        if is_full {
            objects.shrink_to(2 * kept);
            self.young = Vec::new();
            self.regions.retain(|_, region| region.iter().any(Option::is_some));
        }
        self.old = objects;
    }

    #[inline]
    fn serial_mut(&mut self, object: Value) -> &mut Serial {
        let (region, granule) = place_of(object);
        &mut self.regions.entry(region).or_insert_with(empty_region)[granule]
    }
}

#[cold]
fn empty_region() -> Box<Region> {
    Box::new([None; _])
}

fn place_of(object: Value) -> (usize, usize) {
    let address = object.word() as usize & !(word::TAG_MASK as usize);
    (address / REGION_BYTES, address % REGION_BYTES / GRANULE_BYTES)
}

impl Heap {
    /// A number that stays the same for as long as the object lives. The value must be a pointer.
    pub fn identity(&mut self, object: Value) -> u32 {
        self.known_identity(object).unwrap_or_else(|| self.new_identity(object))
    }

    /// The serial number, if the value is an object that has one.
    #[inline]
    pub fn known_identity(&self, value: Value) -> Option<u32> {
        let (region, granule) = word::is_pointer(value.word()).then(|| place_of(value))?;
        self.identities.regions.get(&region)?[granule].map(NonZeroU32::get)
    }

    /// The identity of an object that has no serial number yet.
    #[inline]
    pub fn new_identity(&mut self, object: Value) -> u32 {
        let address = object.word() as usize;
        let is_young = self.is_young(address);
        // SAFETY: every object has a first word, which is a header unless it is a pair.
        let first = unsafe { *object.address() };
        let never_moves = || header::object_words(first) >= LARGE_WORDS || self.large.pins(first);
        if !is_young && object.as_pair().is_none() && never_moves() {
            return (address >> 4 ^ address >> 16) as u32;
        }
        let identities = &mut self.identities;
        let serial = identities.last_serial.checked_add(1).unwrap_or(1);
        identities.last_serial = serial;
        *identities.serial_mut(object) = NonZeroU32::new(serial);
        if is_young { &mut identities.young } else { &mut identities.old }.push(object);
        serial
    }
}
