//! As in Guile, an unbound name is a warning, and an error only when the program reaches it.

use brolga_reader::{Diagnostic, Severity, Span, Warning};

use crate::expander::{Expander, Outcome};
use crate::suggest::{Unsupported, unsupported};
use crate::syntax::Identifier;
use crate::tree::Expr;

const UNSUPPORTED: &Unsupported = &[
    (
        "GOOPS classes",
        "oop/… define-class define-method define-generic slot-ref slot-set! class-of",
    ),
    (
        "regular expressions",
        "ice-9/regex ice-9/peg string-match make-regexp regexp-… regexp? match:… list-matches fold-matches",
    ),
    (
        "threads",
        "ice-9/threads ice-9/futures srfi/18 fibers… call-with-new-thread make-thread join-thread make-mutex with-mutex par-map par-for-each",
    ),
    ("sockets", "web/… socket getaddrinfo"),
    ("subprocesses", "ice-9/popen system system* primitive-fork open-pipe… open-input-pipe execl…"),
    ("dates", "srfi/19 strftime strptime localtime gmtime mktime"),
    ("folders", "ice-9/ftw opendir readdir mkdir rmdir chdir getcwd stat"),
    ("Guile's foreign functions", "system/foreign… dynamic-link dynamic-func"),
    ("modules made at run time", "resolve-module resolve-interface module-… make-module"),
];

impl Expander {
    pub(crate) fn unsupported_in_guile(&self, name: &str, span: Span) -> Option<Diagnostic> {
        unsupported(UNSUPPORTED, name, span)
    }

    pub(crate) fn guile_unbound(&mut self, name: Identifier) -> Outcome<Expr> {
        if let Some(error) = self.unsupported_in_guile(self.name(name), name.span) {
            self.libraries.has_failure = true;
            return Err(error.into());
        }
        if self.libraries.has_failure {
            return Err(self.unbound_name(name).into());
        }
        if let Some(mut warning) = self.unbound_name(name) {
            warning.severity = Severity::Warning(Warning::UnboundName);
            self.report(warning.with_note("the program will fail if it gets here").into());
        }
        let raise = self.exported_value("guile", "raise-unbound", name.span)?;
        Ok(Expr::call(raise, vec![self.quoted_name(name)], name.span))
    }
}
