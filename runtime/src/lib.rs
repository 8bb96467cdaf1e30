//! The library that compiled programs link against. Compiled code calls the functions that
//! `export!` defines; the compiler takes only the interpreter that runs macros.

mod arc;
mod arguments;
mod bucket_order;
mod c;
mod context;
mod coverage;
mod cycle;
mod equal;
mod eval;
mod export;
mod failure;
mod files;
mod guile;
mod hash;
mod heap;
mod interpreter;
mod interrupt;
mod limits;
mod numbers;
mod pages;
mod ports;
mod printer;
mod racket;
mod racket_hash;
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
pub use interpreter::new_interpreter;
