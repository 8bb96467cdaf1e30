//! Results at the edges: exactness, signed zeros, branch cuts and values beyond the range of doubles.

use brolga_number::{Number, Operator, Real, Result, Rounding, parse};

/// Each row is `function argument... result`. A result after `~` may be off by a few roundings.
#[track_caller]
fn check(rows: &str) {
    for row in rows.split(';') {
        let words: Vec<_> = row.split_whitespace().collect();
        let [function, arguments @ .., expected] = &words[..] else { panic!("short row: {row}") };
        let arguments: Vec<_> = arguments.iter().map(|text| number(text)).collect();
        match (call(function, &arguments), expected.strip_prefix('~')) {
            (Ok(found), Some(near)) => {
                assert!(is_near(&found, &number(near)), "{row}: got {found}")
            }
            (Ok(found), None) => {
                assert_eq!(found.to_string(), number(expected).to_string(), "{row}")
            }
            (Err(error), _) => assert_eq!(format!("{error:?}"), *expected, "{row}"),
        }
    }
}

fn number(text: &str) -> Number {
    parse(text, 10).unwrap_or_else(|| panic!("not a number: {text}"))
}

fn is_near(found: &Number, expected: &Number) -> bool {
    let near = |a: &Real, b: &Real| {
        a.is_exact() == b.is_exact() && (a.to_f64() - b.to_f64()).abs() <= 1e-14 * b.to_f64().abs()
    };
    near(found.parts().0, expected.parts().0) && near(found.parts().1, expected.parts().1)
}

fn call(function: &str, arguments: &[Number]) -> Result<Number> {
    Ok(match (function, arguments) {
        ("+", [a, b]) => Operator::Add.apply(a, b)?,
        ("-", [a, b]) => Operator::Subtract.apply(a, b)?,
        ("*", [a, b]) => Operator::Multiply.apply(a, b)?,
        ("/", [a, b]) => Operator::Divide.apply(a, b)?,
        ("expt", [a, b]) => a.expt(b)?,
        ("log", [a, b]) => a.log_in_base(b)?,
        ("atan", [Number::Real(y), Number::Real(x)]) => y.atan2(x)?.into(),
        ("rationalize", [Number::Real(x), Number::Real(y)]) => x.rationalize(y).into(),
        ("round", [Number::Real(x)]) => x.round(Rounding::Nearest).into(),
        ("exact", [z]) => z.to_exact()?,
        ("sqrt", [z]) => z.sqrt(),
        ("magnitude", [z]) => z.magnitude().into(),
        ("angle", [z]) => z.angle().into(),
        ("exp", [z]) => z.exp(),
        ("log", [z]) => z.log(),
        ("sin", [z]) => z.sin(),
        ("cos", [z]) => z.cos(),
        ("tan", [z]) => z.tan(),
        ("asin", [z]) => z.asin(),
        ("acos", [z]) => z.acos(),
        ("atan", [z]) => z.atan()?,
        _ => panic!("no such function: {function}"),
    })
}

#[test]
fn mixed_exactness() {
    check(
        "* 0 1.5 0.0; + 0 -0.0 0.0; / 1.5 0 +inf.0; / 0 0.0 +nan.0; / 1 0 DivisionByZero; / +i 0 DivisionByZero",
    );
    check(
        "* #e1e400 1e-300 ~1e100; / 1e-300 #e1e-400 ~1e100; * #e1e400 0.0 0.0; - #e1e400 +inf.0 -inf.0",
    );
    check("+ #e1e400 0.0 +inf.0; / #e-1e-400 0.0 -inf.0; * #e1e400 +nan.0 +nan.0");
    check(
        "exact 0.125 1/8; exact -0.0 0; exact 2.0+0.0i 2; exact +inf.0 NotFinite; exact 1+nan.0i NotFinite",
    );
}

#[test]
fn complex_arithmetic() {
    check(
        "* +i +i -1; / 1+2i 3+4i 11/25+2/25i; - 1+i +i 1; * 2 +inf.0+1.0i +inf.0+2.0i; + 1 1.0-0.0i 2.0-0.0i",
    );
    check("/ 1e300+1e300i 1e300+1e300i 1.0+0.0i; / 1 0.0+2.0i 0.0-0.5i; - 1 2.0+3.0i -1.0-3.0i");
    check(
        "magnitude 3+4i 5; magnitude 3e300+4e300i ~5e300; magnitude -0.0 0.0; angle 5 0; angle 0 0",
    );
    check("angle -1 ~3.141592653589793; angle #e1e400+1e400i ~0.7853981633974483");
}

