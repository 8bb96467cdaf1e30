//! Integers as endless strings of bits in two's complement, where fixnum operations do not reach.

use brolga_number::{Error, IBig, check_size};
use dashu_int::ops::BitTest;

use super::failure;
use super::integer::Integer;
use crate::failure::Outcome;
use crate::heap::Heap;
use crate::value::Value;

crate::export! {
    fn integer_and(cx, a: Integer, b: Integer) -> Value {
        combine(&mut cx.heap, a, b, |a, b| a & b, |a, b| a & b)
    }

    fn integer_ior(cx, a: Integer, b: Integer) -> Value {
        combine(&mut cx.heap, a, b, |a, b| a | b, |a, b| a | b)
    }

    fn integer_xor(cx, a: Integer, b: Integer) -> Value {
        combine(&mut cx.heap, a, b, |a, b| a ^ b, |a, b| a ^ b)
    }

    /// To the left if the count is positive.
    fn integer_shift(cx, integer: Integer, count: Integer) -> Outcome<Value> {
        let distance = match count {
            Integer::Fixnum(count) => count.unsigned_abs() as usize,
            Integer::Bignum(_) => usize::MAX,
        };
        let shifted = if count.is_negative() {
            Ok(shift_right(&mut cx.heap, integer, distance))
        } else {
            shift_left(&mut cx.heap, integer, distance)
        };
        shifted.map(Integer::value).map_err(|error| failure(error, &[]))
    }

    fn integer_length(_cx, integer: Integer) -> usize {
        without_sign(integer).bit_len()
    }

    /// The bits that differ from the sign.
    fn integer_bit_count(_cx, integer: Integer) -> usize {
        let bits = without_sign(integer);
        bits.as_sign_words().1.iter().map(|digit| digit.count_ones() as usize).sum()
    }

    /// Reads one digit where it can, so that a loop over the bits of a bignum is linear.
    fn integer_has_bit(_cx, index: usize, integer: Integer) -> bool {
        match integer {
            Integer::Bignum(bignum) if !bignum.is_negative() => {
                bignum.digits().get(index / 64).is_some_and(|digit| digit >> (index % 64) & 1 == 1)
            }
            _ => without_sign(integer).bit(index) != integer.is_negative(),
        }
    }
}

/// Arithmetic on 64-bit words stays within 128 bits, and there needs no memory but the result's.
#[inline]
fn combine(
    heap: &mut Heap,
    a: Integer,
    b: Integer,
    on_wide: impl FnOnce(i128, i128) -> i128,
    on_big: impl FnOnce(IBig, IBig) -> IBig,
) -> Value {
    match a.to_wide().zip(b.to_wide()) {
        Some((a, b)) => Integer::from_wide(heap, on_wide(a, b)).value(),
        None => Integer::from_big(heap, &on_big(a.to_big(), b.to_big())).value(),
    }
}

fn shift_right(heap: &mut Heap, integer: Integer, distance: usize) -> Integer {
    if let Some(wide) = integer.to_wide() {
        return Integer::from_wide(heap, wide >> distance.min(127));
    }
    let big = integer.to_big();
    let distance = distance.min(big.bit_len() + 1);
    Integer::from_big(heap, &(big >> distance))
}

fn shift_left(heap: &mut Heap, integer: Integer, distance: usize) -> Result<Integer, Error> {
    match integer.to_wide() {
        Some(0) => Ok(integer),
        Some(wide) if distance < wide.unsigned_abs().leading_zeros() as usize => {
            Ok(Integer::from_wide(heap, wide << distance))
        }
        _ => {
            let big = integer.to_big();
            check_size(big.bit_len().saturating_add(distance))?;
            Ok(Integer::from_big(heap, &(big << distance)))
        }
    }
}

/// The integer, or its complement if it is negative.
fn without_sign(integer: Integer) -> IBig {
    if integer.is_negative() { !integer.to_big() } else { integer.to_big() }
}
