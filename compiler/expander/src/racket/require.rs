//! `require`.

use brolga_reader::Diagnostic;

use super::module::Module;
use crate::bindings::{Entry, Meaning, Origin};
use crate::expander::{Error, Expander, Outcome};
use crate::libraries::LibraryName;
use crate::syntax::{Datum, Identifier, Symbol, Syntax};

pub type Names = Vec<(Symbol, Meaning)>;

impl Expander {
    pub(super) fn require(&mut self, specification: &Syntax, module: &mut Module) -> Outcome<()> {
        // There are no phases, so what is required for macros must give way to the rest.
        let is_for_macros = self.head_word(specification) == Some("for-syntax");
        let (scopes, span) = (module.scopes, specification.span);
        let names = self.required(specification, module)?;
        for &(symbol, meaning) in &names {
            let binder = Identifier { symbol, scopes, span };
            match self.bindings.exact(&self.sets, binder) {
                _ if is_for_macros && self.meaning(binder).is_some() => {}
                None | Some(Entry { origin: Origin::Ambient, .. }) => {
                    self.bind_import(binder, meaning)
                }
                Some(old) if old.origin == Origin::Defined || old.meaning == meaning => {}
                Some(old) => {
                    let message = format!("`{}` is required with two meanings", self.name(binder));
                    let error = Diagnostic::error(span, message)
                        .with_label(old.binder.span, "it also comes from here")
                        .with_help("leave one out with `except-in`, or use `prefix-in`");
                    return Err(error.into());
                }
            }
        }
        let mut path = specification.clone();
        while let Some(word @ ("only-in" | "except-in" | "rename-in" | "prefix-in")) =
            self.head_word(&path)
        {
            let index = if word == "prefix-in" { 2 } else { 1 };
            path = self.open(&path).items.swap_remove(index);
        }
        module.imported.push((self.show(&path), names.into()));
        Ok(())
    }

    fn required(&mut self, specification: &Syntax, module: &Module) -> Outcome<Names> {
        self.step(specification.span)?;
        let items = self.proper_list(specification).unwrap_or_default();
        let word = self.head_word(specification).unwrap_or_default().to_owned();
        match (word.as_str(), items.as_slice()) {
            ("only-in" | "except-in" | "rename-in", [_, inner, listed @ ..]) => {
                let (mut names, mut chosen) = (self.required(inner, module)?, Names::new());
                let mut dropped = Vec::new();
                for item in listed {
                    let (old, new) = self.renaming(item)?;
                    let Some(&(_, meaning)) = names.iter().find(|name| name.0 == old.symbol) else {
                        let message = format!("`{}` has no `{}`", self.show(inner), self.name(old));
                        return Err(Error::new(old.span, message));
                    };
                    chosen.extend((word != "except-in").then_some((new.symbol, meaning)));
                    dropped.push(old.symbol);
                }
                names.retain(|name| word != "only-in" && !dropped.contains(&name.0));
                Ok([names, chosen].concat())
            }
            ("prefix-in", [_, Syntax { datum: Datum::Symbol(prefix), .. }, inner]) => {
                let names = self.required(inner, module)?;
                Ok(self.prefixed(*prefix, names))
            }
            ("combine-in" | "for-syntax", [_, parts @ ..]) => {
                let parts = parts.iter().map(|part| self.required(part, module));
                Ok(parts.collect::<Outcome<Vec<_>>>()?.concat())
            }
            ("for-label", _) => Ok(Names::new()),
            _ => self.whole_module(specification, module),
        }
    }

    /// `srfi/1` is Scheme's library `(srfi 1)`, and the library's own modules may name any such.
    fn whole_module(&mut self, path: &Syntax, module: &Module) -> Outcome<Names> {
        let is_scheme = |word: &&str| {
            word.starts_with("srfi/") || module.name.is_standard && word.starts_with("brolga/")
        };
        let exports = match self.word(path).filter(is_scheme).map(LibraryName::at) {
            Some(library) => self.library_exports(&library, path.span)?,
            None => {
                let name = self.module_name(path, &module.name)?;
                self.module_exports(&name, path.span)?
            }
        };
        Ok(exports.to_vec())
    }

    /// The two names of `[old new]`. A name alone is both.
    pub(super) fn renaming(&mut self, item: &Syntax) -> Outcome<(Identifier, Identifier)> {
        let [old, new] = self.fixed_list(item).unwrap_or_else(|| [item.clone(), item.clone()]);
        let names = old.identifier().zip(new.identifier());
        names.ok_or_else(|| Error::new(item.span, "expected a name, or two in a list"))
    }

    pub(super) fn prefixed(&mut self, prefix: Symbol, mut names: Names) -> Names {
        for (symbol, _) in &mut names {
            let prefixed = [self.symbols.name(prefix), self.symbols.name(*symbol)].concat();
            *symbol = self.symbols.intern(&prefixed);
        }
        names
    }
}
