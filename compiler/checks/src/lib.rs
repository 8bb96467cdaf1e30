//! What helps people find their own bugs: warnings, coverage, and lines for a debugger. All work on
//! the core tree, and so serve every dialect.

#![forbid(unsafe_code)]

mod authorship;
mod coverage;
mod marks;
mod warnings;

pub use coverage::add_coverage;
pub use marks::add_marks;
pub use warnings::warnings;
