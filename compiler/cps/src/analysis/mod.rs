//! Facts about a program that passes and the code generator share. Nothing here changes the IR.

mod census;
mod dominators;
mod flow;
mod graph;

pub use census::Census;
pub use dominators::Dominators;
pub use flow::{VarSets, flow_backward, liveness};
pub use graph::Graph;
