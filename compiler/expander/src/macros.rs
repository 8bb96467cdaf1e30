//! Defining macros and taking their steps.

use std::rc::Rc;

use brolga_reader::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use crate::bindings::Meaning;
use crate::expander::{Error, Expander, MACRO_WORK, Outcome};
use crate::forms::{Form, Kind};
use crate::rules::Rules;
use crate::syntax::{Identifier, Syntax};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MacroId(u32);

#[derive(Default)]
pub struct Macros {
    definitions: Vec<Rc<Macro>>,
    /// The macro used at each place in the source. All that it writes has that place.
    uses: FxHashMap<Span, MacroId>,
}

impl Macros {
    pub fn count(&self) -> usize {
        self.definitions.len()
    }

    pub fn truncate(&mut self, count: usize) {
        self.definitions.truncate(count);
        self.uses.retain(|_, id| (id.0 as usize) < count);
    }
}

pub struct Macro {
    pub name: Identifier,
    pub rules: Rules,
}

impl Expander {
    /// Takes macro steps until the form is no macro use. Also gives the special form that it is.
    pub(crate) fn expand_head(
        &mut self,
        form: &Syntax,
    ) -> Outcome<(Syntax, Option<&'static Form>)> {
        let mut form = form.clone();
        loop {
            form = match self.head(&form).and_then(|head| self.meaning(head)) {
                Some(Meaning::Macro(id)) => {
                    let definition = self.macros.definitions[id.0 as usize].clone();
                    self.note_macro_use(&form, self.is_standard(definition.name.scopes));
                    let input = self.macro_input(&form)?;
                    let output = self.apply_rules(&definition, &input)?;
                    self.macros.uses.entry(form.span).or_insert(id);
                    output
                }
                Some(Meaning::Form(special @ Form { kind: Kind::Rewrite(rewrite), .. })) => {
                    self.note_macro_use(&form, true);
                    let input = self.macro_input(&form)?;
                    let usage = self.usage(special, &input)?;
                    rewrite(self, &usage)?
                }
                Some(Meaning::Form(special)) => return Ok((form, Some(special))),
                Some(Meaning::Broken) => return Err(Error::REPORTED),
                _ => return Ok((form, None)),
            };
        }
    }

    /// A scope on the input keeps its binders from capturing what the macro introduces.
    fn macro_input(&mut self, form: &Syntax) -> Outcome<Syntax> {
        self.work += MACRO_WORK;
        self.step(form.span)?;
        let use_site = self.sets.fresh_use_site();
        Ok(self.scoped(form, use_site))
    }

    /// What `name` is to mean, given the right-hand side of its syntax definition.
    pub(crate) fn transformer(&mut self, name: Identifier, specification: &Syntax) -> Meaning {
        let outcome = self.try_transformer(name, specification);
        self.recover(outcome).unwrap_or(Meaning::Broken)
    }

    fn try_transformer(&mut self, name: Identifier, specification: &Syntax) -> Outcome<Meaning> {
        let (specification, form) = self.expand_head(specification)?;
        if let Some(form @ Form { kind: Kind::SyntaxRules, .. }) = form {
            let usage = self.usage(form, &specification)?;
            let rules = self.compile_rules(&usage)?;
            self.macros.definitions.push(Rc::new(Macro { name, rules }));
            return Ok(Meaning::Macro(MacroId(self.macros.definitions.len() as u32 - 1)));
        }
        let aliased = specification.identifier().and_then(|other| self.meaning(other));
        aliased.filter(|meaning| !meaning.is_variable()).ok_or_else(|| {
            Diagnostic::error(specification.span, "expected a `syntax-rules` form")
                .with_note("procedural macros, such as those of `syntax-case`, are not supported")
                .into()
        })
    }

    /// Says so if an error lies in code that a macro wrote.
    pub(crate) fn explain_macro_use(&self, diagnostic: Diagnostic) -> Diagnostic {
        let Some(id) = diagnostic.span.and_then(|span| self.macros.uses.get(&span)) else {
            return diagnostic;
        };
        let name = self.macros.definitions[id.0 as usize].name;
        let note = format!("this is in the expansion of the macro `{}`", self.name(name));
        self.point_at_macro(diagnostic.with_note(note), name)
    }

    pub(crate) fn point_at_macro(&self, diagnostic: Diagnostic, name: Identifier) -> Diagnostic {
        let is_shown = diagnostic.labels.iter().any(|label| label.0 == name.span);
        if is_shown || self.sources.is_standard(name.span.file) {
            return diagnostic;
        }
        diagnostic.with_label(name.span, format!("`{}` is defined here", self.name(name)))
    }
}
