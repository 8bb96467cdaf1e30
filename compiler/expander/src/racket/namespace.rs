//! The top level of `eval` and the REPL, which is in no module.

use std::path::Path;

use brolga_reader::Span;

use super::module::Module;
use super::module_path::ModuleName;
use crate::bindings::{Entry, Origin};
use crate::expander::{Expander, Outcome};
use crate::libraries::Exports;
use crate::scopes::ScopeSet;
use crate::syntax::{Identifier, Syntax};

impl Expander {
    /// The exports of the language `racket`.
    pub(crate) fn racket_language(&mut self) -> Outcome<Exports> {
        self.module_exports(&ModuleName::of_library("racket/base"), Span::default())?;
        self.module_exports(&ModuleName::of_library("racket"), Span::default())
    }

    pub(crate) fn import_racket(&mut self, scopes: ScopeSet) -> Outcome<()> {
        for &(symbol, meaning) in self.racket_language()?.iter() {
            let binder = Identifier { symbol, scopes, span: Span::default() };
            self.bindings.bind(&self.sets, Entry { binder, meaning, origin: Origin::Ambient });
        }
        Ok(())
    }

    pub(crate) fn top_level_require(&mut self, form: &Syntax, scopes: ScopeSet) -> Outcome<()> {
        let mut module = Module::new(ModuleName::of_file(Path::new("top-level")), scopes);
        self.open(form).items[1..].iter().try_for_each(|it| self.require(it, &mut module))
    }
}
