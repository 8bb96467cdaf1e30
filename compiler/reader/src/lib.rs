//! Source text to data, with places.

#![forbid(unsafe_code)]

mod source;

pub use source::{FileId, Location, Sources, Span};
