//! The library that compiled programs link against. Compiled code calls the functions that
//! `export!` defines; nothing here is meant for other Rust code.

mod arguments;
mod context;
mod coverage;
mod cycle;
mod equal;
mod eval;
mod export;
mod failure;
mod hash;
mod heap;
mod limits;
mod numbers;
mod pages;
mod ports;
mod printer;
mod random;
mod records;
mod sequences;
mod stack;
mod start;
mod symbols;
mod system;
mod text;
mod unit;
mod value;

use context::Context;
use export::export;
