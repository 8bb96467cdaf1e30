//! The error for an unbound name, with a guess at what was meant.

use brolga_reader::Diagnostic;

use crate::expander::{Error, Expander};
use crate::syntax::Identifier;

impl Expander {
    pub(crate) fn unbound_name(&mut self, name: Identifier) -> Error {
        // After a failed import, most unbound names are only its echo.
        if self.libraries.has_failure || self.has_given_up || !self.unbound.insert(name.symbol) {
            return Error::REPORTED;
        }
        let spelling = self.name(name).to_owned();
        let error = Diagnostic::error(name.span, format!("`{spelling}` is not defined"));
        let help = if let "import" | "define-library" = spelling.as_str() {
            Some(format!("`{spelling}` belongs at the top level of a program"))
        } else if let Some(library) = self.library_exporting(name.symbol) {
            Some(format!("`{spelling}` is in `{library}`"))
        } else {
            let symbols = self.bindings.symbols();
            let visible =
                symbols.filter(|&symbol| self.meaning(Identifier { symbol, ..name }).is_some());
            did_you_mean(&spelling, visible.map(|symbol| self.symbols.name(symbol)))
        };
        Diagnostic { help, ..error }.into()
    }
}

/// A question that offers the nearest of the candidates, if any is near enough to be a slip.
pub fn did_you_mean<'a>(wrong: &str, candidates: impl Iterator<Item = &'a str>) -> Option<String> {
    const LONGEST_COMPARED: usize = 100;
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let wanted = letters(wrong);
    let allowed = (wanted.len() / 3).min(3);
    let (_, nearest) = candidates
        .filter(|name| name.len().abs_diff(wrong.len()) <= allowed && name.len() < LONGEST_COMPARED)
        .map(|name| (edit_distance(&wanted, &letters(name)), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()?;
    Some(format!("did you mean `{nearest}`?"))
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
