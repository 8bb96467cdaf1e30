//! The programs in a folder, and what each must print.

use std::fs;
use std::path::{Path, PathBuf};

use regex_lite::Regex;

use crate::Outcome;
use crate::measure::ending;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    R7rs,
    Guile,
    Racket,
    Arc,
}

impl Dialect {
    /// A folder that is named after a dialect holds programs in it.
    pub fn of(folder: &Path) -> Self {
        let named = [Self::Guile, Self::Racket, Self::Arc];
        named.into_iter().find(|dialect| folder.ends_with(dialect.name())).unwrap_or(Self::R7rs)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::R7rs => "r7rs",
            Self::Guile => "guile",
            Self::Racket => "racket",
            Self::Arc => "arc",
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::R7rs | Self::Guile => "scm",
            Self::Racket => "rkt",
            Self::Arc => "arc",
        }
    }
}

pub struct Program {
    pub dialect: Dialect,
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
    let suffix = format!(".{}", Dialect::of(folder).extension());
    let mut names = only.to_vec();
    if names.is_empty() {
        let entries =
            fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        let stem = |entry: fs::DirEntry| {
            Some(entry.file_name().to_str()?.strip_suffix(&suffix)?.to_owned())
        };
        names.extend(entries.flatten().filter_map(stem));
        names.sort();
    }
    if names.is_empty() {
        return Err(format!("{} holds no {suffix} file", folder.display()).into());
    }
    names.into_iter().map(|name| Program::load(folder, name)).collect()
}

impl Program {
    fn load(folder: &Path, name: String) -> Outcome<Self> {
        let file = |extension| {
            Some(folder.join(format!("{name}.{extension}"))).filter(|path| path.exists())
        };
        let dialect = Dialect::of(folder);
        let kind = dialect.extension();
        let source = file(kind).ok_or(format!("{} has no {name}.{kind}", folder.display()))?;
        let expected = match (file("out"), file("pattern")) {
            (Some(path), _) => Expected::Exactly(fs::read_to_string(path)?),
            (None, Some(path)) => {
                Expected::Somewhere(Regex::new(fs::read_to_string(path)?.trim_end())?)
            }
            (None, None) => {
                return Err(format!("{name}.{kind} has no .out or .pattern file").into());
            }
        };
        Ok(Self { dialect, folder: folder.into(), source, input: file("in"), expected, name })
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
