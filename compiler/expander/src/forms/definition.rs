//! `define-values` and `syntax-error`, with the helpers for forms that write definitions.

use brolga_reader::Span;

use super::Usage;
use crate::expander::{Error, Expander, Outcome};
use crate::syntax::{Datum, Identifier, Syntax};

/// The values pass through a vector, from which each name is defined.
pub fn values(expander: &mut Expander, usage: &Usage) -> Outcome<Syntax> {
    let span = usage.span;
    let [formals, producer] = usage.operands.as_slice() else {
        return Err(usage.needs("its names and one expression"));
    };
    let list = expander.open(formals);
    let names: Vec<Syntax> = list.items.into_iter().chain(list.tail).collect();
    let all = expander.core_identifier("values", span);
    let all = hidden(expander, all);
    let bindings =
        Syntax::list(vec![Syntax::list(vec![formals.clone(), producer.clone()], span)], span);
    let vector = expander.core_form("%vector", names.clone(), span);
    let received = expander.core_form("let-values", [bindings, vector], span);
    let mut definitions = vec![expander.core_form("define", [all.into(), received], span)];
    for (index, name) in names.iter().enumerate() {
        let operands = [all.into(), number(expander, index, span)];
        definitions.push(define(expander, usage.identifier(name)?, "%vector-ref", operands, span));
    }
    Ok(expander.core_form("begin", definitions, span))
}

pub fn syntax_error(expander: &mut Expander, usage: &Usage) -> Outcome<Syntax> {
    let Some(message) = usage.operands.first().and_then(|message| expander.string(message)) else {
        return Err(usage.needs("a message, as a string"));
    };
    let mut words = vec![message.to_owned()];
    words.extend(usage.operands[1..].iter().map(|irritant| expander.show(irritant)));
    Err(Error::new(usage.span, words.join(" ")))
}

/// `(define name (operator operand ...))`, where the operator is the core library's.
pub fn define(
    expander: &mut Expander,
    name: Identifier,
    operator: &str,
    operands: impl IntoIterator<Item = Syntax>,
    span: Span,
) -> Syntax {
    let value = expander.core_form(operator, operands, span);
    expander.core_form("define", [name.into(), value], span)
}

/// An identifier of the same spelling that differs from every other.
pub fn hidden(expander: &mut Expander, name: Identifier) -> Identifier {
    Identifier { scopes: expander.sets.fresh(), ..name }
}

pub fn number(expander: &mut Expander, value: usize, span: Span) -> Syntax {
    Syntax::new(Datum::Constant(expander.literals.count(value)), span)
}
