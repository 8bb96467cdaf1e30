//! Bessel functions of whole orders, from the C library.

use std::ffi::c_int;

use crate::failure::{Failure, Outcome};
use crate::value::Value;

// SAFETY: POSIX defines both for every order and argument.
unsafe extern "C" {
    safe fn jn(order: c_int, x: f64) -> f64;
    safe fn yn(order: c_int, x: f64) -> f64;
}

crate::export! {
    fn first_bessel(cx, order: i64, x: f64) -> Outcome<Value> {
        Ok(cx.heap.flonum(jn(narrow(order)?, x)))
    }

    fn second_bessel(cx, order: i64, x: f64) -> Outcome<Value> {
        Ok(cx.heap.flonum(yn(narrow(order)?, x)))
    }
}

fn narrow(order: i64) -> Outcome<c_int> {
    order.try_into().map_err(|_| Failure::wrong_type("a 32-bit order", Value::fixnum(order)))
}
