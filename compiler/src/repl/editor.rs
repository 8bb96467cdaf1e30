//! Line editing: history, completion, and more lines for as long as an entry is unfinished.

use std::fs;
use std::path::PathBuf;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Helper, Result};

use crate::cache;
use crate::front::Dialect;

const HISTORY_ENTRIES: usize = 1000;

pub struct Editor {
    lines: rustyline::Editor<Language, FileHistory>,
    history: Option<PathBuf>,
}

struct Language {
    dialect: Dialect,
    names: Vec<String>,
}

impl Editor {
    /// History is a convenience, so failing to read or keep it is no error.
    pub fn new(dialect: Dialect) -> Result<Self> {
        let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true);
        let mut lines =
            rustyline::Editor::with_config(config.max_history_size(HISTORY_ENTRIES)?.build())?;
        lines.set_helper(Some(Language { dialect, names: Vec::new() }));
        let history =
            state_folder().map(|folder| folder.join(format!("{}-history", dialect.name())));
        _ = history.as_ref().map(|path| lines.load_history(path));
        Ok(Self { lines, history })
    }

    pub fn set_names(&mut self, mut names: Vec<String>) {
        names.sort();
        if let Some(language) = self.lines.helper_mut() {
            language.names = names;
        }
    }

    /// Ctrl-C drops what has been typed.
    pub fn entry(&mut self) -> Result<String> {
        loop {
            let entry = self.lines.readline("> ");
            if !matches!(entry, Err(ReadlineError::Interrupted)) {
                _ = self.history.as_ref().map(|path| self.lines.append_history(path));
                return entry;
            }
        }
    }
}

fn state_folder() -> Option<PathBuf> {
    cache::user_folder("XDG_STATE_HOME", ".local/state")
        .filter(|folder| fs::create_dir_all(folder).is_ok())
}

impl Completer for Language {
    type Candidate = String;

    fn complete(&self, line: &str, end: usize, _: &Context) -> Result<(usize, Vec<String>)> {
        let is_in_name = |c: char| !c.is_whitespace() && !"()[]{}'`,\";".contains(c);
        let start = line[..end].trim_end_matches(is_in_name).len();
        let fitting = self.names.iter().filter(|name| name.starts_with(&line[start..end]));
        Ok((start, fitting.cloned().collect()))
    }
}

impl Validator for Language {
    fn validate(&self, context: &mut ValidationContext) -> Result<ValidationResult> {
        let is_unfinished =
            brolga_reader::is_unfinished(context.input(), self.dialect.reader_options());
        Ok(if is_unfinished { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Hinter for Language {
    type Hint = String;
}

impl Highlighter for Language {}

impl Helper for Language {}
