//! The passes, and the order that they run in.

mod clauses;
mod close;
mod generics;
mod prune;
mod represent;

use brolga_reader::Diagnostic;

use crate::Options;
use crate::ir::Program;
use crate::verify::verify;

pub fn run(program: &mut Program, options: Options) -> Result<(), Diagnostic> {
    clauses::select_clauses(program);
    prune::prune(program);
    close::convert_closures(program);
    generics::open_eqv(program);
    generics::call_hooks(program);
    represent::represent(program);
    if options.verify {
        verify(program).unwrap();
    }
    Ok(())
}
