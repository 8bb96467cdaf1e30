//! Generates programs from seeds, and checks that every way of running them prints the same.
//! Each test is a batch of programs in one executable. One that fails is shrunk.

mod compare;
mod generate;
mod grammar;
#[path = "../runner/installed.rs"]
mod installed;
#[path = "../harness/machine.rs"]
mod machine;
mod program;
mod shrink;

use std::fs;
use std::ops::Range;
use std::path::{self, Path, PathBuf};
use std::process::ExitCode;
use std::sync::LazyLock;

use clap::{Parser, ValueEnum};
use libtest_mimic::{Arguments, Failed, Trial};

use compare::{Way, compare};
use grammar::Grammar;
use machine::Machine;
use program::Program;

/// How many programs share an executable.
const BATCH: u64 = 100;

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(Grammar::read);

#[derive(Parser)]
struct Options {
    /// The first program's seed. The rest count up from it
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to try
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// What to compare with -O0 [default: all that are installed]
    #[arg(long, value_delimiter = ',', value_name = "WAY,...")]
    compare: Vec<Way>,
    /// The compiler to test
    #[arg(long, value_name = "PATH")]
    brolga: Option<PathBuf>,
    /// Print the programs instead
    #[arg(long)]
    print: bool,
    /// Report a failure without shrinking it
    #[arg(long)]
    no_shrink: bool,
    #[command(flatten)]
    harness: Arguments,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let seeds = options.seed..options.seed + options.count;
    if options.print {
        print!("{}", program::source(&programs(seeds)));
        return ExitCode::SUCCESS;
    }
    let mut host = Machine::host();
    if let Some(compiler) = &options.brolga {
        host.compiler = Box::leak(path::absolute(compiler).expect("a path").into_boxed_path());
    }
    let ways = if options.compare.is_empty() { installed_ways(host) } else { options.compare };

    let batches = seeds.start / BATCH..seeds.end.div_ceil(BATCH);
    let trials = batches.map(|batch| {
        let seeds = (batch * BATCH).max(seeds.start)..((batch + 1) * BATCH).min(seeds.end);
        let ways = ways.clone();
        Trial::test(format!("seeds {seeds:?}"), move || {
            test(host, seeds, &ways, !options.no_shrink)
        })
    });
    libtest_mimic::run(&options.harness, trials.collect()).exit_code()
}

fn installed_ways(host: Machine) -> Vec<Way> {
    let mut ways = Way::value_variants().to_vec();
    if machine::skips("the other target", || host.other().probe()) {
        ways.retain(|way| !matches!(way, Way::Cross | Way::CrossStress));
    }
    let find_peer = || {
        installed::version(installed::chez(), "--version")
            .map(drop)
            .ok_or("Chez Scheme is not installed".into())
    };
    if machine::skips("the peer", find_peer) {
        ways.retain(|way| *way != Way::Peer);
    }
    ways
}

fn programs(seeds: Range<u64>) -> Vec<Program> {
    seeds.map(|seed| generate::generate(&GRAMMAR, seed)).collect()
}

fn test(host: Machine, seeds: Range<u64>, ways: &[Way], shrinks: bool) -> Result<(), Failed> {
    let mut batch = programs(seeds.clone());
    let Some(mut found) = compare(host, &batch, ways)? else { return Ok(()) };
    let mut listing = String::new();
    if shrinks {
        let (way, symptom) = (found.way, found.symptom);
        let recurrence = |batch: &[Program]| {
            compare(host, batch, &[way]).ok()?.filter(|it| (it.way, it.symptom) == (way, symptom))
        };
        batch = shrink::shrink(batch, found.seed, |batch| recurrence(batch).is_some());
        found = recurrence(&batch).unwrap_or(found);
        listing = batch.iter().map(Program::to_string).collect();
    }
    let file =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("generated-{}.scm", seeds.start));
    fs::write(&file, program::source(&batch))?;
    let (way, symptom, details, file) = (found.way, found.symptom, found.details, file.display());
    Err(format!("{way:?} {symptom:?}, in {file}\n{details}\n{listing}").into())
}
