//! Handles, by which C keeps Scheme values alive. Any thread may release one at any time.
//!
//! A handle is a slot's address with a generation above it. Slots are used again but never freed,
//! so a stale handle is caught and not followed.

use std::cell::{Cell, RefCell};
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU64};

use super::level::Level;
use crate::failure::{Failure, Outcome};
use crate::value::Value;

const ADDRESS_BITS: u32 = 48;
/// So many that a handle is still a fixnum.
const GENERATIONS: u64 = 1 << 12;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Handle(pub u64);

/// Shared between copies of the runtime, so the first three fields must never change.
#[repr(C)]
struct Slot {
    /// Odd while the slot is in use.
    generation: AtomicU64,
    next_free: AtomicPtr<Slot>,
    /// Its unit's list of released slots.
    released: &'static AtomicPtr<Slot>,
    value: Cell<Value>,
    is_listed_young: Cell<bool>,
}

#[derive(Default)]
pub struct Handles {
    released: AtomicPtr<Slot>,
    free: Cell<Option<&'static Slot>>,
    all: RefCell<Vec<&'static Slot>>,
    /// Those filled since the last collection.
    young: RefCell<Vec<&'static Slot>>,
}

impl Handles {
    pub fn create(&'static self, value: Value) -> Handle {
        let slot = self.reuse().unwrap_or_else(|| self.add_slot());
        slot.value.set(value);
        if !slot.is_listed_young.replace(true) {
            self.young.borrow_mut().push(slot);
        }
        let generation = slot.generation.load(Relaxed) + 1;
        slot.generation.store(generation, Release);
        Handle(ptr::from_ref(slot) as u64 | generation << ADDRESS_BITS)
    }

    /// The error completes "the handle ...".
    #[inline]
    pub fn get(&self, handle: Handle) -> Result<Value, &'static str> {
        let (slot, generation) = handle.parts().ok_or("is NULL")?;
        if !ptr::eq(slot.released, &self.released) {
            Err("belongs to another unit")
        } else if slot.generation.load(Acquire) != generation {
            Err("has been released")
        } else {
            Ok(slot.value.get())
        }
    }

    pub fn each_root(&self, is_full: bool, visit: &mut dyn FnMut(*mut u64)) {
        let (young, all) = (self.young.take(), self.all.borrow());
        young.iter().for_each(|slot| slot.is_listed_young.set(false));
        let slots = if is_full { &*all } else { &young };
        let live = slots.iter().filter(|slot| slot.generation.load(Acquire) % 2 == 1);
        live.for_each(|slot| visit(slot.value.as_ptr().cast()));
    }

    fn reuse(&self) -> Option<&'static Slot> {
        // SAFETY: the lists hold only slots.
        let slot_at = |address: *mut Slot| unsafe { address.as_ref() };
        let released = || slot_at(self.released.swap(ptr::null_mut(), Acquire));
        let slot = self.free.get().or_else(released)?;
        self.free.set(slot_at(slot.next_free.load(Relaxed)));
        Some(slot)
    }

    fn add_slot(&'static self) -> &'static Slot {
        let slot = Box::leak(Box::new(Slot {
            generation: AtomicU64::new(0),
            next_free: AtomicPtr::default(),
            released: &self.released,
            value: Cell::new(Value::FALSE),
            is_listed_young: Cell::new(false),
        }));
        self.all.borrow_mut().push(slot);
        slot
    }
}

impl Handle {
    /// Does nothing to a null or stale handle.
    pub fn release(self) {
        let Some((slot, generation)) = self.parts() else { return };
        let next = (generation + 1) % GENERATIONS;
        if slot.generation.compare_exchange(generation, next, Acquire, Relaxed).is_ok() {
            _ = slot.released.fetch_update(Release, Relaxed, |first| {
                slot.next_free.store(first, Relaxed);
                Some(ptr::from_ref(slot).cast_mut())
            });
        }
    }

    #[inline]
    fn parts(self) -> Option<(&'static Slot, u64)> {
        let address = self.0 % (1 << ADDRESS_BITS);
        // SAFETY: C is trusted to pass only null or what it was given, and slots last for good.
        Some((unsafe { (address as *const Slot).as_ref() }?, self.0 >> ADDRESS_BITS))
    }
}

#[unsafe(no_mangle)]
extern "C" fn brolga_release(handle: Handle) {
    handle.release();
}

crate::export! {
    fn c_handle(cx, value: Value) -> usize {
        Level::current(cx).gate.handles.create(value).0 as usize
    }

    fn c_handle_value(cx, handle: usize) -> Outcome<Value> {
        let value = Level::current(cx).gate.handles.get(Handle(handle as u64));
        value.map_err(|fault| Failure::new(format!("the `value` handle {fault}"), &[]))
    }
}
