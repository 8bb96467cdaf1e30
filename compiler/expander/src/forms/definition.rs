//! The forms that stand for several definitions, and `syntax-error`.
//! The procedures of a record type are macros in the library's `core/syntax.scm`.

use brolga_number::{Number, Real};
use brolga_reader::Span;

use super::Usage;
use crate::expander::{Error, Expander, Outcome};
use crate::literal::{FALSE, TRUE, UNSPECIFIED};
use crate::syntax::{Datum, Identifier, Syntax};
use crate::tree::Literal;

pub const RECORD_SHAPE: &str = "(define-record-type name (constructor field ...) predicate \
    (field accessor) or (field accessor modifier) ...)";

/// A record's header has this much room for its size.
const MAX_FIELDS: usize = 4095;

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
    let mut definitions = vec![expander.core_form("define", [all.clone(), received], span)];
    for (index, name) in names.iter().enumerate() {
        let operands = [all.clone(), number(expander, index, span)];
        definitions.push(define(expander, usage.identifier(name)?, "%vector-ref", operands, span));
    }
    Ok(expander.core_form("begin", definitions, span))
}

struct Field {
    name: Identifier,
    /// The accessor and then the modifier, if it has them.
    procedures: Vec<Identifier>,
    span: Span,
}

pub fn record_type(expander: &mut Expander, usage: &Usage) -> Outcome<Syntax> {
    let span = usage.span;
    let [name, constructor, predicate, fields @ ..] = usage.operands.as_slice() else {
        return Err(usage.needs("a name, a constructor and a predicate"));
    };
    let name = usage.identifier(name)?;
    let fields = parse_fields(expander, usage, fields)?;
    let key = hidden(expander, name);
    let description = std::iter::once(name).chain(fields.iter().map(|field| field.name));
    let description = Syntax::list(description.map(Syntax::from).collect(), span);
    let description = expander.core_form("quote", [description], span);
    let record_type = expander.core_form("%record-type", [description], span);
    let mut definitions = vec![expander.core_form("define", [key.clone(), record_type], span)];

    let constructor = parse_constructor(expander, usage, constructor, &fields)?;
    if constructor.as_ref().is_none_or(|(constructor, _)| constructor.key() != name.key()) {
        definitions.push(expander.core_form("define", [name.into(), key.clone()], span));
    }
    if let Some((constructor, parameters)) = constructor {
        let values = fields.iter().map(|field| {
            match parameters.iter().find(|parameter| parameter.key() == field.name.key()) {
                Some(&parameter) => parameter.into(),
                None => Syntax::new(Datum::Constant(UNSPECIFIED), span),
            }
        });
        let values = Syntax::list(values.collect(), span);
        let parameters = Syntax::list(parameters.into_iter().map(Syntax::from).collect(), span);
        let operands = [key.clone(), parameters, values];
        definitions.push(define(expander, constructor, "record-constructor", operands, span));
    }
    if !matches!(predicate.datum, Datum::Constant(FALSE | TRUE)) {
        let predicate = usage.identifier(predicate)?;
        definitions.push(define(expander, predicate, "record-predicate", [key.clone()], span));
    }
    let plain_name = expander.name(name).trim_start_matches('<').trim_end_matches('>');
    let expected = expander.literals.add(Literal::String(format!("a record of type {plain_name}")));
    let expected = Syntax::new(Datum::Constant(expected), span);
    for (index, field) in fields.iter().enumerate() {
        for (&procedure, maker) in
            field.procedures.iter().zip(["record-accessor", "record-modifier"])
        {
            let index = number(expander, index, span);
            let operands = [key.clone(), index, procedure.into(), expected.clone()];
            definitions.push(define(expander, procedure, maker, operands, field.span));
        }
    }
    Ok(expander.core_form("begin", definitions, span))
}

fn parse_fields(expander: &mut Expander, usage: &Usage, forms: &[Syntax]) -> Outcome<Vec<Field>> {
    if let Some(extra) = forms.get(MAX_FIELDS) {
        return Err(Error::new(extra.span, format!("a record has at most {MAX_FIELDS} fields")));
    }
    let mut fields: Vec<Field> = Vec::new();
    for form in forms {
        let parts = expander.proper_list(form).unwrap_or_else(|| vec![form.clone()]);
        if !(1..=3).contains(&parts.len()) {
            return Err(usage.expected(form, "a field, its accessor and perhaps its modifier"));
        }
        let name = usage.identifier(&parts[0])?;
        if fields.iter().any(|other| other.name.key() == name.key()) {
            let message = format!("the field `{}` appears twice", expander.name(name));
            return Err(Error::new(name.span, message));
        }
        let procedures =
            parts[1..].iter().map(|it| usage.identifier(it)).collect::<Outcome<_>>()?;
        fields.push(Field { name, procedures, span: form.span });
    }
    Ok(fields)
}

/// The constructor's name and parameters. A bare name takes every field, and `#f` means none.
fn parse_constructor(
    expander: &mut Expander,
    usage: &Usage,
    form: &Syntax,
    fields: &[Field],
) -> Outcome<Option<(Identifier, Vec<Identifier>)>> {
    if let Datum::Constant(FALSE) = form.datum {
        return Ok(None);
    }
    if let Some(name) = form.identifier() {
        return Ok(Some((name, fields.iter().map(|field| field.name).collect())));
    }
    let items = expander.proper_list(form).unwrap_or_default();
    let [name, parameters @ ..] = items.as_slice() else {
        return Err(usage.expected(form, "a constructor and its fields"));
    };
    let parameters = parameters.iter().map(|parameter| {
        let parameter = usage.identifier(parameter)?;
        if fields.iter().any(|field| field.name.key() == parameter.key()) {
            return Ok(parameter);
        }
        let message = format!("`{}` is not a field of this record type", expander.name(parameter));
        Err(usage.malformed(parameter.span, message))
    });
    Ok(Some((usage.identifier(name)?, parameters.collect::<Outcome<_>>()?)))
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
fn define(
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
fn hidden(expander: &mut Expander, name: Identifier) -> Syntax {
    Identifier { scopes: expander.sets.fresh(), ..name }.into()
}

fn number(expander: &mut Expander, value: usize, span: Span) -> Syntax {
    let literal = Literal::Number(Number::Real(Real::Integer(value.into())));
    Syntax::new(Datum::Constant(expander.literals.add(literal)), span)
}
