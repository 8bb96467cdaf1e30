//! The ways a command fails, and the exit status of each.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    /// The command line asks for something that cannot be done.
    Usage(String),
    /// The machine is at fault: a missing tool, a full disk.
    System(String),
    /// The program is at fault, and its diagnostics have been shown.
    Diagnosed,
}

impl Failure {
    /// Completes "cannot ...", as in `Failure::cannot("write", path, &error)`.
    pub fn cannot(verb: &str, path: &Path, cause: &io::Error) -> Self {
        Self::System(format!("cannot {verb} {}: {cause}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        if let Self::Usage(message) | Self::System(message) = &self {
            tell(&format!("error: {message}\n"));
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

/// Writes to standard error. Unlike `eprint!`, does not panic when nobody is listening.
pub fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
