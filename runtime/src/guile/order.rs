//! The order in which Guile 3.0 would walk a hash table, on which programs' output comes to depend.
//! It follows from the hash of each key and from how the table grew.

use crate::value::{Value, View};

const BUCKET_COUNTS: [usize; 20] = [
    31, 61, 113, 223, 443, 883, 1759, 3517, 7027, 14051, 28099, 56197, 112363, 224717, 449419,
    898823, 1797641, 3595271, 7190537, 14381041,
];
/// How far into a pair the hash looks.
const DEPTH: u32 = 10;

/// If Guile would hash some key by its address, no program can rely on the order, and it is kept.
pub fn by_bucket(handles: Vec<Value>, size: usize) -> Vec<Value> {
    let hashed = handles.iter().map(|&handle| Some((hash(handle.as_pair()?.car())?, handle)));
    let Some(mut entries) = hashed.collect::<Option<Vec<_>>>() else { return handles };
    // Each bucket is a stack. Growing the table takes them in order, and pushes each entry again.
    for count in BUCKET_COUNTS.into_iter().filter(|&count| count >= size) {
        let held = entries.len().min(count * 9 / 10 + 1);
        entries[..held].reverse();
        entries[..held].sort_by_key(|entry| entry.0 % count as u64);
        if entries.len() <= count * 9 / 10 {
            break;
        }
    }
    entries.into_iter().map(|entry| entry.1).collect()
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
