//! A whole program: its file, the libraries it imports, and what it reaches of the standard library.

use std::mem;
use std::path::Path;

use brolga_reader::{Diagnostic, Severity, Sources, Span};

use crate::bindings::Meaning;
use crate::expander::{Expander, Outcome};
use crate::files::unreadable;
use crate::scopes::ScopeSet;
use crate::settings::{Dialect, Settings};
use crate::syntax::Identifier;
use crate::tree::Program;

/// Expands the program in a file, and gives it with its warnings. Every file that is read is added to `sources`.
pub fn expand(
    path: &Path,
    settings: &Settings,
    sources: &mut Sources,
) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    // A script that assigns a standard name needs its own variable in every form, earlier ones too.
    // That is rare, so it is found out by expanding the script, which is then expanded again.
    let mut own_names = Vec::new();
    loop {
        let mut expander = Expander::new(settings.clone(), mem::take(sources));
        let outcome = expander.main_file(path, &own_names);
        expander.recover(outcome);
        let is_final =
            expander.top_levels.assigned_ambient_names.is_empty() || !own_names.is_empty();
        own_names = mem::take(&mut expander.top_levels.assigned_ambient_names);
        let program = is_final.then(|| expander.finish());
        *sources = expander.sources;
        if let Some(program) = program {
            let diagnostics = in_source_order(expander.diagnostics);
            let has_errors = diagnostics.iter().any(|it| it.severity == Severity::Error);
            return if has_errors { Err(diagnostics) } else { Ok((program, diagnostics)) };
        }
    }
}

fn in_source_order(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(|it| (it.span.is_none(), it.span.map(|span| (span.file, span.start))));
    diagnostics
}

impl Expander {
    fn main_file(&mut self, path: &Path, own_names: &[String]) -> Outcome<()> {
        let dialect = self.settings.dialect;
        if let Dialect::Racket | Dialect::Arc = dialect {
            let (path, dialect) = (path.display(), dialect.name());
            let message =
                format!("cannot compile `{path}`: the {dialect} dialect is not supported yet");
            return Err(Diagnostic::unplaced(message).into());
        }
        let bytes = self.settings.host.read(path);
        let bytes = bytes.map_err(|error| Diagnostic::unplaced(unreadable(path, &error)))?;
        let forms = self.parse_file(path, &bytes)?;
        let context = self.sets.fresh();
        let mut words = forms.iter().map(|form| self.head_word(form));
        let first_word = words.find(|&word| word != Some("define-library")).flatten();
        if first_word != Some("import") || dialect == Dialect::Guile {
            self.import_ambient(context)?;
        }
        let span = forms.first().map_or(Span::default(), |form| form.span);
        for name in own_names {
            self.copy_ambient(name, context, span);
        }
        let forms = self.all_scoped(&forms, context);
        self.top_level(forms, context);
        self.check_unused_libraries();
        Ok(())
    }

    fn copy_ambient(&mut self, name: &str, scopes: ScopeSet, span: Span) {
        let name = Identifier { symbol: self.symbols.intern(name), scopes, span };
        if let Some(standard @ Meaning::Standard(_)) = self.meaning(name) {
            let variable = self.variable_for(name);
            self.start_as(variable, standard, name);
            self.define(name, Meaning::Variable(variable));
        }
    }

    fn finish(&mut self) -> Program {
        let hooks = self.hooks();
        let hooks = self.recover(hooks).unwrap_or_default();
        let mut body = self.reached_definitions();
        body.append(&mut self.top_levels.bindings);
        let variables = mem::take(&mut self.variables);
        Program { variables, literals: mem::take(&mut self.literals.table), body, hooks }
    }
}
