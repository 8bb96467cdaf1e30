//! The example projects, built by their own build systems, and debuggers on what Brolga writes.

use std::env::consts::ARCH;
use std::fs;
use std::path::Path;

use crate::c::Host;
use crate::{BROLGA, Expect, Project, has_tools, targets};

fn copy_of_example(name: &str) -> Project {
    let project = Project::with(&[]);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples").join(name);
    for file in fs::read_dir(folder).unwrap().flatten().filter(|file| file.path().is_file()) {
        fs::copy(file.path(), project.path("").join(file.file_name())).unwrap();
    }
    project
}

#[test]
fn the_makefile_example() {
    if !has_tools(&["make"]) {
        return;
    }
    for &target in targets() {
        let host = Host { project: copy_of_example("make"), target };
        let mut make = host.project.command("make", &["--always-make"]);
        make.env("BROLGA", BROLGA).env("TARGET", target);
        make.args((target != ARCH).then(|| format!("CC={target}-linux-gnu-gcc"))).succeeds();
        host.run("./shapes", &[]).prints(
            "a circle has area 3.14\nshapes.scm:12:11: unknown shape: blob\na group of 2 has area 6.79\n",
        );
    }
}

#[test]
fn the_cmake_example() {
    if !has_tools(&["cmake", "make", "ninja"]) {
        return;
    }
    for generator in ["Unix Makefiles", "Ninja"] {
        let (project, compiler) = (copy_of_example("cmake"), format!("-DBROLGA={BROLGA}"));
        project.command("cmake", &["-B", "out", "-G", generator, &compiler]).succeeds();
        let build = || project.command("cmake", &["--build", "out"]).succeeds();
        assert!(build().contains("Generating libpricing.a"));
        assert!(!build().contains("Generating libpricing.a"), "{generator} built it twice");
        project.command("out/quotes", &[]).prints(&format!(
            "staff, 2: 2665 cents\n{}:6:31: the quantity is negative: -1\n\
             anyone, 250: 424788 cents\n",
            project.path("pricing.scm").display()
        ));
    }
}

#[test]
fn the_sqlite_example() {
    if has_tools(&["make", "sqlite3"]) {
        let project = copy_of_example("sqlite");
        project.command("make", &["--always-make"]).env("BROLGA", BROLGA).succeeds();
        let rows = "(\"brolga\" \"130\")\n(\"emu\" \"175\")\nno such table: fish\n";
        project.command("./birds", &[]).prints(rows);
    }
}

#[test]
fn ninja_follows_the_depfile() {
    if !has_tools(&["ninja"]) {
        return;
    }
    let rules = format!(
        "rule scheme\n  command = '{BROLGA}' build $in -I 'my libs' -o $out --depfile $out.d\n  \
         depfile = $out.d\n  deps = gcc\nbuild a: scheme a.scm\n"
    );
    let project = Project::with(&[("a.scm", crate::USES_LIBRARY), ("build.ninja", &rules)]);
    for word in ["first", "second"] {
        project.write("my libs/words.sld", &crate::library(word));
        project.command("ninja", &[]).succeeds();
        project.command("./a", &[]).prints(word);
        assert!(project.command("ninja", &[]).succeeds().contains("no work to do"));
    }
}

#[test]
fn gdb_stops_at_a_line_and_shows_scheme_frames() {
    if !has_tools(&["gdb"]) {
        return;
    }
    let program = "(define (inner x)
                     (display x)
                     (+ x 1))
                   (define (outer-one x)
                     (* 2 (inner x)))
                   (display (outer-one 4))";
    let project = Project::with(&[("a.scm", program)]);
    for level in ["-O0", "-O2"] {
        project.brolga(&["build", "-g", level, "a.scm"]).prints("");
        let script = ["-batch", "-nx", "-ex", "break a.scm:3", "-ex", "run", "-ex", "bt", "./a"];
        let shown = project.command("gdb", &script).succeeds();
        for frame in
            ["inner () at a.scm:3", "outer-one () at a.scm:5", "the-top-level () at a.scm:6"]
        {
            assert!(shown.contains(frame), "{level}: `{frame}` is not in:\n{shown}");
        }
    }
}

#[test]
fn symbols_name_procedures_for_profilers() {
    let project = Project::with(&[("a.scm", "(define (find-the-way x) x) (write find-the-way)")]);
    project.brolga(&["build", "a.scm"]).prints("");
    assert!(project.command("nm", &["a"]).succeeds().contains(" t find-the-way\n"));
}

#[test]
fn the_manual_and_completions_know_the_options() {
    let project = Project::with(&[]);
    assert!(project.brolga(&["manual"]).succeeds().contains(r"\-\-depfile"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(project.brolga(&["completions", shell]).succeeds().contains("depfile"));
    }
}
