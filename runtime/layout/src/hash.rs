//! The hash function. A symbol holds the hash of its name, so the compiler needs it too.

/// Takes in words one by one.
#[derive(Clone, Copy, Default)]
pub struct Hash(u64);

impl Hash {
    /// The golden ratio's fraction, and that of pi.
    const FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
    const OFFSET: u64 = 0x243f_6a88_85a3_08d3;

    /// Folding the two halves of a product lets every bit of the word reach every bit of the state.
    #[inline]
    pub fn add(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ Self::OFFSET) * u128::from(Self::FACTOR);
        self.0 = product as u64 ^ (product >> u64::BITS) as u64;
    }

    /// Three characters fit a word.
    #[inline]
    pub fn add_text(&mut self, text: &[char]) {
        let pack = |chars: &[char]| chars.iter().fold(0, |word, &c| word << 21 | u64::from(c));
        let (triples, rest) = text.as_chunks::<3>();
        triples.iter().for_each(|triple| self.add(pack(triple)));
        self.add(pack(rest) | (text.len() as u64) << 42);
    }

    #[inline]
    pub fn finish(self) -> u32 {
        (self.0 ^ self.0 >> u32::BITS) as u32
    }
}

#[inline]
pub fn of_text(text: &[char]) -> u32 {
    let mut hash = Hash::default();
    hash.add_text(text);
    hash.finish()
}
