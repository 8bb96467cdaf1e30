//! The programs in a folder, and what each must print.

use std::fs;
use std::path::{Path, PathBuf};

use regex_lite::Regex;

use crate::Outcome;
use crate::measure::ending;

pub struct Program {
    pub name: String,
    pub folder: PathBuf,
    pub source: PathBuf,
    pub input: Option<PathBuf>,
    expected: Expected,
}

enum Expected {
    Exactly(String),
    /// For a program that checks itself and prints something that varies, such as its own timing.
    Somewhere(Regex),
}

/// The programs that `only` names, or all of them if it is empty.
pub fn find(folder: &Path, only: &[String]) -> Outcome<Vec<Program>> {
    let mut names = only.to_vec();
    if names.is_empty() {
        let entries =
            fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        let stem = |entry: fs::DirEntry| {
            Some(entry.file_name().to_str()?.strip_suffix(".scm")?.to_owned())
        };
        names.extend(entries.flatten().filter_map(stem));
        names.sort();
    }
    if names.is_empty() {
        return Err(format!("{} holds no .scm file", folder.display()).into());
    }
    names.into_iter().map(|name| Program::load(folder, name)).collect()
}

impl Program {
    fn load(folder: &Path, name: String) -> Outcome<Self> {
        let file = |extension| {
            Some(folder.join(format!("{name}.{extension}"))).filter(|path| path.exists())
        };
        let source = file("scm").ok_or(format!("{} has no {name}.scm", folder.display()))?;
        let expected = match (file("out"), file("pattern")) {
            (Some(path), _) => Expected::Exactly(fs::read_to_string(path)?),
            (None, Some(path)) => {
                Expected::Somewhere(Regex::new(fs::read_to_string(path)?.trim_end())?)
            }
            (None, None) => return Err(format!("{name}.scm has no .out or .pattern file").into()),
        };
        Ok(Self { folder: folder.into(), source, input: file("in"), expected, name })
    }

    pub fn check(&self, output: &str) -> Outcome {
        let is_right = match &self.expected {
            Expected::Exactly(text) => output == text,
            Expected::Somewhere(pattern) => pattern.is_match(output),
        };
        if is_right {
            Ok(())
        } else {
            Err(format!("wrong output, which ends\n{}", ending(output)).into())
        }
    }
}
