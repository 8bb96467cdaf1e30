//! The patterns for lists, vectors, structs and hash tables.

use super::{ANY, Parse, Parser, Pattern, Repeat};
use crate::expander::{Error, Outcome};
use crate::racket::writer::code;
use crate::syntax::{Identifier, Syntax};

impl Parser<'_, '_> {
    /// How many items an ellipsis asks for: `...` and `___` none, `..2` and `__2` two.
    pub(super) fn repetition(&self, syntax: &Syntax) -> Option<usize> {
        match self.writer.expander.word(syntax)? {
            "..." | "___" => Some(0),
            word => word.strip_prefix("..").or(word.strip_prefix("__"))?.parse().ok(),
        }
    }

    pub(super) fn list(
        &mut self,
        items: &[Syntax],
        tail: Option<&Syntax>,
        parse: Parse<Self>,
    ) -> Outcome<Pattern> {
        let [first, rest @ ..] = items else {
            return tail
                .map_or(Ok(Pattern::Datum(Syntax::list(Vec::new(), self.writer.span))), |tail| {
                    parse(self, tail)
                });
        };
        if let Some(least) = rest.first().and_then(|next| self.repetition(next)) {
            // What it binds are lists, which the items cannot be compared with.
            let outer = std::mem::take(&mut self.variables);
            let item = parse(self, first)?;
            let variables = std::mem::replace(&mut self.variables, outer);
            let is_bound =
                |name: &Identifier| self.variables.iter().any(|it| it.key() == name.key());
            let (repeated, new): (Vec<_>, Vec<_>) = variables.iter().copied().partition(is_bound);
            self.variables.extend(new);
            if let ([_], None, 0, Pattern::Bind(_), []) = (rest, tail, least, &item, &*repeated) {
                return Ok(Pattern::And(vec![self.test("list?", &[]), item]));
            }
            let tail = self.list(&rest[1..], tail, parse)?;
            return Ok(Pattern::Repeat(Box::new(Repeat {
                item,
                variables,
                repeated,
                least,
                tail,
            })));
        }
        let (first, rest) = (parse(self, first)?, self.list(rest, tail, parse)?);
        Ok(self.pair(first, rest))
    }

    fn pair(&mut self, first: Pattern, rest: Pattern) -> Pattern {
        Pattern::And(vec![
            self.test("pair?", &[]),
            self.part("car", &[], first),
            self.part("cdr", &[], rest),
        ])
    }

    /// Each pattern in turn is tried on every way to take one item out of the list.
    pub(super) fn unordered(&mut self, items: &[Syntax]) -> Outcome<Pattern> {
        let is_repeated = matches!(items, [_, last] if self.repetition(last).is_some());
        let Some((first, rest)) = items.split_first().filter(|_| !is_repeated) else {
            return self.list(items, None, Self::pattern);
        };
        let (first, rest) = (self.pattern(first)?, self.unordered(rest)?);
        let choice = self.pair(first, rest);
        let search = Repeat {
            item: ANY,
            variables: Vec::new(),
            repeated: Vec::new(),
            least: 0,
            tail: self.pair(choice, ANY),
        };
        Ok(self.part("ways-to-take-one", &[], Pattern::Repeat(Box::new(search))))
    }

    pub(super) fn vector(&mut self, items: &[Syntax], parse: Parse<Self>) -> Outcome<Pattern> {
        let mut steps = vec![self.test("vector?", &[])];
        if items.iter().any(|item| self.repetition(item).is_some()) {
            let list = self.list(items, None, parse)?;
            steps.push(self.part("vector->list", &[], list));
            return Ok(Pattern::And(steps));
        }
        let length = Pattern::Datum(self.writer.number(items.len()));
        steps.push(self.part("vector-length", &[], length));
        for (index, item) in items.iter().enumerate() {
            let (index, item) = (self.writer.number(index), parse(self, item)?);
            steps.push(self.part("vector-ref", &[index], item));
        }
        Ok(Pattern::And(steps))
    }

    pub(super) fn object(
        &mut self,
        test: &str,
        getters: &[&str],
        parts: &[Syntax],
    ) -> Outcome<Pattern> {
        let mut steps = vec![self.test(test, &[])];
        for (getter, part) in getters.iter().zip(self.each(parts)?) {
            steps.push(self.part(getter, &[], part));
        }
        Ok(Pattern::And(steps))
    }

    pub(super) fn structure(&mut self, name: &Syntax, fields: &[Syntax]) -> Outcome<Pattern> {
        let wanted = self.writer.expander.expect_struct(name)?.fields.len();
        if fields.len() != wanted {
            let (shown, found) = (self.writer.expander.show(name), fields.len());
            let message =
                format!("wrong number of fields for `{shown}`: it has {wanted}, not {found}");
            return Err(Error::new(name.span, message));
        }
        self.indexed_fields(name, fields.iter().cloned().enumerate().collect())
    }

    /// Gives nothing unless `fields` is a list of names with patterns.
    pub(super) fn named_fields(
        &mut self,
        name: &Syntax,
        fields: &Syntax,
    ) -> Outcome<Option<Pattern>> {
        let expander = &mut *self.writer.expander;
        let (found, mut indexed) = (expander.expect_struct(name)?, Vec::new());
        let Some(fields) = expander.proper_list(fields) else { return Ok(None) };
        for field in fields {
            let Some([label, pattern]) = expander.fixed_list(&field) else { return Ok(None) };
            indexed.push((found.field_index(expander, &label)?, pattern));
        }
        self.indexed_fields(name, indexed).map(Some)
    }

    fn indexed_fields(&mut self, name: &Syntax, fields: Vec<(usize, Syntax)>) -> Outcome<Pattern> {
        let handle = self.writer.expander.expect_struct(name)?.handle.clone();
        let mut steps = vec![self.test("is-struct", std::slice::from_ref(&handle))];
        for (index, field) in fields {
            let (index, field) = (self.writer.number(index), self.pattern(&field)?);
            steps.push(self.part("struct-field", &[handle.clone(), index], field));
        }
        Ok(Pattern::And(steps))
    }

    /// The entries are matched as a list in no order, which may hold others too.
    pub(super) fn hash_table(&mut self, entries: &[Syntax]) -> Outcome<Pattern> {
        let is_open = entries.last().is_none_or(|last| self.repetition(last).is_none());
        let writer = &mut *self.writer;
        let mut items: Vec<_> = (entries.iter())
            .map(|entry| match writer.expander.fixed_list(entry) {
                Some([key, value]) => code!(writer ("cons" key value)),
                None => entry.clone(),
            })
            .collect();
        if is_open {
            items.extend([writer.library_name("_"), writer.library_name("...")]);
        }
        let entries = self.unordered(&items)?;
        Ok(Pattern::And(vec![self.test("hash?", &[]), self.part("hash->list", &[], entries)]))
    }
}
