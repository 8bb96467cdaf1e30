//! What compiled code finds out inline, for the interpreter, which knows no value's kind in advance.

use brolga_layout::header;
use brolga_layout::kinds::Kinds;
use brolga_layout::word;

use super::{Value, View};

impl Value {
    #[inline]
    pub fn kind(self) -> Kinds {
        match self.view() {
            View::Fixnum(_) => Kinds::FIXNUM,
            View::Flonum(_) if word::is_pointer(self.0) => Kinds::BOXED_FLONUM,
            View::Flonum(_) => Kinds::SMALL_FLONUM,
            View::Bignum(_) => Kinds::BIGNUM,
            View::Ratio(..) => Kinds::RATIO,
            View::Complex(..) => Kinds::COMPLEX,
            View::Boolean(false) => Kinds::FALSE,
            View::Boolean(true) => Kinds::TRUE,
            View::Char(_) => Kinds::CHAR,
            View::Null => Kinds::NULL,
            View::Eof => Kinds::EOF,
            View::Unspecified => Kinds::UNSPECIFIED,
            View::Pair(_) => Kinds::PAIR,
            View::Vector(_) => Kinds::VECTOR,
            View::String(_) => Kinds::STRING,
            View::Bytevector(_) => Kinds::BYTEVECTOR,
            View::Symbol(_) => Kinds::SYMBOL,
            View::Keyword(_) => Kinds::KEYWORD,
            View::Record(_) => Kinds::RECORD,
            View::Box(_) => Kinds::BOX,
            View::Procedure(_) => Kinds::PROCEDURE,
            View::Foreign => Kinds::OPAQUE,
        }
    }

    /// The length of a vector, string or bytevector. Anything else has none.
    pub fn length(self) -> usize {
        let is_sequence = self.kind().overlaps(Kinds::VECTOR | Kinds::STRING | Kinds::BYTEVECTOR);
        if is_sequence { header::payload(self.header()) } else { 0 }
    }

    /// The words of a record, box, complex number or procedure. Anything else has none.
    #[inline]
    pub fn fields(&self) -> &[Value] {
        match self.view() {
            View::Record(record) => self.body(record.key().field_count()),
            View::Box(_) | View::Complex(..) | View::Procedure(_) => {
                self.body(header::payload(self.header()))
            }
            _ => &[],
        }
    }
}
