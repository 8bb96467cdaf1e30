//! `brolga config`: what another build system needs to know.

use std::fs::{self, DirBuilder};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::{env, io};

use xxhash_rust::xxh3::xxh3_64;

use crate::cli::Config;
use crate::failure::{Failure, Outcome};
use crate::output::{self, Mode};
use crate::target::Target;
use crate::{cache, front, link};

pub fn config(config: &Config) -> Outcome {
    let (source, target) = (config.source.for_front(), config.source.target);
    let (mut flags, mut lines) = (Vec::new(), Vec::new());
    if config.cflags {
        flags.push("-pthread".to_owned());
    }
    if config.libs {
        flags.push(runtime_file(target)?.display().to_string());
        // Most of the runtime is of no use to any one program.
        flags.push("-Wl,--gc-sections".to_owned());
        flags.extend(link::SYSTEM_LIBRARIES.map(str::to_owned));
    }
    lines.extend((!flags.is_empty()).then(|| flags.join(" ")));
    if config.features {
        lines.extend(front::features(&source));
    }
    if config.library_path {
        let folders = [source.prepend_paths, vec![".".into()], source.append_paths].concat();
        lines.extend(folders.iter().map(|folder| folder.display().to_string()));
    }
    output::print((lines.join("\n") + "\n").as_bytes())
}

/// The runtime as a file, named by its content, in the cache or failing that the temporary folder.
fn runtime_file(target: Target) -> Outcome<PathBuf> {
    let archive = target.runtime()?;
    let name = format!("libbrolga-{}-{:016x}.a", target.name(), xxh3_64(archive));
    let user = fs::metadata("/proc/self").map_or(0, |own| own.uid());
    let temporary = |parent: PathBuf| parent.join(format!("brolga-{user}"));
    let cached = cache::root().map(|root| root.join("runtime"));
    let folders = cached.into_iter().chain([env::temp_dir(), "/tmp".into()].map(temporary));
    let mut complaint = String::new();
    for folder in folders.filter(|folder| is_one_word(folder)) {
        match keep(archive, &folder, &name, user) {
            Ok(()) => return Ok(folder.join(name)),
            Err(error) => complaint += &format!("\n{}: {error}", folder.display()),
        }
    }
    Err(Failure::System(format!("cannot write the runtime; set XDG_CACHE_HOME{complaint}")))
}

fn keep(archive: &[u8], folder: &Path, name: &str, user: u32) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    if fs::symlink_metadata(folder)?.uid() != user {
        return Err(io::Error::other("it belongs to another user"));
    }
    let path = folder.join(name);
    let is_whole = fs::read(&path).is_ok_and(|content| content == archive);
    if is_whole { Ok(()) } else { output::replace(&path, archive, Mode::Text) }
}

/// Whether the path comes through `$(brolga config --libs)` as it is, in a shell and in make.
fn is_one_word(path: &Path) -> bool {
    let is_plain = |it: char| it.is_alphanumeric() || "/._-+@".contains(it);
    path.is_absolute() && path.to_str().is_some_and(|text| text.chars().all(is_plain))
}
