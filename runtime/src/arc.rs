//! What the Arc dialect needs of the runtime: the order of a table's keys. Arc's tables are the
//! mutable ones of Racket 8, so this follows how that hashes Arc's values.

use crate::bucket_order::by_bucket;
use crate::racket_hash::{FIXNUM_MASK, POSITIVE_MASK, hash_of_characters, hash_of_name, mixed};
use crate::value::{Value, View};

/// Racket looks at only part of a key that has more pairs than this.
const MOST_PAIRS: u32 = 40;

crate::export! {
    /// Puts a table's `(key . value)` pairs, given oldest first, in the order of Racket's buckets.
    fn arc_order(cx, entries: Value) -> Value {
        let sizes = (3..usize::BITS).map(|power| (1 << power, 1 << power));
        let entries = by_bucket(entries.elements().collect(), hash, sizes);
        cx.heap.list(entries.into_iter())
    }
}

fn hash(key: Value) -> Option<u64> {
    let mut pairs_left = MOST_PAIRS;
    hash_of_tree(key, &mut pairs_left).map(folded)
}

/// The table mixes a hash's high bits, sign and all, into the low ones that choose the bucket.
fn folded(hash: u64) -> u64 {
    let signed = ((hash << 3) as i64 >> 3) as u64;
    [32, 16, 8].into_iter().fold(signed, |hash, bits| hash ^ (hash >> bits & ((1 << bits) - 1)))
}

fn hash_of_tree(mut key: Value, pairs_left: &mut u32) -> Option<u64> {
    let mut hash = 0;
    while let Some(pair) = key.as_pair() {
        *pairs_left = pairs_left.checked_sub(1)?;
        hash = mixed((hash + hash_of_tree(pair.car(), pairs_left)?) & FIXNUM_MASK, 1);
        key = pair.cdr();
    }
    Some((hash + hash_of_atom(key)?) & FIXNUM_MASK)
}

fn hash_of_atom(key: Value) -> Option<u64> {
    Some(match key.view() {
        View::Fixnum(integer) => integer as u64 & POSITIVE_MASK,
        View::Char(character) => character.into(),
        View::Boolean(true) => hash_of_name(&['t']),
        View::Boolean(false) => hash_of_name(&['n', 'i', 'l']),
        View::Symbol(symbol) => hash_of_name(symbol.name().as_slice()),
        View::String(string) => hash_of_string(string.as_slice()),
        _ => return None,
    })
}

/// Of a long string, only the two ends and a sample of the rest count.
fn hash_of_string(text: &[char]) -> u64 {
    if text.len() <= 16 {
        return hash_of_characters(text.iter());
    }
    let ends = text[..5].iter().chain(&text[text.len() - 5..]);
    hash_of_characters(ends.chain(text[5..].iter().step_by(text.len() / 16)))
}
