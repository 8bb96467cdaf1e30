//! What each command does with the pipeline's result.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use brolga_reader::Severity;

use crate::cli::{Build, Check, Config, Emit, MessageFormat, Run};
use crate::failure::{Failure, Outcome, tell};
use crate::output::{self, Mode};
use crate::target::Target;
use crate::{cache, depfile, front, pipeline, report};

/// Becomes the program, and so returns only on failure.
pub fn run(Run { command_line, options }: &Run) -> Outcome {
    let target = options.source.target;
    if target != Target::HOST {
        let name = target.name();
        return Err(Failure::Usage(format!(
            "this machine cannot run a program for {target}\n\
             Use `brolga build`, then `qemu-{name} -L /usr/{name}-linux-gnu PROGRAM`."
        )));
    }
    let file = Path::new(&command_line[0]);
    let slot = cache::Slot::open(file, options);
    if let Some(cached) = slot.as_ref().and_then(cache::Slot::find) {
        // If this returns, the entry was just evicted or is damaged, and is built again.
        exec(&cached, command_line);
    }
    let compiled = pipeline::compile(file, options, Emit::Exe)?;
    if let Some(slot) = slot {
        slot.store(&compiled);
        if let Some(cached) = slot.find() {
            exec(&cached, command_line);
        }
    }
    let unnamed = unnamed_executable(&compiled.bytes)?;
    let error = exec(Path::new(&format!("/proc/self/fd/{}", unnamed.as_raw_fd())), command_line);
    Err(Failure::cannot("run the program built from", file, &error))
}

fn exec(executable: &Path, command_line: &[OsString]) -> io::Error {
    Command::new(executable).arg0(&command_line[0]).args(&command_line[1..]).exec()
}

/// An open file that is already deleted, since nothing can clean up after `exec`.
fn unnamed_executable(bytes: &[u8]) -> Outcome<File> {
    let folder = output::temporary_folder()?;
    let path = folder.path().join("program");
    output::replace(&path, bytes, Mode::Executable)
        .and_then(|()| File::open(&path))
        .map_err(|error| Failure::cannot("write", &path, &error))
}

pub fn build(Build { file, output, emit, depfile, options }: &Build) -> Outcome {
    let is_executable = *emit == Emit::Exe;
    let named_after_file = || file.file_stem().filter(|_| is_executable).map(PathBuf::from);
    let product = output.clone().or_else(named_after_file);
    if depfile.is_some() && (product.is_none() || product == *depfile) {
        return Err(Failure::Usage("--depfile needs another file as the output: give -o".into()));
    }
    let compiled = pipeline::compile(file, options, *emit)?;
    let Some(product) = product else { return output::print(&compiled.bytes) };

    for path in depfile.iter().chain([&product]) {
        if compiled.inputs.iter().any(|input| output::is_same_file(input, path)) {
            let path = path.display();
            return Err(Failure::Usage(format!(
                "writing {path} would overwrite an input: choose another name"
            )));
        }
    }
    let write = |path: &Path, bytes: &[u8], mode| {
        output::replace(path, bytes, mode).map_err(|error| Failure::cannot("write", path, &error))
    };
    // The rule goes first: a fresh product beside a stale rule would look up to date for ever.
    if let Some(depfile) = depfile {
        write(depfile, &depfile::render(&product, file, &compiled.inputs)?, Mode::Text)?;
    }
    write(&product, &compiled.bytes, if is_executable { Mode::Executable } else { Mode::Text })
}

pub fn check(Check { file, deny_warnings, message_format, source }: &Check) -> Outcome {
    let (diagnostics, sources) = pipeline::diagnose(file, source)?;
    if !diagnostics.is_empty() {
        tell(&match message_format {
            MessageFormat::Human => report::render(&diagnostics, &sources),
            MessageFormat::Json => report::render_json(&diagnostics, &sources),
        });
    }
    if diagnostics.iter().any(|found| *deny_warnings || found.severity == Severity::Error) {
        return Err(Failure::Diagnosed);
    }
    Ok(())
}

pub fn config(config: &Config) -> Outcome {
    if config.libs || config.cflags || config.library_path {
        return Err(Failure::unsupported("`config` with --libs, --cflags or --library-path"));
    }
    let features = front::features(&config.source.for_front());
    output::print((features.join("\n") + "\n").as_bytes())
}
