//! `brolga run`: what passes through it, and its cache.

use std::fs::{self, File};
use std::time::SystemTime;
use std::{env, thread};

use crate::{BROLGA, Expect, HELLO, Project, USES_LIBRARY, library};

#[test]
fn arguments_streams_and_status_pass_through() {
    let program = "(write (command-line)) (write (read-line) (current-error-port)) (exit 7)";
    let project = Project::with(&[("a.scm", program), ("input", "a line\n")]);
    let mut run = project.brolga(&["run", "-O0", "a.scm", "--help", "-O2", "--", "é b"]);
    let (output, message) = run.stdin(File::open(project.path("input")).unwrap()).exits(7);
    assert_eq!(output, r#"("a.scm" "--help" "-O2" "--" "é b")"#);
    assert_eq!(message, r#""a line""#);
    assert_eq!(project.brolga(&["a.scm", "--", "x"]).exits(7).0, r#"("a.scm" "--" "x")"#);
}

#[test]
fn a_script_runs_by_its_first_line() {
    let project = Project::with(&[]);
    project.write_script("greet", &format!("#!{BROLGA}\n{HELLO}"));
    project.command("./greet", &[]).prints("hello");
}

#[test]
fn a_program_may_come_from_a_pipe() {
    let project = Project::with(&[]);
    for word in ["one", "two"] {
        let line = format!("echo '(display (quote {word}))' | \"$0\" run /dev/stdin");
        project.command("sh", &["-c", &line, BROLGA]).prints(word);
    }
}

#[test]
fn a_second_run_needs_no_linker() {
    let project = Project::with(&[("a.scm", HELLO)]);
    project.brolga(&["a.scm"]).prints("hello");
    project.write("a.scm", HELLO);
    project.brolga(&["a.scm"]).env("PATH", "").prints("hello");
}

#[test]
fn a_change_to_any_input_rebuilds() {
    let main = format!("(import (scheme base)) {USES_LIBRARY} (include \"more.scm\")");
    let project =
        Project::with(&[("a.scm", &main), ("more.scm", ""), ("words.sld", &library("one"))]);
    let run = || project.brolga(&["run", "-I", "first", "a.scm"]);
    run().prints("one");
    project.write("words.sld", &library("two"));
    run().prints("two");
    project.write("more.scm", "(display 3)");
    run().prints("two3");
    project.write("first/words.sld", &library("shadow"));
    run().prints("shadow3");
    project.write("a.scm", HELLO);
    run().prints("hello");
    fs::remove_file(project.path("a.scm")).unwrap();
    run().fails(1, "a.scm");
}

#[test]
fn a_change_of_options_rebuilds() {
    let project = Project::with(&[("a.scm", "(display (cond-expand (loud 'on) (else 'off)))")]);
    project.brolga(&["a.scm"]).prints("off");
    project.brolga(&["-D", "loud", "a.scm"]).prints("on");
}

#[test]
fn runs_at_once_do_not_disturb_each_other() {
    let project = Project::with(&[("a.scm", HELLO)]);
    thread::scope(|scope| {
        for _ in 0..6 {
            scope.spawn(|| project.brolga(&["a.scm"]).prints("hello"));
        }
    });
}

#[test]
fn the_cache_drops_what_was_used_longest_ago() {
    let project = Project::with(&[("a.scm", HELLO), ("cache/brolga/run/old", "")]);
    let old = File::create(project.path("cache/brolga/run/old")).unwrap();
    old.set_len(1 << 30).unwrap();
    old.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    project.brolga(&["a.scm"]).prints("hello");
    assert!(!project.path("cache/brolga/run/old").exists());
    project.brolga(&["a.scm"]).env("PATH", "").prints("hello");
}

#[test]
fn an_emptied_entry_is_built_again() {
    let project = Project::with(&[("a.scm", HELLO)]);
    project.brolga(&["a.scm"]).prints("hello");
    let entries = fs::read_dir(project.path("cache/brolga/run")).unwrap();
    let mut paths = entries.map(|entry| entry.unwrap().path());
    fs::write(paths.find(|path| path.extension().is_none()).unwrap(), "").unwrap();
    project.brolga(&["a.scm"]).prints("hello");
}

#[test]
fn no_cache_folder_is_needed() {
    let project = Project::with(&[("a.scm", HELLO), ("cache", "a file in the folder's way")]);
    let temporary = project.path("temporary");
    fs::create_dir(&temporary).unwrap();
    project.brolga(&["a.scm"]).env("TMPDIR", &temporary).prints("hello");
    project.brolga(&["a.scm"]).env_remove("XDG_CACHE_HOME").env_remove("HOME").prints("hello");
    assert_eq!(fs::read_dir(temporary).unwrap().count(), 0);
}

#[test]
fn another_target_is_refused() {
    let other = if env::consts::ARCH == "aarch64" { "x86_64" } else { "aarch64" };
    let project = Project::with(&[("a.scm", HELLO)]);
    project.brolga(&["run", "--target", other, "a.scm"]).fails(2, "qemu");
}
