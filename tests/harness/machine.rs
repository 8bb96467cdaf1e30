//! Building and running for a target: the host directly, the other one under qemu.

use std::env::consts::ARCH;
use std::fs;
use std::path::Path;
use std::process::Command;

use libtest_mimic::Failed;

use crate::{BROLGA, require_success, time_limited};

#[derive(Clone, Copy)]
pub struct Machine {
    pub architecture: &'static str,
}

impl Machine {
    pub fn host() -> Self {
        Self { architecture: ARCH }
    }

    pub fn other() -> Self {
        Self { architecture: if ARCH == "aarch64" { "x86_64" } else { "aarch64" } }
    }

    /// Runs in the source's folder, so that messages hold its bare name.
    pub fn build(self, source: &Path, executable: &Path) -> Command {
        let mut command = time_limited();
        command.args([BROLGA, "build", "--target", self.architecture, "-o"]).arg(executable);
        command.args(source.file_name()).env("BROLGA_VERIFY", "1");
        command.current_dir(source.parent().expect("a source is in a folder"));
        command
    }

    pub fn run(self, executable: &Path) -> Command {
        let mut command = time_limited();
        if self.architecture != ARCH {
            command.args([
                self.qemu(),
                "-L".into(),
                format!("/usr/{}-linux-gnu", self.architecture),
            ]);
        }
        command.arg(executable);
        command
    }

    /// Fails if a tool is missing. Any other fault is left for the cases to show.
    pub fn probe(self) -> Result<(), Failed> {
        let qemu = self.qemu();
        Command::new(&qemu)
            .arg("--version")
            .output()
            .map_err(|_| format!("{qemu} is not installed"))?;
        let folder = tempfile::tempdir()?;
        let source = folder.path().join("probe.scm");
        fs::write(&source, "#t")?;
        let built = self.build(&source, &folder.path().join("probe")).output()?;
        if String::from_utf8_lossy(&built.stderr).contains("apt-get install") {
            require_success(&built, "linking")?;
        }
        Ok(())
    }

    fn qemu(self) -> String {
        format!("qemu-{}", self.architecture)
    }
}
