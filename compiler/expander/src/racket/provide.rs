//! `provide`, which is carried out once the whole module is known.

use rustc_hash::FxHashMap;

use super::module::Module;
use super::require::Names;
use crate::bindings::Meaning;
use crate::expander::{Error, Expander, Outcome};
use crate::libraries::Exports;
use crate::syntax::{Datum, Identifier, Syntax};

impl Expander {
    pub(super) fn provided(&mut self, module: &Module) -> Exports {
        let (mut exports, mut seen) = (Names::new(), FxHashMap::default());
        for specification in &module.provided {
            let outcome = self.provided_by(specification, module);
            for (symbol, meaning) in self.recover(outcome).unwrap_or_default() {
                match seen.insert(symbol, meaning) {
                    None => exports.push((symbol, meaning)),
                    Some(other) if other == meaning => {}
                    Some(_) => {
                        let name = self.symbols.name(symbol);
                        let message = format!("`{name}` is provided with two meanings");
                        self.report(Error::new(specification.span, message));
                    }
                }
            }
        }
        exports.into()
    }

    fn provided_by(&mut self, specification: &Syntax, module: &Module) -> Outcome<Names> {
        self.step(specification.span)?;
        if let Some(name) = specification.identifier() {
            return Ok(vec![(name.symbol, self.provided_meaning(name))]);
        }
        let items = self.proper_list(specification).unwrap_or_default();
        let operands = items.get(1..).unwrap_or_default();
        let word = self.head_word(specification).unwrap_or_default().to_owned();
        let mut names = Names::new();
        match (word.as_str(), operands) {
            ("all-defined-out", []) => {
                let written = module.defined.iter().filter(|name| name.scopes == module.scopes);
                names.extend(written.map(|&name| (name.symbol, self.provided_meaning(name))));
            }
            ("all-from-out", _) => {
                for path in operands {
                    let shown = self.show(path);
                    if module.imported.iter().all(|import| import.0 != shown) {
                        return Err(Error::new(
                            path.span,
                            format!("`{shown}` is not required here"),
                        ));
                    }
                    let imports = module.imported.iter().filter(|import| import.0 == shown);
                    names.extend(imports.flat_map(|import| import.1.iter()).filter(
                        |&&(symbol, meaning)| {
                            let name =
                                Identifier { symbol, scopes: module.scopes, span: path.span };
                            self.meaning(name) == Some(meaning)
                        },
                    ));
                }
            }
            ("struct-out", [name]) => {
                for &name in &self.expect_struct(name)?.names {
                    names.push((name.symbol, self.provided_meaning(name)));
                }
            }
            ("rename-out", _) => {
                for item in operands {
                    let (inside, outside) = self.renaming(item)?;
                    names.push((outside.symbol, self.provided_meaning(inside)));
                }
            }
            ("prefix-out", [Syntax { datum: Datum::Symbol(prefix), .. }, inner]) => {
                let inner = self.provided_by(inner, module)?;
                names = self.prefixed(*prefix, inner);
            }
            ("except-out", [inner, excepted @ ..]) => {
                names = self.provided_by(inner, module)?;
                for specification in excepted {
                    let dropped = self.provided_by(specification, module)?;
                    names.retain(|name| !dropped.contains(name));
                }
            }
            ("combine-out" | "protect-out" | "for-syntax", _) => {
                for part in operands {
                    names.extend(self.provided_by(part, module)?);
                }
            }
            ("contract-out", _) => {
                return Err(Error::new(
                    items[0].span,
                    "`contract-out`: contracts are not supported",
                ));
            }
            _ => {
                let message = "expected a name, or a form such as `(struct-out name)`";
                return Err(Error::new(specification.span, message));
            }
        }
        Ok(names)
    }

    fn provided_meaning(&mut self, name: Identifier) -> Meaning {
        self.meaning(name).unwrap_or_else(|| {
            let error = self.unbound_name(name);
            self.report(error.into());
            Meaning::Broken
        })
    }
}
