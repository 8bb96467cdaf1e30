//! Finds other Scheme systems on this machine.

use std::process::Command;

use regex_lite::Regex;

/// Chez's name differs between distributions, and `scheme` may be another system altogether.
pub fn chez() -> &'static str {
    let is_installed = |name: &&str| version(name, "--version").is_some();
    ["chezscheme", "chez"].into_iter().find(is_installed).unwrap_or("scheme")
}

pub fn version(program: &str, flag: &str) -> Option<String> {
    let run = Command::new(program).arg(flag).output().ok().filter(|run| run.status.success())?;
    let text = String::from_utf8([run.stdout, run.stderr].concat()).ok()?;
    Some(Regex::new(r"\d+\.\d+[.\d]*").ok()?.find(&text)?.as_str().to_owned())
}
