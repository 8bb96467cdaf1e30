//! That each optimisation fires, and holds back where it must, judged on the CPS form.
//!
//! In the programs under `tests/optimiser`, a line `;; NAME has: TEXT` or `;; NAME lacks: TEXT` is a
//! claim about all versions of the procedure NAME together. `program` stands for the whole dump.

use std::fs;
use std::path::Path;

use crate::{Expect, Project};

#[test]
fn every_claim_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/optimiser");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let faults: Vec<String> = paths.flat_map(|path| false_claims(&path)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The dump leaves out the standard library, so this one is judged on the object's symbols.
#[test]
fn an_arithmetic_hook_is_kept_only_if_it_is_called() {
    let project = Project::with(&[("a.scm", "(write (lambda (a b) (/ a b)))")]);
    project.brolga(&["build", "a.scm", "--emit", "obj"]).succeeds();
    let symbols = project.command("nm", &["a.o"]).succeeds();
    assert!(symbols.contains("generic-divide") && !symbols.contains("generic-modulo"), "{symbols}");
}

fn false_claims(path: &Path) -> Vec<String> {
    let arguments = ["build", path.to_str().unwrap(), "--emit", "cps"];
    let dump = Project::with(&[]).brolga(&arguments).env("BROLGA_VERIFY", "1").succeeds();
    let source = fs::read_to_string(path).unwrap();
    let claims: Vec<_> = source.lines().filter_map(Claim::parse).collect();
    assert!(!claims.is_empty(), "{} claims nothing", path.display());
    let judge = |claim: &Claim| {
        let code = code_of(&dump, claim.name);
        (code.is_empty() || code.contains(claim.text) != claim.is_present)
            .then(|| format!("{}: {claim:?}\n{code}", path.display()))
    };
    claims.iter().filter_map(judge).collect()
}

#[derive(Debug)]
struct Claim<'a> {
    name: &'a str,
    is_present: bool,
    text: &'a str,
}

impl<'a> Claim<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (name, rest) = line.strip_prefix(";; ")?.split_once(' ')?;
        let (verb, text) = rest.split_once(": ")?;
        ["has", "lacks"].contains(&verb).then_some(Self { name, is_present: verb == "has", text })
    }
}

fn code_of(dump: &str, name: &str) -> String {
    let is_wanted = |code: &&str| name == "program" || code.starts_with(&format!("{name}#"));
    dump.split("function ").filter(is_wanted).collect()
}
