//! The patterns of `match`, parsed into a few kinds of step.

mod containers;

use super::writer::{Writer, code};
use crate::bindings::Meaning;
use crate::expander::{Error, Outcome};
use crate::scopes::ScopeSet;
use crate::syntax::{Datum, Identifier, Syntax};

pub enum Pattern {
    Bind(Identifier),
    /// The datum is `equal?` to the value.
    Datum(Syntax),
    Test(Probe),
    /// What the probe gives matches the pattern.
    Part(Probe, Box<Pattern>),
    /// With no parts, it matches anything.
    And(Vec<Pattern>),
    /// The alternatives all bind these variables.
    Or(Vec<Pattern>, Vec<Identifier>),
    Not(Box<Pattern>),
    Repeat(Box<Repeat>),
}

/// A call, without its first operand, which is the value being matched.
pub type Probe = Vec<Syntax>;

/// As many items of a list as can be, and then its tail.
pub struct Repeat {
    pub item: Pattern,
    pub variables: Vec<Identifier>,
    /// Those of them that an earlier pattern binds too, and so must get an equal value.
    pub repeated: Vec<Identifier>,
    pub least: usize,
    pub tail: Pattern,
}

const ANY: Pattern = Pattern::And(Vec::new());

pub struct Parser<'a, 'b> {
    writer: &'a mut Writer<'b>,
    /// Older than the use of any match expander in the pattern.
    context: ScopeSet,
    /// Bound so far. A second use of one must match an equal value.
    pub variables: Vec<Identifier>,
}

type Parse<P> = fn(&mut P, &Syntax) -> Outcome<Pattern>;

impl<'a, 'b> Parser<'a, 'b> {
    pub fn new(writer: &'a mut Writer<'b>) -> Self {
        Self { context: writer.expander.sets.fresh(), writer, variables: Vec::new() }
    }

    pub fn pattern(&mut self, syntax: &Syntax) -> Outcome<Pattern> {
        self.writer.expander.step(syntax.span)?;
        match (&syntax.datum, syntax.identifier()) {
            (_, Some(_)) if self.repetition(syntax).is_some() => {
                Err(Error::new(syntax.span, "an ellipsis must follow a pattern in a list"))
            }
            (_, Some(name)) => Ok(self.variable(name)),
            (Datum::List(_), _) => self.compound(syntax),
            _ => Ok(Pattern::Datum(syntax.clone())),
        }
    }

    fn variable(&mut self, mut name: Identifier) -> Pattern {
        // The clause's body must see a name that has passed through a match expander.
        name.scopes = self.writer.expander.sets.without_use_sites(name.scopes, self.context);
        if self.writer.expander.name(name) == "_" {
            ANY
        } else if self.variables.iter().any(|earlier| earlier.key() == name.key()) {
            self.test("equal?", &[name.into()])
        } else {
            self.variables.push(name);
            Pattern::Bind(name)
        }
    }

    fn compound(&mut self, syntax: &Syntax) -> Outcome<Pattern> {
        let expander = &mut *self.writer.expander;
        let items = expander.proper_list(syntax).unwrap_or_default();
        let malformed = || Error::new(syntax.span, "this is not a pattern that `match` knows");
        let (head, operands) = items.split_first().ok_or_else(malformed)?;
        if expander.struct_named(head).is_some() {
            return self.structure(head, operands);
        }
        let word = expander.word(head).ok_or_else(malformed)?.to_owned();
        Ok(match (word.as_str(), operands) {
            ("quote", [datum]) => Pattern::Datum(datum.clone()),
            ("#%box" | "#%hash" | "#%hasheq", [_]) => Pattern::Datum(syntax.clone()),
            ("quasiquote", [template]) => self.template(template)?,
            ("var", [name]) => self.variable(name.identifier().ok_or_else(malformed)?),
            ("==", [value]) => self.test("equal?", std::slice::from_ref(value)),
            ("==", [value, same]) => self.test("related-to?", &[same.clone(), value.clone()]),
            ("and", _) => Pattern::And(self.each(operands)?),
            ("or", _) => self.alternatives(operands)?,
            ("not", _) => {
                let count = self.variables.len();
                let refused = self.each(operands)?.into_iter().map(|it| Pattern::Not(Box::new(it)));
                self.variables.truncate(count);
                Pattern::And(refused.collect())
            }
            ("?", [predicate, rest @ ..]) => {
                let test = Pattern::Test(vec![predicate.clone()]);
                Pattern::And(std::iter::once(test).chain(self.each(rest)?).collect())
            }
            ("app", [procedure, result]) => {
                Pattern::Part(vec![procedure.clone()], Box::new(self.pattern(result)?))
            }
            ("app", [procedure, results @ ..]) => {
                let results = self.list(results, None, Self::pattern)?;
                self.part("all-results", std::slice::from_ref(procedure), results)
            }
            ("list", _) => self.list(operands, None, Self::pattern)?,
            ("cons", [first, rest]) => {
                self.list(std::slice::from_ref(first), Some(rest), Self::pattern)?
            }
            ("list-rest" | "list*", [front @ .., rest]) => {
                self.list(front, Some(rest), Self::pattern)?
            }
            ("list-no-order", _) => self.unordered(operands)?,
            ("vector", _) => self.vector(operands, Self::pattern)?,
            ("box", [_]) => self.object("box?", &["unbox"], operands)?,
            ("mcons", [_, _]) => self.object("mpair?", &["mcar", "mcdr"], operands)?,
            ("struct", [name, fields]) => {
                let fields = self.writer.expander.proper_list(fields).ok_or_else(malformed)?;
                self.structure(name, &fields)?
            }
            ("struct*", [name, fields]) => {
                self.named_fields(name, fields)?.ok_or_else(malformed)?
            }
            ("hash-table", _) => self.hash_table(operands)?,
            ("regexp" | "pregexp", _) => {
                return Err(Error::new(head.span, "regular expressions are not supported"));
            }
            // A match expander.
            _ => match head.identifier().and_then(|head| self.writer.expander.meaning(head)) {
                Some(Meaning::Macro(id)) => {
                    let expansion = self.writer.expander.macro_step(id, syntax)?;
                    self.pattern(&expansion)?
                }
                Some(Meaning::Broken) => return Err(Error::REPORTED),
                _ => return Err(malformed()),
            },
        })
    }

