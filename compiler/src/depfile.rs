//! A build's inputs as a rule that make and ninja read.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};

/// `product: inputs`, then an empty rule for each input but `main`, so that deleting a library
/// does not stop make.
pub fn render(product: &Path, main: &Path, inputs: &[PathBuf]) -> Outcome<Vec<u8>> {
    let mut text = escape(product, Side::Target)?;
    text.push(b':');
    for input in inputs {
        text.push(b' ');
        text.extend(escape(input, Side::Prerequisite)?);
    }
    text.push(b'\n');
    for input in inputs.iter().filter(|input| *input != main) {
        text.extend(escape(input, Side::Target)?);
        text.extend(b":\n");
    }
    Ok(text)
}

/// Make gives `%` a meaning only before the colon, and `|` only after it.
#[derive(Clone, Copy)]
enum Side {
    Target,
    Prerequisite,
}

fn escape(path: &Path, side: Side) -> Outcome<Vec<u8>> {
    let name = path.as_os_str().as_bytes();
    // Make has no escape for these, and would read what follows as a recipe or an assignment.
    if name.iter().any(|byte| b"\n\r\t;=".contains(byte)) || name.ends_with(b"\\") {
        return Err(Failure::System(format!("a depfile cannot hold the name {path:?}")));
    }
    let mut text = Vec::new();
    for (at, &byte) in name.iter().enumerate() {
        match (byte, side) {
            (b'$', _) => text.push(b'$'),
            (b' ' | b'#' | b':' | b'*' | b'?' | b'[', _)
            | (b'%', Side::Target)
            | (b'|', Side::Prerequisite) => {
                let backslashes = name[..at].iter().rev().take_while(|&&byte| byte == b'\\');
                text.extend(backslashes.chain(b"\\"));
            }
            _ => {}
        }
        text.push(byte);
    }
    Ok(text)
}
