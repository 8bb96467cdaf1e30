//! Characters, strings and symbols as Unicode text.

mod characters;
mod strings;
pub mod utf8;
