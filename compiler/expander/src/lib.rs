//! Hygienic expansion of programs and libraries to the core tree.

#![forbid(unsafe_code)]

pub mod tree;
