//! `--coverage`.

use crate::{Expect, Project, USES_LIBRARY, library};

const SIGN: &str = "\
(define (sign n)
  (cond ((< n 0) 'negative)
        ((= n 0)
         'zero)
        (else 'positive)))
(define (never) (display 0))
(display (sign (string->number (cadr (command-line)))))
";

/// The rows of the report that start with `kind`, without it.
fn rows(project: &Project, report: &str, kind: &str) -> String {
    let text = String::from_utf8(project.read(report)).unwrap();
    text.lines().filter_map(|line| line.strip_prefix(kind)).collect::<Vec<_>>().join(" ")
}

#[test]
fn runs_add_up_and_show_the_clause_never_taken() {
    let project = Project::with(&[("sign.scm", SIGN)]);
    for level in ["-O0", "-O2"] {
        project.brolga(&["run", "--coverage", level, "sign.scm", "-1"]).prints("negative");
    }
    project.brolga(&["run", "--coverage", "-O2", "sign.scm", "1"]).prints("positive");
    let rows = |kind| rows(&project, "brolga.lcov", kind);
    assert_eq!(rows("DA:"), "1,3 2,3 3,1 4,0 5,1 6,3 7,3");
    assert_eq!(rows("BRDA:"), "2,0,0,2 4,0,0,0 5,0,0,1");
    assert_eq!(rows("FNDA:"), "3,sign 0,never");
    assert_eq!(["LF:", "LH:", "BRF:", "BRH:"].map(rows), ["7", "6", "3", "2"]);
    assert_eq!(rows("SF:"), project.path("sign.scm").canonicalize().unwrap().to_str().unwrap());

    project.write("sign.scm", "(display 1)");
    project.brolga(&["run", "--coverage", "sign.scm"]).prints("1");
    assert_eq!(rows("DA:"), "1,1");
}

#[test]
fn programs_share_a_report_however_they_end() {
    let fails = "(case 1\n((1 2) (car (list)))\n((3) 0))\n(display 1)";
    let project =
        Project::with(&[("a.scm", USES_LIBRARY), ("words.sld", &library("w")), ("b.scm", fails)]);
    let run = |file| {
        let mut command = project.brolga(&["run", "--coverage", file]);
        command.env("BROLGA_COVERAGE", "all.info");
        command
    };
    run("a.scm").prints("w");
    run("b.scm").fails(70, "car");
    assert_eq!(rows(&project, "all.info", "DA:"), "1,1 1,1 1,1 2,1 3,0 4,0");
    assert_eq!(rows(&project, "all.info", "BRDA:"), "2,0,0,1 3,0,0,0 3,0,1,0");
}

#[test]
fn another_kind_of_file_is_left_whole() {
    let project = Project::with(&[("a.scm", "(display 1)"), ("brolga.lcov", "notes")]);
    project.brolga(&["run", "--coverage", "a.scm"]).fails(0, "cannot write coverage");
    assert_eq!(project.read("brolga.lcov"), b"notes");
}