#[test]
fn rounding() {
    check(
        "round 5/2 2; round 7/2 4; round -5/2 -2; round -7/2 -4; round -1/2 0; round -5/3 -2; round -0.5 -0.0",
    );
    check(
        "rationalize 3/10 1/10 1/3; rationalize -3/10 -1/10 -1/3; rationalize 1/4 1/4 0; rationalize 5/2 1/2 2",
    );
    check("rationalize 22/7 0 22/7; rationalize .3 1/10 #i1/3; rationalize 3 +inf.0 0.0");
    check("rationalize +inf.0 3 +inf.0; rationalize +inf.0 +inf.0 +nan.0");
}

#[test]
fn square_roots() {
    check(
        "sqrt 16/9 4/3; sqrt -4 +2i; sqrt -3-4i 1-2i; sqrt +2i 1+i; sqrt #e1e400 #e1e200; sqrt -0.0 -0.0",
    );
    check(
        "sqrt -4.0 +2.0i; sqrt -1.0-0.0i +1.0i; sqrt -inf.0 +inf.0i; sqrt +nan.0 +nan.0; sqrt 3.0-4.0i 2.0-1.0i",
    );
    check("sqrt #e1e401 ~3.1622776601683794e200; sqrt #e-1e-401 ~+3.1622776601683794e-201i");
    check("sqrt 1.5e308+1.5e308i ~1.3456077332491150e154+5.5736897274590130e153i");
}

#[test]
fn powers() {
    check(
        "expt 0 0 1; expt 0.0 0 1.0; expt 0 0.0 1.0; expt 0 1.0 0.0; expt 0 1/2 0; expt 0 1+i 0; expt 1 +i 1",
    );
    check(
        "expt 0 -1 DivisionByZero; expt 0 -1/2 DivisionByZero; expt 0 +i Undefined; expt -0.0 -1 -inf.0",
    );
    check(
        "expt -2/3 -3 -27/8; expt 1+i 8 16; expt 8/27 2/3 4/9; expt -4 3/2 -8i; expt 4 0.5 2.0; expt -2 3.0 -8.0",
    );
    check(
        "expt -4.0 0.5 +2.0i; expt -8 1/3 ~1.0+1.7320508075688772i; expt 2 +i ~.7692389013639721+.6389612763136348i",
    );
    check(
        "expt -1 #e1e30 1; expt +i 100000000000000000003 -i; expt -1.0 100000000000000000001 -1.0",
    );
    check(
        "expt 2 #e1e12 TooLarge; expt 1/2 #e1e30 TooLarge; expt 1+i #e1e12 TooLarge; expt 0.5 #e1e30 0.0",
    );
    check(
        "expt #e1e400 0.25 ~1e100; expt #e1e400 -0.5 ~1e-200; expt #e1e400 3.0 +inf.0; expt 2 #e1e-30 1.0",
    );
}

#[test]
fn logarithms() {
    check(
        "exp 0 1; log 1 0; log 0 -inf.0; log -1 ~+3.141592653589793i; log -1.0-0.0i ~-3.141592653589793i",
    );
    check(
        "log #e1e1000 ~2302.585092994046; log #e1e-1000 ~-2302.585092994046; log 1.0+1e-10i ~5e-21+1e-10i",
    );
    check(
        "log 1000 10 3.0; log 536870912 2 29.0; log 81 3 ~4.0; log 1 7 0; log 5 1 +inf.0; log 1 1 DivisionByZero",
    );
    check("exp 1+i ~1.4686939399158851+2.2873552871788423i; exp 1000.0+0.0i +inf.0+0.0i");
}

#[test]
fn trigonometry() {
    check(
        "sin 0 0; cos 0 1; acos 1 0; atan 0 1 0; atan 0 0 Undefined; atan +i Undefined; atan -0.0 1 -0.0",
    );
    check(
        "sin 1+2i ~3.165778513216168+1.959601041421606i; cos 1+2i ~2.0327230070196656-3.0518977991518i",
    );
    check("tan 1+2i ~0.0338128260798967+1.0147936161466335i; tan 1-1000i -1.0i");
    check(
        "asin 2 ~1.5707963267948966-1.3169578969248166i; asin -2 ~-1.5707963267948966+1.3169578969248166i",
    );
    check("acos 2 ~+1.3169578969248166i; acos 1+2i ~1.1437177404024204-1.528570919480998i");
    check(
        "atan 1+2i ~1.3389725222944935+0.40235947810852507i; atan -2i ~-1.5707963267948966-0.5493061443340549i",
    );
    check("atan #e1e400 #e2e400 ~0.4636476090008061; atan 0 -1 ~3.141592653589793");
}
