//! Making, copying, joining and converting vectors, strings and bytevectors.

use std::ops::Range;

use super::lists::proper_length;
use super::{range_of, slice_of};
use crate::failure::{Failure, Outcome};
use crate::value::{Array, Bytevector, FromValue, Str, Value, Vector, argument};

crate::export! {
    fn make_vector(cx, length: usize, fill: Value) -> Outcome<Vector> {
        cx.heap.make_vector(length, fill)
    }

    fn make_string(cx, length: usize, fill: char) -> Outcome<Str> {
        cx.heap.make_string(length, fill)
    }

    fn make_bytevector(cx, length: usize, fill: u8) -> Outcome<Bytevector> {
        cx.heap.make_bytevector(length, fill)
    }

    fn vector_copy(cx, vector: Vector, start: usize, end: usize) -> Outcome<Vector> {
        Ok(cx.heap.vector_from(slice_of(&vector, start, end)?))
    }

    fn string_copy(cx, string: Str, start: usize, end: usize) -> Outcome<Str> {
        Ok(cx.heap.string_from_chars(slice_of(&string, start, end)?))
    }

    fn bytevector_copy(cx, bytes: Bytevector, start: usize, end: usize) -> Outcome<Bytevector> {
        Ok(cx.heap.bytevector_from(slice_of(&bytes, start, end)?))
    }

    fn vector_copy_into(cx, to: Vector, at: usize, from: Vector, start: usize, end: usize) -> Outcome<()> {
        range_to_copy(to, at, from, start, end).map(|range| cx.heap.vector_copy(to, at, from, range))
    }

    fn string_copy_into(_cx, to: Str, at: usize, from: Str, start: usize, end: usize) -> Outcome<()> {
        range_to_copy(to, at, from, start, end).map(|range| to.copy_from(at, from, range))
    }

    fn bytevector_copy_into(_cx, to: Bytevector, at: usize, from: Bytevector, start: usize, end: usize) -> Outcome<()> {
        range_to_copy(to, at, from, start, end).map(|range| to.copy_from(at, from, range))
    }

    fn vector_fill(cx, vector: Vector, fill: Value, start: usize, end: usize) -> Outcome<()> {
        range_of(vector, start, end).map(|range| cx.heap.vector_fill(vector, range, fill))
    }

    fn string_fill(_cx, string: Str, fill: char, start: usize, end: usize) -> Outcome<()> {
        range_of(string, start, end).map(|range| string.fill(range, fill))
    }

    fn vector_append(cx, vectors: Value) -> Outcome<Vector> {
        let joined = cx.heap.make_vector(total_length::<Value>(vectors)?, Value::fixnum(0))?;
        for (at, part) in placed_parts(vectors) {
            cx.heap.vector_copy(joined, at, part, 0..part.len());
        }
        Ok(joined)
    }

    fn bytevector_append(cx, bytevectors: Value) -> Outcome<Bytevector> {
        let joined = cx.heap.make_bytevector(total_length::<u8>(bytevectors)?, 0)?;
        placed_parts(bytevectors).for_each(|(at, part)| joined.write(at, part.as_slice()));
        Ok(joined)
    }

    fn string_append_two(cx, a: Str, b: Str) -> Outcome<Str> {
        cx.heap.concatenate_strings([a.as_slice(), b.as_slice()].into_iter())
    }

    fn string_append(cx, strings: Value) -> Outcome<Str> {
        let strings: Vec<Str> = strings.elements().map(argument).collect::<Outcome<_>>()?;
        cx.heap.concatenate_strings(strings.iter().map(Str::as_slice))
    }

    fn list_to_vector(cx, list: Value) -> Outcome<Vector> {
        let vector = cx.heap.make_vector(proper_length(list)?, Value::fixnum(0))?;
        list.elements().enumerate().for_each(|(index, element)| cx.heap.vector_set(vector, index, element));
        Ok(vector)
    }

    fn list_to_string(cx, list: Value) -> Outcome<Str> {
        let string = cx.heap.make_string(proper_length(list)?, '\0')?;
        store_all(list.elements(), |at, element| string.write(at, element)).map(|()| string)
    }

    fn list_to_bytevector(cx, list: Value) -> Outcome<Bytevector> {
        let bytes = cx.heap.make_bytevector(proper_length(list)?, 0)?;
        store_all(list.elements(), |at, element| bytes.write(at, element)).map(|()| bytes)
    }

    fn vector_to_string(cx, vector: Vector, start: usize, end: usize) -> Outcome<Str> {
        let elements = slice_of(&vector, start, end)?;
        let string = cx.heap.make_string(elements.len(), '\0')?;
        store_all(elements.iter().copied(), |at, element| string.write(at, element)).map(|()| string)
    }

    fn string_to_vector(cx, string: Str, start: usize, end: usize) -> Outcome<Vector> {
        let characters = slice_of(&string, start, end)?;
        let vector = cx.heap.make_vector(characters.len(), Value::fixnum(0))?;
        for (index, &character) in characters.iter().enumerate() {
            cx.heap.vector_set(vector, index, Value::char(character));
        }
        Ok(vector)
    }

    fn vector_to_list(cx, vector: Vector, start: usize, end: usize) -> Outcome<Value> {
        Ok(cx.heap.list(slice_of(&vector, start, end)?.iter().copied()))
    }

    fn string_to_list(cx, string: Str, start: usize, end: usize) -> Outcome<Value> {
        Ok(cx.heap.list(slice_of(&string, start, end)?.iter().copied().map(Value::char)))
    }
}

/// The range of `from`, if it has those elements and `to` has room for them from `at` on.
#[inline]
fn range_to_copy<T: Copy>(
    to: Array<T>,
    at: usize,
    from: Array<T>,
    start: usize,
    end: usize,
) -> Outcome<Range<usize>> {
    let range = range_of(from, start, end)?;
    if at + range.len() > to.len() {
        return Err(Failure::new(
            format!("no room at index {at} for a length of {}, in", range.len()),
            &[to.value()],
        ));
    }
    Ok(range)
}

/// Checks that a list holds only sequences of one kind, and adds up their lengths.
fn total_length<T: Copy>(parts: Value) -> Outcome<usize>
where
    Array<T>: FromValue,
{
    parts.elements().map(|part| argument::<Array<T>>(part).map(Array::len)).sum()
}

/// Each sequence in a list, with the index at which it starts once they are joined.
fn placed_parts<T: Copy>(parts: Value) -> impl Iterator<Item = (usize, Array<T>)>
where
    Array<T>: FromValue,
{
    let parts = parts.elements().filter_map(Array::from_value);
    parts.scan(0, |at, part| Some((std::mem::replace(at, *at + part.len()), part)))
}

/// Converts each value to an element, and hands it to `store` with its index.
fn store_all<T: FromValue>(
    values: impl Iterator<Item = Value>,
    store: impl Fn(usize, &[T]),
) -> Outcome<()> {
    values
        .enumerate()
        .try_for_each(|(index, value)| argument(value).map(|element| store(index, &[element])))
}
