//! The order in which another system would walk a hash table, on which programs' output comes to
//! depend. It follows from the hash of each key and from how the table grew.

use crate::value::Value;

/// Orders `(key . value)` pairs, which are given oldest first. `sizes` has each number of buckets
/// that the table would have in turn, with the most entries that it holds before it grows.
///
/// If some key would be hashed by its address, no program can rely on the order, and it is kept.
pub fn by_bucket(
    entries: Vec<Value>,
    hash: fn(Value) -> Option<u64>,
    sizes: impl Iterator<Item = (usize, usize)>,
) -> Vec<Value> {
    let hashed = entries.iter().map(|&entry| Some((hash(entry.as_pair()?.car())?, entry)));
    let Some(mut hashed) = hashed.collect::<Option<Vec<_>>>() else { return entries };
    // Each bucket is a stack. Growing the table takes them in order, and pushes each entry again.
    for (buckets, capacity) in sizes {
        let held = hashed.len().min(capacity + 1);
        hashed[..held].reverse();
        hashed[..held].sort_by_cached_key(|entry| entry.0 % buckets as u64);
        if hashed.len() <= capacity {
            break;
        }
    }
    hashed.into_iter().map(|entry| entry.1).collect()
}
