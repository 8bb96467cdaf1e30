//! The operations at the boundary with C, and values to and from C's forms of them.

use std::mem::offset_of;

use brolga_cps::c::COp;
use brolga_cps::ir::{Atom, SiteId};
use brolga_layout::c::Arguments;
use brolga_layout::c_type::{CType, Form};
use brolga_layout::word::{self, OBJECT_TAG, TAG_BITS, TAG_MASK};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, F64, I8, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value};

use super::Lowerer;
use super::allocate::Allocation;
use super::emit::field_offset;

const DOUBLE_REGISTERS: usize = 8;

/// Integers travel extended to a word, which suits both what C promises and what it expects.
pub fn register_type(kind: CType) -> Option<Type> {
    match kind.form() {
        Form::Void => None,
        Form::Float => Some(F32),
        Form::Double => Some(F64),
        _ => Some(I64),
    }
}

fn memory_type(kind: CType) -> Type {
    match kind.form() {
        Form::Bool => I8,
        Form::Signed(bits) | Form::Unsigned(bits) => Type::int(bits.into()).unwrap_or(I64),
        _ => register_type(kind).unwrap_or(I64),
    }
}

impl Lowerer<'_> {
    /// `None` if the operation has no result.
    pub(super) fn c_operation(
        &mut self,
        op: COp,
        operands: &[Atom],
        site: Option<SiteId>,
    ) -> Option<Value> {
        let kind = op.result();
        // No collection may come between C's giving a value and its conversion.
        if matches!(kind.form(), Form::Signed(64) | Form::Unsigned(64) | Form::Bytes) {
            self.poll(0);
        }
        let flags = MemFlagsData::new();
        let raw = match op {
            COp::Call { function, .. } => self.call_c_function(function, operands, site)?,
            COp::Argument { integers, doubles, .. } => {
                let offset = self.argument_offset(kind, integers.into(), doubles.into());
                let arguments = self.value(operands[0]);
                self.load(memory_type(kind), arguments, offset as i32)
            }
            COp::Load(_) => {
                let address = self.c_address(operands[0], operands[1]);
                self.cursor.ins().load(memory_type(kind), flags, address, 0)
            }
            COp::Result(kind) => {
                let (value, arguments) = (self.for_c(kind, operands[1]), self.value(operands[0]));
                self.store(value, arguments, offset_of!(Arguments, result) as i32);
                return None;
            }
            COp::Store(kind) => {
                let address = self.c_address(operands[0], operands[1]);
                let value = self.for_c(kind, operands[2]);
                let value = self.narrowed(value, memory_type(kind));
                self.cursor.ins().store(flags, value, address, 0);
                return None;
            }
        };
        Some(self.for_scheme(kind, raw))
    }

    pub(super) fn for_c(&mut self, kind: CType, operand: Atom) -> Value {
        match kind.form() {
            Form::Double => self.double(operand),
            Form::Float => {
                let double = self.double(operand);
                self.cursor.ins().fdemote(F32, double)
            }
            Form::Signed(64) | Form::Unsigned(64) => self.bits(operand),
            Form::Signed(_) | Form::Unsigned(_) => {
                let fixnum = self.value(operand);
                self.shift_right(fixnum, TAG_BITS)
            }
            Form::Bool | Form::Void | Form::Bytes => {
                let (value, zero) = (self.value(operand), self.word(0));
                let is_true = self.compare(IntCC::NotEqual, value, word::FALSE);
                let unless_false = match kind.form() {
                    Form::Bytes => self.add(value, field_offset(OBJECT_TAG, 1).into()),
                    _ => self.word(1),
                };
                self.cursor.ins().select(is_true, unless_false, zero)
            }
        }
    }

    /// An exact integer's low 64 bits, or the address of a bytevector's bytes.
    pub(super) fn bits(&mut self, operand: Atom) -> Value {
        self.commit_allocation();
        let value = self.value(operand);
        let (usual, is_object) =
            (self.shift_right(value, TAG_BITS), self.tag_mismatch(value, TAG_MASK, 0));
        self.unless_rare(is_object, &[usual], |this| {
            vec![this.c_call(this.boundary().bits, &[value])]
        })[0]
    }

    fn for_scheme(&mut self, kind: CType, raw: Value) -> Value {
        let (boundary, raw) = (self.boundary(), self.narrowed(raw, memory_type(kind)));
        let integer = match kind.form() {
            Form::Double | Form::Void => return raw,
            Form::Float => return self.cursor.ins().fpromote(F64, raw),
            Form::Bool => {
                let (yes, no) = (self.word(word::TRUE), self.word(word::FALSE));
                return self.cursor.ins().select(raw, yes, no);
            }
            Form::Bytes => {
                let arguments = [self.context(), raw];
                let string = self.c_call(boundary.text, &arguments);
                self.frame.allocation = Allocation::default();
                return string;
            }
            Form::Signed(64) => return self.integer(raw, true),
            Form::Unsigned(64) => return self.integer(raw, false),
            Form::Signed(_) => self.cursor.ins().sextend(I64, raw),
            Form::Unsigned(_) => self.cursor.ins().uextend(I64, raw),
        };
        self.shift_left(integer, TAG_BITS)
    }

    /// A fixnum, or a new bignum.
    fn integer(&mut self, raw: Value, is_signed: bool) -> Value {
        self.commit_allocation();
        let (boundary, fixnum) = (self.boundary(), self.shift_left(raw, TAG_BITS));
        let (is_large, make) = if is_signed {
            let back = self.shift_right(fixnum, TAG_BITS);
            (self.cursor.ins().icmp(IntCC::NotEqual, back, raw), boundary.signed)
        } else {
            (
                self.compare(IntCC::UnsignedGreaterThan, raw, word::FIXNUM_MAX as u64),
                boundary.unsigned,
            )
        };
        let value = self.unless_rare(is_large, &[fixnum], |this| {
            let arguments = [this.context(), raw];
            vec![this.c_call(make, &arguments)]
        });
        self.frame.allocation = Allocation::default();
        value[0]
    }

    fn narrowed(&mut self, value: Value, kind: Type) -> Value {
        let is_wider = self.cursor.func.dfg.value_type(value) != kind;
        if is_wider { self.cursor.ins().ireduce(kind, value) } else { value }
    }

    fn c_address(&mut self, base: Atom, offset: Atom) -> Value {
        let (base, offset) = (self.bits(base), self.value(offset));
        let offset = self.shift_right(offset, TAG_BITS);
        self.cursor.ins().iadd(base, offset)
    }

    /// Where an argument is in [`Arguments`], after so many integers and so many doubles.
    fn argument_offset(&self, kind: CType, integers: usize, doubles: usize) -> usize {
        let integer_registers = if crate::is_x86(self.unit.isa) { 6 } else { 8 };
        let (start, index) = match kind.is_floating() {
            false if integers < integer_registers => (offset_of!(Arguments, integers), integers),
            true if doubles < DOUBLE_REGISTERS => (offset_of!(Arguments, doubles), doubles),
            _ => (
                size_of::<Arguments>(),
                integers.saturating_sub(integer_registers)
                    + doubles.saturating_sub(DOUBLE_REGISTERS),
            ),
        };
        start + index * word::BYTES
    }
}
