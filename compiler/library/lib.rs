//! The Scheme source of the standard library, embedded so that the compiler is one file.

/// The path and text of every Scheme file in this folder, sorted by path.
pub static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));
