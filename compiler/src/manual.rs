//! The man page and shell completions, both made from the command line's grammar.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::Command;
use crate::failure::{Failure, Outcome};
use crate::output;

const CLOSING_SECTIONS: &str = "\
.SH \"EXIT STATUS\"
0 for success, 1 for a compile error, 2 for wrong usage, and 70 for an uncaught error in a program.
.SH ENVIRONMENT
.TP
.BR BROLGA_MAX_HEAP \", \" BROLGA_MAX_STACK
Limits on a compiled program, such as 512M or 2G.
.TP
.B BROLGA_COVERAGE
The LCOV file that a program built with \\-\\-coverage adds to.
.TP
.B XDG_CACHE_HOME
Where compiled programs are kept, in a folder named brolga.
";

pub fn completions(shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "brolga", &mut script);
    output::print(&script)
}

pub fn manual() -> Outcome {
    output::print(&page().map_err(|error| Failure::System(error.to_string()))?)
}

/// One page, with a section for each command that has options.
fn page() -> io::Result<Vec<u8>> {
    let mut brolga = Command::command().disable_help_subcommand(true);
    brolga.build();
    let (man, mut page) = (Man::new(brolga.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    for command in brolga.get_subcommands() {
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        writeln!(page, ".SH \"BROLGA {}\"\n{about}.", command.get_name().to_uppercase())?;
        let mut options = Vec::new();
        Man::new(command.clone()).render_options_section(&mut options)?;
        page.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "").bytes());
    }
    page.extend(CLOSING_SECTIONS.bytes());
    Ok(page)
}
