//! Characters, strings and symbols as Unicode text.

pub mod characters;
pub mod strings;
pub mod utf8;
