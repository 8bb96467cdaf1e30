//! Texts, and how the numbers that they denote are printed.

use brolga_number::parse;

/// Each row is a text, then its printed form if that differs.
#[track_caller]
fn check(rows: &str) {
    for row in rows.split(';') {
        let words: Vec<_> = row.split_whitespace().collect();
        let printed = parse(words[0], 10).map(|number| number.to_string());
        assert_eq!(printed.as_deref(), words.last().copied(), "reading {}", words[0]);
    }
}

#[test]
fn integers_and_ratios() {
    check(
        "0; -0 0; +7 7; 007 7; 9999999999999999; -123456789012345678901234567890; 6/4 3/2; -10/5 -2; 0/9 0",
    );
}

#[test]
fn decimals() {
    check(
        "1. 1.0; .5 0.5; -.0 -0.0; 0.1; 1e2 100.0; 1S2 100.0; 1d-2 0.01; 15## 1500.0; 1#.# 10.0; 1#/4 2.5",
    );
    check("+inf.0; -INF.0 -inf.0; +nan.0; -nan.0 +nan.0; 9007199254740993. 9007199254740992.0");
    check(
        "1e400 +inf.0; -1e-400 -0.0; 1e99999999999999999999999 +inf.0; 0e99999999999999999999999 0.0",
    );
}

#[test]
fn only_extremes_get_an_exponent() {
    check(
        "1e20 100000000000000000000.0; 1e21 1.0e+21; 1.5e-6 0.0000015; 1e-7 1.0e-7; 1.25e17 125000000000000000.0",
    );
    check("4.9e-324 5.0e-324; 1.7976931348623157e+308");
}

#[test]
fn prefixes() {
    check(
        "#xFf 255; #b-101 -5; #o1/10 1/8; #x1e2 482; #e#x10 16; #X#I10 16.0; #x.8 0.5; #i1/3 0.3333333333333333",
    );
    check(
        "#e1.5 3/2; #e-.0 0; #e1e25 10000000000000000000000000; #e25e-3 1/40; #e0e999999999 0; #i-0 -0.0",
    );
    check("#i1/0 +inf.0; #i0/0 +nan.0");
}

#[test]
fn complex_numbers() {
    check(
        "+i; -I -i; 1+i; 0-2i -2i; 1/2+3/4i; 1-11i; 1+0i 1; 1.5+0i 1.5; 1+0.0i 1.0+0.0i; 1e2-1e-2i 100.0-0.01i",
    );
    check(
        "+inf.0i 0.0+inf.0i; +nan.0-inf.0i; #i+i 0.0+1.0i; #e1.5+.5i 3/2+1/2i; #xa+bi 10+11i; 2@0 2; 0@1 0",
    );
    check("2@0.0 2.0+0.0i; #e2@0.0 2");
}

#[test]
fn other_texts_are_no_numbers() {
    let texts = "+ - . ... +. -> a e1 1e 1e+ 1+ 2-3 1i i +ii 1+2 1+2j 1/ /2 1/2/3 1/2.0 1.0/2 1/-2 1/2e3 3/0 1..2 --1 \
                 # #x #t #e#e1 #x#d1 #b2 #b1e1 1_000 1#1 1#.1 .# +# inf.0 +inf.1 +inf.00 #e+inf.0 #e+nan.0 1@ @1 1@+i \
                 1@2i #e1e999999999 #e1e-999999999 1é #é +iné.0 ١";
    for text in texts.split(' ').chain(["", " 1", "1 "]) {
        assert!(parse(text, 10).is_none(), "{text}");
    }
}

#[test]
fn the_radix_is_a_default() {
    let read = |text, radix| parse(text, radix).map(|number| number.to_string());
    assert_eq!(read("ff", 16).as_deref(), Some("255"));
    assert_eq!(read("#d10", 16).as_deref(), Some("10"));
    assert_eq!(read("+i", 36).as_deref(), Some("18"));
    assert_eq!(read("1", 37), None);
    assert_eq!(parse("-10.625", 10).map(|number| number.to_text(2)).as_deref(), Some("-1010.101"));
}
