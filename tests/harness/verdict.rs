//! Compares what a process did with what its case expects.

use std::process::Output;
use std::sync::LazyLock;

use libtest_mimic::Failed;
use regex_lite::Regex;

use crate::case::Expectation;

static PLACE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\.(scm|sld|rkt|arc):\d+:\d+").unwrap());

pub fn judge(actual: &Output, expected: &Expectation, doing: &str) -> Result<(), Failed> {
    let message = String::from_utf8_lossy(&actual.stderr);
    let mut faults = Vec::new();
    match actual.status.code() {
        Some(status) if status == expected.status => {}
        Some(124) => faults.push("timed out".into()),
        _ => faults.push(format!("expected status {}, got {}", expected.status, actual.status)),
    }
    faults.extend(first_difference(&expected.output, &actual.stdout));
    for phrase in expected.phrases.iter().filter(|phrase| !message.contains(*phrase)) {
        faults.push(format!("standard error lacks `{phrase}`"));
    }
    if expected.names_a_place && !PLACE.is_match(&message) {
        faults.push("standard error lacks FILE:LINE:COLUMN".into());
    }
    if expected.phrases.is_empty() && !message.is_empty() {
        faults.push("standard error is not empty".into());
    }
    if faults.is_empty() {
        return Ok(());
    }
    Err(format!("{doing}: {}\n{message}", faults.join("\n")).into())
}

fn first_difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    let [expected, actual] = [expected, actual]
        .map(|text| text.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let at =
        (0..expected.len().max(actual.len())).find(|&at| expected.get(at) != actual.get(at))?;
    let [expected, actual] = [expected, actual].map(|lines| match lines.get(at) {
        Some(line) => format!("{:?}", String::from_utf8_lossy(line)),
        None => "the end of the output".into(),
    });
    Some(format!("output differs at line {}\n  expected {expected}\n       got {actual}", at + 1))
}
