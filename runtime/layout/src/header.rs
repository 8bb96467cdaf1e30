//! Objects in memory. A pair is two bare words. Every other object starts with a header, which
//! holds its kind in the low byte and its length above. No value looks like a header, so the
//! collector can walk a run of objects word by word.

use crate::word::{self, PAYLOAD_SHIFT};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    // The three sequences have codes below 4, so one shift makes a header its length as a fixnum.
    Vector = 0,
    /// Unicode scalar values, four bytes each.
    String = 1,
    Bytevector = 2,
    /// A code address, then captured values.
    Procedure = 8,
    /// Fields. The header's payload is a [`RecordKey`].
    Record = 9,
    /// Its name, a string, and the hash of that name, a fixnum.
    Symbol = 10,
    /// Its name, a symbol, and a zero that makes it as long as a symbol.
    Keyword = 11,
    /// One value: the place of an assigned variable.
    Box = 12,
    /// Stack frames that a continuation holds.
    Frames = 13,
    /// A pointer to Rust data, dropped when the object dies.
    Foreign = 14,
    // Numbers come last, so one comparison finds them.
    Flonum = 16,
    /// 64-bit digits of the magnitude, least first, with no leading zero. Never fits a fixnum.
    PositiveBignum = 17,
    NegativeBignum = 18,
    /// Numerator and denominator, in lowest terms.
    Ratio = 19,
    /// Real and imaginary parts.
    Complex = 20,
}

/// Shifting a sequence's header right by this gives its length as a fixnum.
pub const FIXNUM_LENGTH_SHIFT: u32 = PAYLOAD_SHIFT - word::TAG_BITS;
/// No sequence is longer, so sums of a few lengths are still fixnums.
pub const MAX_LENGTH: usize = 1 << 48;
/// Every object has room for a forwarding address.
pub const MIN_WORDS: usize = 2;
/// A symbol or a keyword has this many fields.
pub const NAME_FIELDS: usize = 2;

impl Kind {
    pub const fn byte(self) -> u64 {
        word::low_byte(self as u64)
    }

    pub const fn header(self, payload: usize) -> u64 {
        (payload as u64) << PAYLOAD_SHIFT | self.byte()
    }

    /// The tag of a value that points at such an object.
    pub const fn tag(self) -> u64 {
        match self {
            Kind::Vector => word::VECTOR_TAG,
            Kind::Procedure => word::PROCEDURE_TAG,
            _ => word::OBJECT_TAG,
        }
    }

    pub const fn is_kind_of(self, header: u64) -> bool {
        header & 0xff == self.byte()
    }
}

pub const fn payload(header: u64) -> usize {
    (header >> PAYLOAD_SHIFT) as usize
}

/// The size of an object, header and padding included.
#[inline]
pub const fn object_words(header: u64) -> usize {
    let payload = payload(header);
    let body = if Kind::Record.is_kind_of(header) {
        RecordKey(payload as u64).field_count()
    } else if Kind::String.is_kind_of(header) {
        payload.div_ceil(2)
    } else if Kind::Bytevector.is_kind_of(header) {
        payload.div_ceil(word::BYTES)
    } else {
        payload
    };
    if body == 0 { MIN_WORDS } else { body + 1 }
}

/// Whether the word is the header of an object whose body is not a plain run of values.
#[inline]
pub const fn starts_raw_object(word: u64) -> bool {
    const RAW: u32 = 1 << Kind::String as u32
        | 1 << Kind::Bytevector as u32
        | 1 << Kind::Frames as u32
        | 1 << Kind::Foreign as u32
        | 1 << Kind::Flonum as u32
        | 1 << Kind::PositiveBignum as u32
        | 1 << Kind::NegativeBignum as u32;
    word & word::TAG_MASK == word::IMMEDIATE_TAG && RAW >> (word as u8 >> word::TAG_BITS) & 1 == 1
}

/// A record type. Instances carry it in their header, so a type test is one comparison.
///
/// From the low end: the number of fields, the index of the definition's description, and a serial
/// number that tells apart the types made by running one definition many times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecordKey(pub u64);

impl RecordKey {
    const FIELD_BITS: u32 = 12;
    const DESCRIPTION_BITS: u32 = 20;
    const SERIAL_BITS: u32 = 24;
    pub const MAX_FIELDS: usize = (1 << Self::FIELD_BITS) - 1;
    pub const MAX_DESCRIPTIONS: usize = 1 << Self::DESCRIPTION_BITS;

    pub const fn new(field_count: usize, description: usize, serial: usize) -> Self {
        let serial = serial % (1 << Self::SERIAL_BITS);
        Self(
            ((serial << Self::DESCRIPTION_BITS | description) << Self::FIELD_BITS | field_count)
                as u64,
        )
    }

    pub const fn field_count(self) -> usize {
        self.0 as usize & Self::MAX_FIELDS
    }

    pub const fn description(self) -> usize {
        (self.0 as usize >> Self::FIELD_BITS) % Self::MAX_DESCRIPTIONS
    }

    pub const fn header(self) -> u64 {
        Kind::Record.header(self.0 as usize)
    }
}