    fn each(&mut self, patterns: &[Syntax]) -> Outcome<Vec<Pattern>> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    fn alternatives(&mut self, patterns: &[Syntax]) -> Outcome<Pattern> {
        let (count, mut parsed, mut bound) = (self.variables.len(), Vec::new(), None);
        for pattern in patterns {
            parsed.push(self.pattern(pattern)?);
            let own = self.variables.split_off(count);
            let first: &Vec<Identifier> = bound.get_or_insert_with(|| own.clone());
            let is_shared = |name: &Identifier| first.iter().any(|other| other.key() == name.key());
            if own.len() != first.len() || !own.iter().all(is_shared) {
                let message = "each alternative of `or` must bind the same variables";
                return Err(Error::new(pattern.span, message));
            }
        }
        self.variables.extend(bound.iter().flatten());
        Ok(Pattern::Or(parsed, bound.unwrap_or_default()))
    }

    fn template(&mut self, template: &Syntax) -> Outcome<Pattern> {
        let expander = &mut *self.writer.expander;
        if let Some(items) = expander.vector_items(template) {
            return self.vector(&items, Self::template);
        }
        let Datum::List(_) = template.datum else { return Ok(Pattern::Datum(template.clone())) };
        let mut list = expander.open(template);
        match list.items.as_slice() {
            [mark, pattern] if expander.word(mark) == Some("unquote") => {
                return self.pattern(pattern);
            }
            [mark, parts] if expander.word(mark) == Some("#%prefab") => {
                let parts = self.template(parts)?;
                return Ok(self.part("prefab-parts", &[], parts));
            }
            [.., mark, _] if expander.word(mark) == Some("unquote") => {
                list.tail =
                    Some(Syntax::list(list.items.split_off(list.items.len() - 2), template.span));
            }
            _ => {}
        }
        // `,@(list p ...)` stands for its patterns, and `,@p` at the end for the rest of the list.
        let (writer, count, mut items) = (&mut *self.writer, list.items.len(), Vec::new());
        for (index, item) in list.items.into_iter().enumerate() {
            match writer.expander.fixed_list(&item) {
                Some([mark, spliced])
                    if writer.expander.word(&mark) == Some("unquote-splicing") =>
                {
                    let parts = match writer.expander.head_word(&spliced) {
                        _ if index + 1 == count && list.tail.is_none() => {
                            list.tail = Some(code!(writer ("unquote" spliced)));
                            break;
                        }
                        Some("list") => writer.expander.open(&spliced).items.split_off(1),
                        _ => vec![spliced, writer.library_name("...")],
                    };
                    for part in parts {
                        let is_ellipsis = writer.expander.word(&part) == Some("...");
                        items.push(if is_ellipsis { part } else { code!(writer ("unquote" part)) });
                    }
                }
                _ => items.push(item),
            }
        }
        self.list(&items, list.tail.as_ref(), Self::template)
    }

    fn test(&mut self, operator: &str, operands: &[Syntax]) -> Pattern {
        Pattern::Test(self.probe(operator, operands))
    }

    fn part(&mut self, operator: &str, operands: &[Syntax], pattern: Pattern) -> Pattern {
        Pattern::Part(self.probe(operator, operands), Box::new(pattern))
    }

    fn probe(&mut self, operator: &str, operands: &[Syntax]) -> Probe {
        [&[self.writer.library_name(operator)], operands].concat()
    }
}
