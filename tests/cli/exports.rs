//! Each library of R7RS-small exports exactly the names that the report lists for it.

use std::collections::BTreeSet;

use crate::{Expect, Project};

/// A paragraph for each library: its name on the first line, then its exports.
const REPORT: &str = include_str!("r7rs-exports.txt");

fn libraries() -> Vec<(&'static str, &'static str)> {
    REPORT.split("\n\n").map(|paragraph| paragraph.split_once('\n').unwrap()).collect()
}

#[test]
fn every_listed_name_can_be_imported() {
    let sets =
        libraries().into_iter().map(|(name, exports)| format!("(only (scheme {name}) {exports})"));
    let program = format!("(import {})", sets.collect::<String>());
    Project::with(&[("main.scm", &program)]).brolga(&["check", "main.scm"]).prints("");
}

#[test]
fn no_other_library_or_name_is_exported() {
    let sources = brolga_library::FILES.iter().filter(|file| file.0.starts_with("scheme/"));
    assert_eq!((sources.count(), libraries().len()), (16, 16));
    for (name, listed) in libraries() {
        let path = format!("scheme/{name}.sld");
        let (_, source) = brolga_library::FILES.iter().find(|file| file.0 == path).unwrap();
        let (_, exports) = source.split_once("(export").unwrap();
        let exported: BTreeSet<_> =
            exports.trim_end().trim_end_matches(')').split_whitespace().collect();
        assert_eq!(exported, listed.split_whitespace().collect(), "(scheme {name})");
    }
}
