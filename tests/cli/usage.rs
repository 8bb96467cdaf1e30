//! Wrong usage, and the commands that produce no file.

use crate::{Expect, HELLO, Project};

#[test]
fn version_and_help() {
    let project = Project::with(&[]);
    project.brolga(&["--version"]).prints(concat!("brolga ", env!("CARGO_PKG_VERSION"), "\n"));
    assert!(project.brolga(&["--help"]).succeeds().contains("build"));
    assert!(project.brolga(&["build", "--help"]).succeeds().contains("--depfile"));
}

#[test]
fn wrong_usage_is_status_2() {
    let project = Project::with(&[("a.scm", HELLO)]);
    let mistakes: [(&[&str], &str); 10] = [
        (&[], "Usage"),
        (&["biuld", "a.scm"], "'build'"),
        (&["build"], "FILE"),
        (&["run"], "FILE"),
        (&["build", "a.scm", "--fast"], "--fast"),
        (&["build", "a.scm", "-O7"], "0, 2"),
        (&["build", "a.scm", "--emit", "java"], "asm"),
        (&["build", "a.scm", "--lang", "cobol"], "r7rs"),
        (&["build", "a.scm", "--target", "riscv64"], "aarch64-unknown-linux-gnu"),
        (&["build", "a.scm", "--emit", "cps", "--depfile", "a.d"], "-o"),
    ];
    for (arguments, phrase) in mistakes {
        project.brolga(arguments).fails(2, phrase);
    }
}

#[test]
fn a_missing_file_is_named() {
    Project::with(&[]).brolga(&["nowhere.scm"]).fails(1, "nowhere.scm");
}

#[test]
fn features_describe_the_target() {
    let project = Project::with(&[]);
    for target in ["aarch64", "arm64", "aarch64-linux-gnu", "aarch64-unknown-linux-gnu"] {
        let listed =
            project.brolga(&["config", "--features", "--target", target, "-Dmine"]).succeeds();
        let has = |feature| listed.lines().any(|line| line == feature);
        assert!(has("r7rs") && has("aarch64") && has("mine") && !has("x86-64"), "{listed}");
    }
}

#[test]
fn check_reports_and_writes_nothing() {
    let project = Project::with(&[("good.scm", HELLO), ("bad.scm", "\n (if)")]);
    project.brolga(&["check", "--deny-warnings", "good.scm"]).prints("");
    assert!(!project.path("good").exists());
    project.brolga(&["check", "bad.scm"]).fails(1, "bad.scm:2:2");
    project.brolga(&["check", "--message-format", "json", "bad.scm"]).fails(1, r#""line":2"#);
}
