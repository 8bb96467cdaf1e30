//! Operations on integers, exact or not: division with remainder, divisors and multiples.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};

use crate::{Error, Real, Result, check_size};

/// A real with no fractional part.
#[derive(Clone, Debug)]
pub struct Integral {
    value: IBig,
    exact: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerDivision {
    TruncateQuotient,
    TruncateRemainder,
    FloorQuotient,
    FloorRemainder,
}

impl IntegerDivision {
    pub fn apply(self, dividend: Integral, divisor: &Integral) -> Result<Real> {
        if divisor.value.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let exact = dividend.exact && divisor.exact;
        let (quotient, remainder) = dividend.value.div_rem(&divisor.value);
        let was_rounded_up = !remainder.is_zero() && remainder.sign() != divisor.value.sign();
        let result = match self {
            Self::FloorQuotient if was_rounded_up => quotient - IBig::ONE,
            Self::FloorRemainder if was_rounded_up => remainder + &divisor.value,
            Self::TruncateQuotient | Self::FloorQuotient => quotient,
            Self::TruncateRemainder | Self::FloorRemainder => remainder,
        };
        Ok(Real::Integer(result).exact_if(exact))
    }
}

impl Integral {
    pub fn new(real: Real) -> Option<Self> {
        match real {
            Real::Integer(value) => Some(Self { value, exact: true }),
            Real::Flonum(flonum) if flonum.fract() == 0.0 => {
                Some(Self { value: real.to_rational().ok()?.into_parts().0, exact: false })
            }
            _ => None,
        }
    }

    pub fn is_odd(&self) -> bool {
        self.value.bit(0)
    }

    pub fn gcd(&self, other: &Self) -> Real {
        Real::Integer(self.exact_gcd(other)).exact_if(self.exact && other.exact)
    }

    pub fn lcm(&self, other: &Self) -> Result<Real> {
        check_size(self.value.bit_len() + other.value.bit_len())?;
        let divisor = self.exact_gcd(other);
        let multiple =
            if divisor.is_zero() { divisor } else { &self.value / divisor * &other.value };
        Ok(Real::Integer(multiple.unsigned_abs().into()).exact_if(self.exact && other.exact))
    }

    fn exact_gcd(&self, other: &Self) -> IBig {
        // dashu refuses two zeros.
        if self.value.is_zero() {
            (&other.value).unsigned_abs().into()
        } else {
            (&self.value).gcd(&other.value).into()
        }
    }
}
