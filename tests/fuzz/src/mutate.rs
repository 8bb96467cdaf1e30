//! Changes that keep parentheses balanced. Most changes to bytes get no further than the reader.

use std::ops::Range;

use fastrand::Rng;

/// What forms seldom expect to find in them.
const ODDITIES: &str = r#"() (()) #() #(a) #u8(1) "" "a" 0 -1 1.5 1/2 99999999999999999999 #t #f #\a #:a _ ... . => else
    'a `a ,a ,@a #'a #`a #,a #,@a (a) (a . b) ((a)) [a] {a} #0=(#0#) #0=(a . #0#) #0=#(#0#) #0# || é a.b a:b ~a a!b
    (begin) (values) (quote) (lambda) (define) (... ...) #;a #&a #hash() #rx"a" #x #e1e9 #!eof #!fold-case"#;

/// Gives `None` to leave the change to libFuzzer, which works on bytes.
pub fn mutate(input: &[u8], seed: u32) -> Option<Vec<u8>> {
    let mut rng = Rng::with_seed(seed.into());
    if rng.u8(..5) == 0 {
        return None;
    }
    let mut mutant = input.to_vec();
    // The expander goes on after an error, so one run can try several.
    for _ in 0..rng.usize(1..=1 + input.len() / 200) {
        let data = data(&mutant);
        let (target, other) = (rng.choice(&data)?.clone(), &mutant[rng.choice(&data)?.clone()]);
        let old = &mutant[target.clone()];
        let oddity = rng.choice(oddities())?.as_bytes();
        let new = match rng.u8(..10) {
            0 | 1 => Vec::new(),
            2 | 3 => other.to_vec(),
            4 | 5 => oddity.to_vec(),
            6 => [old, b" ", oddity].concat(),
            7 => [old, b" ", if rng.bool() { old } else { other }].concat(),
            8 => [b"(", old, b")"].concat(),
            _ => [b". ", old].concat(),
        };
        mutant.splice(target, new);
    }
    Some(mutant)
}

/// Puts one of the donor's data in place of one of the receiver's.
pub fn graft(receiver: &[u8], donor: &[u8], seed: u32) -> Vec<u8> {
    let mut rng = Rng::with_seed(seed.into());
    let mut grafted = receiver.to_vec();
    if let Some((target, graft)) = rng.choice(data(receiver)).zip(rng.choice(data(donor))) {
        grafted.splice(target, donor[graft].iter().copied());
    }
    grafted
}

/// Splits `ODDITIES` at the spaces outside parentheses.
fn oddities() -> Vec<&'static str> {
    let mut depth = 0;
    let is_gap = |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character.is_whitespace()
    };
    ODDITIES.split(is_gap).filter(|oddity| !oddity.is_empty()).collect()
}

/// Where the words and lists are, after the byte that picks the dialect.
fn data(input: &[u8]) -> Vec<Range<usize>> {
    let (mut data, mut open, mut word) = (Vec::new(), Vec::new(), 1);
    for (at, byte) in input.iter().enumerate().skip(1) {
        if byte.is_ascii_whitespace() || b"()[]".contains(byte) {
            data.extend((word < at).then_some(word..at));
            word = at + 1;
        }
        match byte {
            b'(' | b'[' => open.push(at),
            b')' | b']' => data.extend(open.pop().map(|start| start..at + 1)),
            _ => {}
        }
    }
    data
}
