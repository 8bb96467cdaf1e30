//! What helps people find their own bugs: warnings and coverage. Both work on the core tree, and so
//! serve every dialect.

#![forbid(unsafe_code)]

mod authorship;
mod coverage;
mod warnings;

pub use coverage::add_coverage;
pub use warnings::warnings;
