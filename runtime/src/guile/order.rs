//! How Guile 3.0 hashes keys and grows a table, from which the order of a walk follows.

use crate::bucket_order::by_bucket;
use crate::value::{Value, View};

const BUCKET_COUNTS: [usize; 20] = [
    31, 61, 113, 223, 443, 883, 1759, 3517, 7027, 14051, 28099, 56197, 112363, 224717, 449419,
    898823, 1797641, 3595271, 7190537, 14381041,
];
/// How far into a pair the hash looks.
const DEPTH: u32 = 10;

/// `size` is what the table was made with.
pub fn in_walking_order(handles: Vec<Value>, size: usize) -> Vec<Value> {
    let counts = BUCKET_COUNTS.into_iter().filter(|&count| count >= size);
    by_bucket(handles, hash, counts.map(|count| (count, count * 9 / 10)))
}

pub fn hash(key: Value) -> Option<u64> {
    hash_within(key, DEPTH)
}

fn hash_within(key: Value, depth: u32) -> Option<u64> {
    // The numbers are the words that Guile has for these values.
    Some(match key.view() {
        View::Fixnum(integer) => of_word((integer << 2 | 2) as u64),
        View::Char(character) => of_word(u64::from(character) << 8 | 0x0c),
        View::Boolean(truth) => of_word(if truth { 0x404 } else { 0x4 }),
        View::Null => of_word(0x304),
        View::String(string) => of_text(string.as_slice()),
        View::Symbol(symbol) => of_text(symbol.name().as_slice()),
        View::Pair(_) if depth == 0 => of_word(0),
        View::Pair(pair) => {
            hash_within(pair.car(), depth / 2)? ^ hash_within(pair.cdr(), depth / 2)?
        }
        _ => return None,
    })
}

/// Thomas Wang's mixer for 64 bits.
fn of_word(mut key: u64) -> u64 {
    key = (!key).wrapping_add(key << 21);
    for (shift, factor) in [(24, 265), (14, 21), (28, (1 << 31) + 1)] {
        key = (key ^ key >> shift).wrapping_mul(factor);
    }
    key >> 2
}

/// Bob Jenkins's lookup3, with a word for each character.
fn of_text(text: &[char]) -> u64 {
    let mut state = [0xdead_beef_u32.wrapping_add((text.len() as u32) << 2).wrapping_add(47); 3];
    let mut groups = text.chunks(3).peekable();
    while let Some(group) = groups.next() {
        state.iter_mut().zip(group).for_each(|(word, &c)| *word = word.wrapping_add(c.into()));
        if groups.peek().is_some() {
            for (step, turn) in [4, 6, 8, 16, 19, 4].into_iter().enumerate() {
                let [a, b, c] = [step, step + 1, step + 2].map(|index| index % 3);
                state[a] = state[a].wrapping_sub(state[c]) ^ state[c].rotate_left(turn);
                state[c] = state[c].wrapping_add(state[b]);
            }
        } else {
            for (step, turn) in [14, 11, 25, 16, 4, 14, 24].into_iter().enumerate() {
                let (this, last) = ((step + 2) % 3, state[(step + 1) % 3]);
                state[this] = (state[this] ^ last).wrapping_sub(last.rotate_left(turn));
            }
        }
    }
    (u64::from(state[2]) << 32 | u64::from(state[1])) >> 2
}
