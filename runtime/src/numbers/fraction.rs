//! Exact rationals on the heap. Common factors are cancelled before multiplying (Knuth, section 4.5.1),
//! which keeps the operands of each gcd short.

use std::cmp::Ordering;

use brolga_number::{Error, Operator, Result};

use super::integer::Integer;
use crate::heap::Heap;
use crate::value::{FromValue, Value, View};

/// In lowest terms, with a positive denominator, which is 1 for an integer.
#[derive(Clone, Copy)]
pub struct Fraction {
    pub numerator: Integer,
    pub denominator: Integer,
}

impl Fraction {
    #[inline]
    pub fn of(value: Value) -> Option<Self> {
        let (above, below) = match value.view() {
            View::Ratio(above, below) => (above, below),
            _ => (value, Value::fixnum(1)),
        };
        Some(Self {
            numerator: Integer::from_value(above)?,
            denominator: Integer::from_value(below)?,
        })
    }

    pub fn operate(self, heap: &mut Heap, operator: Operator, other: Self) -> Result<Value> {
        let result = match operator {
            Operator::Add => self.combine(heap, other, Integer::add)?,
            Operator::Subtract => self.combine(heap, other, Integer::subtract)?,
            Operator::Multiply => self.multiply(heap, other)?,
            Operator::Divide => other.reciprocal(heap)?.multiply(heap, self)?,
        };
        Ok(match result.denominator {
            Integer::Fixnum(1) => result.numerator.value(),
            denominator => heap.ratio(result.numerator.value(), denominator.value()),
        })
    }

    pub fn compare(self, heap: &mut Heap, other: Self) -> Result<Ordering> {
        let left = self.numerator.multiply(heap, other.denominator)?;
        Ok(left.compare(other.numerator.multiply(heap, self.denominator)?))
    }

    /// Adds or subtracts, over the least common denominator.
    fn combine(
        self,
        heap: &mut Heap,
        other: Self,
        join: fn(Integer, &mut Heap, Integer) -> Integer,
    ) -> Result<Self> {
        let shared = self.denominator.gcd(heap, other.denominator);
        let own_part = self.denominator.quotient(heap, shared);
        let left = other.denominator.quotient(heap, shared).multiply(heap, self.numerator)?;
        let right = own_part.multiply(heap, other.numerator)?;
        let total = join(left, heap, right);
        let cancelled = total.gcd(heap, shared);
        let denominator = other.denominator.quotient(heap, cancelled).multiply(heap, own_part)?;
        Ok(Self { numerator: total.quotient(heap, cancelled), denominator })
    }

    fn multiply(self, heap: &mut Heap, other: Self) -> Result<Self> {
        let (a, d) = cancel(heap, self.numerator, other.denominator);
        let (c, b) = cancel(heap, other.numerator, self.denominator);
        Ok(Self { numerator: a.multiply(heap, c)?, denominator: b.multiply(heap, d)? })
    }

    fn reciprocal(self, heap: &mut Heap) -> Result<Self> {
        match self.numerator {
            Integer::Fixnum(0) => Err(Error::DivisionByZero),
            below if below.is_negative() => Ok(Self {
                numerator: self.denominator.negate(heap),
                denominator: below.negate(heap),
            }),
            below => Ok(Self { numerator: self.denominator, denominator: below }),
        }
    }
}

fn cancel(heap: &mut Heap, numerator: Integer, denominator: Integer) -> (Integer, Integer) {
    let common = numerator.gcd(heap, denominator);
    (numerator.quotient(heap, common), denominator.quotient(heap, common))
}
