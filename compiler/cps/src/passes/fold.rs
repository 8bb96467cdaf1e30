//! Primitives on constants, worked out at compile time.

use brolga_layout::word;

use crate::ir::Atom;
use crate::primitive::Primitive::{self, *};

/// The result of a pure or generic primitive, if the operands settle it and it cannot fail.
pub fn fold(primitive: Primitive, operands: &[Atom]) -> Option<Atom> {
    match (primitive, *operands.first()?) {
        (CharToInteger, Atom::Word(word)) => {
            return Some(Atom::fixnum(u32::from(word::to_char(word)?).into()));
        }
        (IntegerToChar, scalar) => {
            return Some(Atom::Word(word::from_char(char::from_u32(
                scalar.as_fixnum()?.try_into().ok()?,
            )?)));
        }
        (FixnumToFlonum, integer) => return Some(Atom::flonum(integer.as_fixnum()? as f64)),
        (FlNegate, flonum) => return Some(Atom::flonum(-flonum.as_flonum()?)),
        _ => {}
    }
    let (a, b) = (operands[0], *operands.get(1)?);
    if let (Some(a), Some(b)) = (a.as_fixnum(), b.as_fixnum()) {
        return fold_fixnums(primitive, a, b)
            .filter(|&result| word::fits_fixnum(result))
            .map(Atom::fixnum);
    }
    // The processor chooses the bits of a NaN.
    fold_flonums(primitive, a.as_flonum()?, b.as_flonum()?)
        .filter(|result| !result.is_nan())
        .map(Atom::flonum)
}

fn fold_fixnums(primitive: Primitive, a: i64, b: i64) -> Option<i64> {
    match primitive {
        Add | FxAdd => a.checked_add(b),
        Subtract | FxSubtract => a.checked_sub(b),
        Multiply | FxMultiply => a.checked_mul(b),
        Quotient | FxQuotient => a.checked_div(b),
        Remainder | FxRemainder => a.checked_rem(b),
        Modulo | FxModulo => (a.checked_rem(b)? + b).checked_rem(b),
        FxAnd => Some(a & b),
        FxOr => Some(a | b),
        FxXor => Some(a ^ b),
        FxShiftLeft if (0..=60).contains(&b) => a.checked_mul(1 << b),
        FxShiftRight if (0..=60).contains(&b) => Some(a >> b),
        _ => None,
    }
}

fn fold_flonums(primitive: Primitive, a: f64, b: f64) -> Option<f64> {
    match primitive {
        Add | FlAdd => Some(a + b),
        Subtract | FlSubtract => Some(a - b),
        Multiply | FlMultiply => Some(a * b),
        Divide | FlDivide => Some(a / b),
        _ => None,
    }
}

/// The outcome of a comparison, if the operands settle it and it cannot fail.
pub fn decide(test: Primitive, a: Atom, b: Atom) -> Option<bool> {
    let ordering = match (test, a, b) {
        // Whether two flonums are `eq?` depends on how they are held.
        (Eq, Atom::Flonum(_), Atom::Flonum(_)) | (IsRecord, ..) => return None,
        (Eq | Eqv, ..) if a == b => return Some(true),
        (_, Atom::Var(_), _)
        | (_, _, Atom::Var(_))
        | (Eqv, Atom::Constant(_), Atom::Constant(_)) => return None,
        (Eq | Eqv, ..) => return Some(false),
        (_, Atom::Flonum(_), _) => a.as_flonum()?.partial_cmp(&b.as_flonum()?)?,
        _ => a.as_fixnum()?.cmp(&b.as_fixnum()?),
    };
    Some(match test {
        Less | FxLess | FlLess => ordering.is_lt(),
        LessOrEqual | FxLessOrEqual | FlLessOrEqual => ordering.is_le(),
        _ => ordering.is_eq(),
    })
}
