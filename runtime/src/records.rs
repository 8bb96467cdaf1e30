//! Record types. A type is a key, which leads to the description `(name field ...)`.

use brolga_layout::header::RecordKey;

use crate::Context;
use crate::failure::{Failure, Outcome};
use crate::value::Value;

/// The definitions that were not settled at compile time. Their indices follow the unit's own.
#[derive(Default)]
pub struct RecordTypes {
    descriptions: Vec<Value>,
    serial: usize,
}

impl RecordTypes {
    pub fn roots(&mut self) -> impl Iterator<Item = *mut u64> {
        self.descriptions.iter_mut().map(|description| std::ptr::from_mut(description).cast())
    }
}

impl Context {
    pub fn record_description(&self, key: RecordKey) -> Value {
        let mut descriptions =
            self.tables.record_descriptions().iter().chain(&self.record_types.descriptions);
        descriptions.nth(key.description()).copied().unwrap_or(Value::FALSE)
    }
}

crate::export! {
    /// The key of a new type.
    fn record_type(cx, description: Value) -> Outcome<Value> {
        let types = &mut cx.record_types;
        let index = types.descriptions.iter().position(|&known| known == description).unwrap_or_else(|| {
            types.descriptions.push(description);
            types.descriptions.len() - 1
        });
        let index = cx.tables.record_descriptions().len() + index;
        let field_count = description.elements().skip(1).count();
        if index >= RecordKey::MAX_DESCRIPTIONS || field_count > RecordKey::MAX_FIELDS {
            return Err(Failure::new("too many record types or fields, in", &[description]));
        }
        types.serial += 1;
        Ok(Value::fixnum(RecordKey::new(field_count, index, types.serial).0 as i64))
    }
}
