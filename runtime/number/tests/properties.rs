//! Laws checked on seeded random numbers, with the `num` crates as an independent reference.

use brolga_number::{IntegerDivision, Integral, Number, Operator, RADIXES, Real, Rounding, parse};
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

fn for_many(mut check: impl FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(7);
    (0..2000).for_each(|_| check(&mut rng));
}

/// Favours runs of zeros and ones, where carries and roundings go wrong.
fn integer(rng: &mut Rng) -> BigInt {
    let longest = if rng.bool() { 4 } else { 40 };
    let digits =
        (0..rng.usize(..longest)).map(|_| [0, 1, 1 << 31, u32::MAX, rng.u32(..)][rng.usize(..5)]);
    let magnitude = BigInt::from(BigUint::new(digits.collect()));
    if rng.bool() { -magnitude } else { magnitude }
}

fn rational(rng: &mut Rng) -> BigRational {
    BigRational::new(integer(rng), integer(rng).abs() + 1)
}

fn flonum(rng: &mut Rng) -> f64 {
    let any = f64::from_bits(rng.u64(..));
    if rng.bool() && any.is_finite() {
        any
    } else {
        f64::from(rng.i32(..)) / 10_f64.powi(rng.i32(-15..18))
    }
}

fn real(reference: &impl ToString) -> Real {
    parse(&reference.to_string(), 10).expect("a number").parts().0.clone()
}

#[track_caller]
fn assert_same(found: impl Into<Number>, reference: &impl ToString) {
    assert_eq!(found.into().to_string(), reference.to_string());
}

#[test]
fn printed_numbers_read_back() {
    for_many(|rng| {
        let (exact, inexact) = (real(&rational(rng)), Real::Flonum(flonum(rng)));
        let any_radix = rng.u32(RADIXES);
        // From radix 19 up, `i` is a digit.
        for (number, radix) in [
            (exact.clone().into(), any_radix),
            (inexact.clone().into(), 10),
            (Number::rectangular(exact, real(&integer(rng))), rng.u32(2..19)),
            (Number::rectangular(inexact, Real::Flonum(flonum(rng))), 10),
            ((rng.f64() * 1e3).into(), any_radix),
        ] {
            let text = number.to_text(radix);
            assert!(
                parse(&text, radix).is_some_and(|back| back.is_eqv(&number)),
                "{text} in radix {radix}"
            );
        }
    });
}

#[test]
fn decimals_read_as_the_nearest_double() {
    for_many(|rng| {
        let mut text = (rng.u64(..) >> rng.u32(..64)).to_string();
        text.insert(rng.usize(..=text.len()), '.');
        assert_eq!(Ok(real(&text).to_f64()), text.parse(), "{text}");
    });
}

#[test]
fn whatever_reads_as_a_number_prints_as_the_same_one() {
    let pieces: Vec<_> = "0 1 9 f e e- . / + - # @ i #e #i #x inf.0 nan.0 é".split(' ').collect();
    for_many(|rng| {
        for _ in 0..50 {
            let text: String =
                (0..rng.usize(..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            if let Some(printed) = parse(&text, 10).map(|number| number.to_string()) {
                assert_eq!(
                    parse(&printed, 10).map(|number| number.to_string()),
                    Some(printed),
                    "{text}"
                );
            }
        }
    });
}

#[test]
fn rational_arithmetic_matches_the_reference() {
    for_many(|rng| {
        let (a, b) = (rational(rng), rational(rng));
        for operator in [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide] {
            match operator.apply(&real(&a).into(), &real(&b).into()) {
                Ok(result) => assert_same(result, &operator.on(a.clone(), b.clone())),
                Err(_) => assert!(operator == Operator::Divide && b.is_zero()),
            }
        }
        assert_eq!(real(&a).partial_cmp(&real(&b)), a.partial_cmp(&b));
        assert_same(real(&a).round(Rounding::Floor), &a.floor());
        assert_same(real(&a).round(Rounding::Ceiling), &a.ceil());
        assert_same(Number::from(real(&(&a * &a))).sqrt(), &a.abs());
    });
}

#[test]
fn integer_division_matches_the_reference() {
    for_many(|rng| {
        let (a, b) = (integer(rng), integer(rng));
        let integral = |reference: &BigInt| Integral::new(real(reference)).expect("an integer");
        assert_same(integral(&a).gcd(&integral(&b)), &a.gcd(&b));
        assert_same(integral(&a).lcm(&integral(&b)).expect("a small multiple"), &a.lcm(&b));
        if !b.is_zero() {
            for (division, reference) in [
                (IntegerDivision::TruncateQuotient, &a / &b),
                (IntegerDivision::TruncateRemainder, &a % &b),
                (IntegerDivision::FloorQuotient, a.div_floor(&b)),
                (IntegerDivision::FloorRemainder, a.mod_floor(&b)),
            ] {
                assert_same(
                    division.apply(integral(&a), &integral(&b)).expect("a divisor"),
                    &reference,
                );
            }
        }
    });
}

#[test]
fn exactness_converts_and_compares_by_true_value() {
    for_many(|rng| {
        for exact in [rational(rng), integer(rng).into()] {
            let nearest = real(&exact).to_f64();
            assert_eq!(Some(nearest), exact.to_f64(), "{exact}");
            if let Some(rounded) = BigRational::from_float(nearest) {
                assert_eq!(
                    real(&exact).partial_cmp(&Real::Flonum(nearest)),
                    exact.partial_cmp(&rounded)
                );
                assert_same(Number::from(nearest).to_exact().expect("a finite number"), &rounded);
            }
        }
    });
}
