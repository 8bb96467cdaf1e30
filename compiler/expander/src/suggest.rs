//! The error for an unbound name, with a guess at what was meant.

use brolga_reader::{Diagnostic, Span};

use crate::bindings::Meaning;
use crate::expander::Expander;
use crate::libraries::LibraryName;
use crate::settings::Dialect;
use crate::syntax::Identifier;

impl Expander {
    /// Gives nothing if the error would only repeat another.
    pub(crate) fn unbound_name(&mut self, name: Identifier) -> Option<Diagnostic> {
        // After a failed import, most unbound names are only its echo.
        if self.libraries.has_failure
            || self.has_given_up
            || self.unbound.contains_key(&name.symbol)
        {
            return None;
        }
        if let Some(error) = self.unsupported_in_racket(name) {
            return Some(error);
        }
        let (help, meaning) = self.guess(name).unzip();
        self.unbound.insert(name.symbol, meaning);
        let error = Diagnostic::error(name.span, format!("`{}` is not defined", self.name(name)));
        Some(Diagnostic { help, ..error })
    }

    /// Whether an unbound name that has been reported was probably meant for a variable.
    pub(crate) fn was_meant_as_variable(&self, name: Identifier) -> bool {
        self.unbound.get(&name.symbol).is_some_and(|meant| meant.is_some_and(Meaning::is_variable))
    }

    fn guess(&mut self, name: Identifier) -> Option<(String, Meaning)> {
        let spelling = self.name(name).to_owned();
        if self.settings.dialect == Dialect::Racket {
            if let Some(advice) = self.racket_module_exporting(name) {
                return Some(advice);
            }
        } else if let Some(advice) = advice(&spelling) {
            return Some((advice.to_owned(), Meaning::Broken));
        } else if let Some((library, meaning)) = self.library_exporting(name.symbol) {
            return Some((is_in(&spelling, &library), meaning));
        } else if self.only_guile_has(name) {
            return Some((format!("`{spelling}` is Guile's: try `--lang guile`"), Meaning::Broken));
        }
        let symbols = self.bindings.symbols();
        let visible =
            symbols.filter(|&symbol| self.meaning(Identifier { symbol, ..name }).is_some());
        let meant = nearest(&spelling, visible.map(|symbol| self.symbols.name(symbol)))?.to_owned();
        let symbol = self.symbols.intern(&meant);
        Some((did_you_mean(&meant), self.meaning(Identifier { symbol, ..name })?))
    }

    /// Many a Guile script has nothing to tell it by.
    fn only_guile_has(&mut self, name: Identifier) -> bool {
        self.settings.dialect == Dialect::R7rs
            && self.settings.standard_file("guile.sld").is_some()
            && (self.library_exports(&LibraryName::at("guile"), Span::default()))
                .is_ok_and(|exports| exports.iter().any(|export| export.0 == name.symbol))
    }
}

/// Each feature that a dialect leaves out, with its libraries and names. A last `…` stands for any ending.
pub type Unsupported = [(&'static str, &'static str)];

pub fn unsupported(table: &Unsupported, name: &str, span: Span) -> Option<Diagnostic> {
    let matches = |entry: &str| {
        entry.strip_suffix('…').map_or(entry == name, |start| name.starts_with(start))
    };
    let (feature, _) = table.iter().find(|row| row.1.split_whitespace().any(matches))?;
    Some(Diagnostic::error(span, format!("`{name}`: {feature} are not supported")))
}

/// What to say of names that no library exports, but that people write.
fn advice(name: &str) -> Option<&'static str> {
    Some(match name {
        "import" | "define-library" => "this form belongs at the top level of a program",
        "use-modules" | "define-module" => "this form belongs at the top level of a Guile program",
        _ if name.starts_with(['“', '”', '‘', '’']) => {
            "Scheme's quotes are the plain `\"` and `'`"
        }
        _ => return None,
    })
}

pub fn is_in(name: &str, library: &LibraryName) -> String {
    format!("`{name}` is in `{library}`")
}

pub fn did_you_mean(name: &str) -> String {
    format!("did you mean `{name}`?")
}

/// The nearest of the candidates, if any is near enough to be a slip.
pub fn nearest<'a>(wrong: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 100;
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let wanted = letters(wrong);
    let allowed = (wanted.len() / 3).min(3);
    candidates
        .filter(|name| name.len().abs_diff(wrong.len()) <= allowed && name.len() < LONGEST_COMPARED)
        .map(|name| (edit_distance(&wanted, &letters(name)), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
