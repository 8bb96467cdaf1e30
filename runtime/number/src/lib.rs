//! Scheme's numeric tower, apart from any heap: the reader, the compiler and the runtime share it.

#![forbid(unsafe_code)]

pub use dashu_int::IBig;
pub use dashu_ratio::RBig;

#[derive(Clone, Debug)]
pub enum Number {
    Real(Real),
    /// Real and imaginary parts. The imaginary part is never an exact zero.
    Complex(Real, Real),
}

#[derive(Clone, Debug)]
pub enum Real {
    Integer(IBig),
    /// Never has the denominator 1.
    Ratio(RBig),
    Flonum(f64),
}
