//! Where each live variable is. One is stored just before the first call that it outlives, and loaded
//! at its first use after, so paths without calls keep everything in registers.

use brolga_cps::ir::{Atom, SiteId, Var};
use brolga_layout::word;
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, SourceLoc, Type, Value};

use super::allocate::Allocation;
use super::{Lowerer, Safepoint};

#[derive(Clone, Default)]
pub struct Frame {
    pub places: Vec<Place>,
    pub allocation: Allocation,
}

/// At least one of the two is there.
#[derive(Clone, Copy)]
pub struct Place {
    pub var: Var,
    pub register: Option<Value>,
    pub slot: Option<u32>,
}

impl Frame {
    pub fn retain(&mut self, is_live: impl Fn(Var) -> bool) {
        self.places.retain(|place| is_live(place.var));
    }

    pub fn define(&mut self, var: Var, value: Value) {
        self.places.push(Place { var, register: Some(value), slot: None });
    }

    pub fn position(&self, var: Var) -> usize {
        self.places
            .iter()
            .rposition(|place| place.var == var)
            .expect("the verifier ensures that a variable is in scope")
    }
}

impl Lowerer<'_> {
    /// An operand that the operation takes tagged.
    pub(super) fn value(&mut self, atom: Atom) -> Value {
        match atom {
            Atom::Var(var) => self.register_at(self.frame.position(var)),
            constant => self.static_word(self.unit.statics.word(constant)),
        }
    }

    /// An operand that it takes as a double. A constant that is none follows a check that fails.
    pub(super) fn double(&mut self, atom: Atom) -> Value {
        match atom {
            Atom::Var(_) => self.value(atom),
            constant => self.cursor.ins().f64const(constant.as_flonum().unwrap_or_default()),
        }
    }

    pub(super) fn operand(&mut self, atom: Atom, kind: Type) -> Value {
        if kind == F64 { self.double(atom) } else { self.value(atom) }
    }

    pub(super) fn type_of(&self, var: Var) -> Type {
        if self.source.is_unboxed(var) { F64 } else { I64 }
    }

    pub(super) fn register_at(&mut self, position: usize) -> Value {
        let Place { var, register, slot } = self.frame.places[position];
        let value = register.unwrap_or_else(|| {
            let kind = self.type_of(var);
            self.cursor.ins().stack_load(
                I64,
                kind,
                self.slots,
                slot_offset(slot.unwrap_or_default()),
            )
        });
        self.frame.places[position].register = Some(value);
        value
    }

    pub(super) fn store_in_slot(&mut self, value: Value, slot: u32) {
        self.cursor.ins().stack_store(I64, value, self.slots, slot_offset(slot));
    }

    /// Gives a slot to each place that has none and `wants` one. Gives their positions.
    pub(super) fn assign_slots(
        &mut self,
        places: &mut [Place],
        wants: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let wanting: Vec<usize> =
            (0..places.len()).filter(|&at| places[at].slot.is_none() && wants(at)).collect();
        let mut is_taken = vec![false; self.slot_count as usize + wanting.len()];
        places
            .iter()
            .filter_map(|place| place.slot)
            .for_each(|slot| is_taken[slot as usize] = true);
        let mut lowest_free = 0;
        for &at in &wanting {
            let usual = self.usual_slots[places[at].var].filter(|&slot| !is_taken[slot as usize]);
            let slot = usual.unwrap_or_else(|| {
                while is_taken[lowest_free] {
                    lowest_free += 1;
                }
                lowest_free as u32
            });
            is_taken[slot as usize] = true;
            (places[at].slot, self.usual_slots[places[at].var]) = (Some(slot), Some(slot));
            self.slot_count = self.slot_count.max(slot + 1);
        }
        wanting
    }

    /// Leaves every live variable in its slot and nowhere else.
    pub(super) fn spill(&mut self) {
        let mut places = std::mem::take(&mut self.frame.places);
        for at in self.assign_slots(&mut places, |_| true) {
            if let Place { register: Some(value), slot: Some(slot), .. } = places[at] {
                self.store_in_slot(value, slot);
            }
        }
        places.iter_mut().for_each(|place| place.register = None);
        self.frame.places = places;
    }

    /// Spills, then has `emit` make a call during which the collector may run.
    pub(super) fn at_safepoint<T>(
        &mut self,
        site: Option<SiteId>,
        emit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.spill();
        let tagged = self.frame.places.iter().filter(|place| !self.source.is_unboxed(place.var));
        let mut slots: Vec<u32> = tagged.filter_map(|place| place.slot).collect();
        slots.sort_unstable();
        let line = self.cursor.srcloc();
        self.cursor.set_srcloc(SourceLoc::new(self.safepoints.len() as u32));
        self.safepoints.push(Safepoint { site, slots, is_c_call: false });
        let result = emit(self);
        self.cursor.set_srcloc(line);
        self.frame.allocation = Allocation::default();
        result
    }
}

fn slot_offset(slot: u32) -> i32 {
    (slot as usize * word::BYTES) as i32
}
