//! Joins a program's object to the runtime, by way of the system's C compiler.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, io};

use crate::cli::LinkOptions;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::target::Target;

/// Linkers that beat the default GNU `ld`, the quickest first.
const FAST_LINKERS: [&str; 2] = ["lld", "gold"];

pub fn executable(object: &[u8], target: Target, options: &LinkOptions) -> Outcome<Vec<u8>> {
    let runtime = target.runtime()?;
    let folder = output::temporary_folder()?;
    // The names are fixed because a linker may record them in the symbol table.
    let [program, archive, linked] =
        ["program.o", "runtime.a", "program"].map(|name| folder.path().join(name));
    for (path, bytes) in [(&program, object), (&archive, runtime)] {
        fs::write(path, bytes).map_err(|error| Failure::cannot("write", path, &error))?;
    }

    let driver = options.linker.clone().unwrap_or_else(|| target.linker().into());
    let link = |linker: Option<&str>| {
        let mut command = Command::new(&driver);
        command.args(linker.map(|linker| format!("-fuse-ld={linker}")));
        command.arg("-o").args([&linked, &program, &archive]).stdin(Stdio::null());
        add_flags(&mut command, options);
        command.output()
    };
    // The default linker takes the less travelled links, and has the last word if a fast one fails.
    let is_plain = options.linker.is_none() && !options.is_static && target == Target::HOST;
    let fast = is_plain.then(fast_linker).flatten();
    if !fast.is_some_and(|fast| link(Some(fast)).is_ok_and(|run| run.status.success())) {
        explain(link(None), &driver, target, options)?;
    }
    fs::read(&linked).map_err(|error| Failure::cannot("read the output of", &driver, &error))
}

/// Where `-L` may find each `-l`. The system's own libraries are not tracked.
pub fn candidate_libraries(options: &LinkOptions) -> impl Iterator<Item = PathBuf> {
    let names =
        options.libraries.iter().flat_map(|name| ["so", "a"].map(|end| format!("lib{name}.{end}")));
    names.flat_map(|name| options.library_paths.iter().map(move |folder| folder.join(&name)))
}

fn add_flags(command: &mut Command, options: &LinkOptions) {
    // At a fixed address, a program's static data needs no relocation at start-up.
    command.arg(if options.is_static { "-static" } else { "-no-pie" });
    command.args(["-static-libgcc", "-Wl,--gc-sections,--as-needed,--strip-debug,-z,noexecstack"]);
    for folder in &options.library_paths {
        command.arg("-L").arg(folder);
    }
    command.args(options.libraries.iter().map(|name| format!("-l{name}")));
    // Before glibc 2.34, Rust's standard library needs the last two apart from libc.
    command.args(["-lm", "-lpthread", "-ldl"]);
}

fn fast_linker() -> Option<&'static str> {
    let path = env::var_os("PATH")?;
    let is_installed = |name: &&str| {
        env::split_paths(&path).any(|folder| folder.join(format!("ld.{name}")).exists())
    };
    FAST_LINKERS.into_iter().find(is_installed)
}

fn explain(
    run: io::Result<Output>,
    driver: &Path,
    target: Target,
    options: &LinkOptions,
) -> Outcome {
    let advice = match options.linker {
        Some(_) => String::new(),
        None => format!(
            "\nOn Debian or Ubuntu, install it and its C library with\n    {}\n\
             or name another C compiler with --linker.",
            target.install_linker(),
        ),
    };
    let driver = driver.display();
    let message = match run {
        Ok(run) if run.status.success() => return Ok(()),
        Ok(run) => {
            let complaint = String::from_utf8_lossy(&run.stderr);
            let lacks_c_library = complaint.contains("crt1.o: No such file");
            let advice = if lacks_c_library { advice.as_str() } else { "" };
            format!(
                "the linker `{driver}` failed ({})\n{}{advice}",
                run.status,
                complaint.trim_end()
            )
        }
        Err(error) => format!("cannot run the linker `{driver}`: {error}{advice}"),
    };
    Err(Failure::System(message))
}
