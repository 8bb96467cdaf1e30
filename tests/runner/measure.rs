//! Runs one command under a time limit, and says what it cost.

use std::env;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::{ResourceUsage, Wait4};

use crate::Outcome;

/// A program and its arguments.
pub type Words = Vec<OsString>;

pub struct Meter {
    output: PathBuf,
    errors: PathBuf,
    timeout: u32,
}

pub struct Run {
    pub output: String,
    usage: ResourceUsage,
    elapsed_seconds: f64,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: f64,
}

impl Meter {
    pub fn new(work: &Path, timeout: u32) -> Self {
        Self { output: work.join("stdout"), errors: work.join("stderr"), timeout }
    }

    /// Fails unless the command succeeds. What it used includes what its children did.
    pub fn run(&self, words: &Words, folder: &Path, input: Option<&Path>) -> Outcome<Run> {
        let mut command = Command::new("timeout");
        command.args(["--foreground", "--kill-after=5", &self.timeout.to_string()]).args(words);
        command
            .current_dir(folder)
            .stdin(input.map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from));
        command.stdout(File::create(&self.output)?).stderr(File::create(&self.errors)?);
        let start = Instant::now();
        let ended = command.spawn()?.wait4()?;
        let elapsed_seconds = start.elapsed().as_secs_f64();

        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let output = read(&self.output)?;
        match ended.status.code() {
            Some(0) => Ok(Run { output, usage: ended.rusage, elapsed_seconds }),
            Some(124) => Err(format!("not done after {} seconds", self.timeout).into()),
            _ => {
                Err(format!("{}\n{}", ended.status, ending(&(output + &read(&self.errors)?)))
                    .into())
            }
        }
    }
}

/// The last few lines, cut short and indented for a message.
pub fn ending(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(|line| format!("    {line:.200}")).collect();
    lines[lines.len().saturating_sub(8)..].join("\n")
}

/// Cargo moves to the crate's folder, but the user's path starts from where the shell is.
pub fn as_typed(path: &Path) -> PathBuf {
    env::var_os("PWD").map(PathBuf::from).unwrap_or_default().join(path)
}

impl Run {
    pub fn cpu_cost(&self) -> Cost {
        Cost { seconds: (self.usage.utime + self.usage.stime).as_secs_f64(), ..self.elapsed_cost() }
    }

    pub fn elapsed_cost(&self) -> Cost {
        Cost {
            seconds: self.elapsed_seconds,
            mebibytes: self.usage.maxrss as f64 / f64::from(1 << 20),
        }
    }
}

impl Cost {
    pub fn median(costs: &[Self]) -> Self {
        Self::summarise(costs, |mut values| {
            values.sort_by(f64::total_cmp);
            values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
        })
    }

    pub fn geometric_mean(costs: &[Self]) -> Self {
        Self::summarise(costs, |values| {
            (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
        })
    }

    pub fn over(self, other: Self) -> Self {
        Self { seconds: self.seconds / other.seconds, mebibytes: self.mebibytes / other.mebibytes }
    }

    fn summarise(costs: &[Self], summary: fn(Vec<f64>) -> f64) -> Self {
        Self {
            seconds: summary(costs.iter().map(|cost| cost.seconds).collect()),
            mebibytes: summary(costs.iter().map(|cost| cost.mebibytes).collect()),
        }
    }
}
