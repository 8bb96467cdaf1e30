//! The hash codes that Racket 8 gives text. The order of a table depends on them, in Racket and in Arc.

/// Racket works out hashes in fixnums of 61 bits.
pub const FIXNUM_MASK: u64 = (1 << 61) - 1;
pub const POSITIVE_MASK: u64 = FIXNUM_MASK >> 1;

pub fn mixed(hash: u64, part: u64) -> u64 {
    let spread = hash.wrapping_add((hash + part) << 10) & FIXNUM_MASK;
    spread ^ spread >> 6
}

/// The hash of a string, from those of its characters that count.
pub fn hash_of_characters<'a>(characters: impl Iterator<Item = &'a char>) -> u64 {
    let hash = characters.fold(523_658_599, |hash, &character| mixed(hash, character.into()));
    if hash > POSITIVE_MASK { !hash & POSITIVE_MASK } else { hash }
}

/// The hash of a symbol, by the steps of Bob Jenkins's one-at-a-time hash.
pub fn hash_of_name(name: &[char]) -> u64 {
    let hash = name.iter().fold(401_887_359 + name.len() as u64, |hash, &character| {
        let spread = hash.wrapping_add(character.into()).wrapping_mul(1025);
        spread ^ spread >> 6
    });
    hash & POSITIVE_MASK
}
