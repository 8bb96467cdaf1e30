//! The one definition of everything that compiled code and the runtime must agree on.

#![no_std]
#![forbid(unsafe_code)]

pub mod context;
pub mod header;
pub mod unit;
pub mod word;
