//! Making numbers in their normal form, and moving between exact and inexact.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::{Error, Number, Real, Result};

impl Number {
    pub fn rectangular(re: Real, im: Real) -> Self {
        if im.is_exact_zero() {
            Self::Real(re)
        } else if re.is_exact() == im.is_exact() {
            Self::Complex(re, im)
        } else {
            Self::Complex(re.to_inexact(), im.to_inexact())
        }
    }

    pub fn polar(magnitude: Real, angle: &Real) -> Self {
        if magnitude.is_exact_zero() || angle.is_exact_zero() {
            return Self::Real(magnitude);
        }
        let (magnitude, angle) = (magnitude.to_f64(), angle.to_f64());
        Self::Complex(Real::Flonum(magnitude * angle.cos()), Real::Flonum(magnitude * angle.sin()))
    }

    pub fn to_exact(&self) -> Result<Self> {
        let (re, im) = self.parts();
        Ok(Self::rectangular(re.to_rational()?.into(), im.to_rational()?.into()))
    }

    pub fn to_inexact(&self) -> Self {
        match self {
            Self::Real(real) => Self::Real(real.to_inexact()),
            Self::Complex(re, im) => Self::Complex(re.to_inexact(), im.to_inexact()),
        }
    }
}

impl Real {
    /// The nearest double, with ties to even.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Integer(integer) => integer.to_f64().value(),
            Self::Ratio(ratio) => ratio.to_f64().value(),
            Self::Flonum(flonum) => *flonum,
        }
    }

    pub(crate) fn to_inexact(&self) -> Self {
        Self::Flonum(self.to_f64())
    }

    pub(crate) fn to_rational(&self) -> Result<RBig> {
        match self {
            Self::Integer(integer) => Ok(integer.clone().into()),
            Self::Ratio(ratio) => Ok(ratio.clone()),
            Self::Flonum(flonum) => RBig::try_from(*flonum).map_err(|_| Error::NotFinite),
        }
    }
}

impl From<RBig> for Real {
    fn from(rational: RBig) -> Self {
        if rational.is_int() { Self::Integer(rational.into_parts().0) } else { Self::Ratio(rational) }
    }
}

impl From<i64> for Real {
    fn from(integer: i64) -> Self {
        Self::Integer(integer.into())
    }
}

impl From<Real> for Number {
    fn from(real: Real) -> Self {
        Self::Real(real)
    }
}

impl From<IBig> for Number {
    fn from(integer: IBig) -> Self {
        Self::Real(Real::Integer(integer))
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::Real(integer.into())
    }
}

impl From<f64> for Number {
    fn from(flonum: f64) -> Self {
        Self::Real(Real::Flonum(flonum))
    }
}
