//! The signatures of compiled functions.
//!
//! No argument travels on the stack, so a tail call never moves a frame record. What does not fit in
//! registers goes in the context's argument buffer. A function returns its first value and the count
//! of its values, so a caller that wants one value just ignores the count.

use brolga_cps::ir::{Convention, Function};
use brolga_layout::context::REGISTER_ARGUMENTS;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{AbiParam, Signature, Type};
use cranelift_codegen::isa::CallConv;

const WORD_REGISTERS: usize = 6;
const DOUBLE_REGISTERS: usize = 8;

/// Where a direct call passes an argument.
#[derive(Clone, Copy)]
pub enum Passing {
    Register,
    Buffer(usize),
}

pub fn signature(function: &Function) -> Signature {
    match function.convention {
        Convention::Generic if function.has_rest || function.clauses().is_some() => {
            generic_signature(REGISTER_ARGUMENTS)
        }
        Convention::Generic => generic_signature(function.arity().required as usize),
        Convention::Direct => {
            let registers = direct_parameters(function)
                .filter(|(_, passing)| matches!(passing, Passing::Register));
            let results: &[Type] = if function.returns_unboxed { &[F64] } else { &[I64, I64] };
            signature_of(CallConv::Tail, registers.map(|(kind, _)| kind), results)
        }
    }
}

/// The closure, the count of arguments, and the first few of them.
pub fn generic_signature(argument_count: usize) -> Signature {
    let words = std::iter::repeat_n(I64, 2 + argument_count.min(REGISTER_ARGUMENTS));
    signature_of(CallConv::Tail, words, &[I64, I64])
}

pub fn direct_parameters(function: &Function) -> impl Iterator<Item = (Type, Passing)> {
    let (mut words, mut doubles, mut buffered) = (0..WORD_REGISTERS, 0..DOUBLE_REGISTERS, 0);
    function.parameters().iter().map(move |&parameter| {
        let (kind, registers) =
            if function.is_unboxed(parameter) { (F64, &mut doubles) } else { (I64, &mut words) };
        if registers.next().is_some() {
            return (kind, Passing::Register);
        }
        buffered += 1;
        (kind, Passing::Buffer(buffered - 1))
    })
}

pub fn signature_of(
    convention: CallConv,
    parameters: impl IntoIterator<Item = Type>,
    results: &[Type],
) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.extend(parameters.into_iter().map(AbiParam::new));
    signature.returns.extend(results.iter().copied().map(AbiParam::new));
    signature
}
