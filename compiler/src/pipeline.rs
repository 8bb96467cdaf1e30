//! The stages in order: expand, convert to CPS and optimise, generate code, link.

use std::path::{Path, PathBuf};
use std::{env, panic, thread};

use brolga_codegen::Product;
use brolga_reader::{Diagnostic, Sources};

use crate::cli::{Emit, Level, Options, SourceOptions};
use crate::failure::{Failure, Outcome, tell};
use crate::{front, link, report};

pub struct Compiled {
    /// The executable, or the text of a dump.
    pub bytes: Vec<u8>,
    /// Every file that was read.
    pub inputs: Vec<PathBuf>,
    /// Files that would have been read had they existed.
    pub absent: Vec<PathBuf>,
}

/// Takes `file` as far as `emit` asks, showing diagnostics on standard error.
pub fn compile(file: &Path, options: &Options, emit: Emit) -> Outcome<Compiled> {
    if matches!(emit, Emit::Obj | Emit::Staticlib | Emit::Shared) {
        return Err(Failure::unsupported("--emit obj, staticlib or shared"));
    }
    on_large_stack(|| run_stages(file, options, emit))?
}

/// Runs the stages that can find fault with a program, and gives what they found.
pub fn diagnose(file: &Path, options: &SourceOptions) -> Outcome<(Vec<Diagnostic>, Sources)> {
    on_large_stack(|| {
        let mut sources = Sources::default();
        let diagnostics = match front::expand(file, &options.for_front(), &mut sources) {
            Ok(front::Expansion { program, mut warnings, .. }) => {
                let cps = brolga_cps::compile(&program, &sources, cps_options(Level::Off));
                warnings.extend(cps.err());
                warnings
            }
            Err(errors) => errors,
        };
        (diagnostics, sources)
    })
}

fn run_stages(file: &Path, options: &Options, emit: Emit) -> Outcome<Compiled> {
    let mut sources = Sources::default();
    let expansion = front::expand(file, &options.source.for_front(), &mut sources);
    let refuse = |errors: &[Diagnostic]| {
        tell(&report::render(errors, &sources));
        Failure::Diagnosed
    };
    let front::Expansion { mut program, warnings, mut inputs, mut absent } =
        expansion.map_err(|errors| refuse(&errors))?;
    if !warnings.is_empty() {
        tell(&report::render(&warnings, &sources));
    }
    if options.coverage {
        brolga_checks::add_coverage(
            &mut program,
            &sources,
            &env::current_dir().unwrap_or_default(),
        );
    }

    let target = options.source.target;
    let cps = || {
        brolga_cps::compile(&program, &sources, cps_options(options.level))
            .map_err(|error| refuse(&[error]))
    };
    let generate = |product| {
        brolga_codegen::emit(&cps()?, &sources, &target.triple(), product).map_err(Failure::System)
    };
    let bytes = match emit {
        Emit::Core => brolga_expander::print(&program, &sources).into_bytes(),
        Emit::Cps => brolga_cps::print(&cps()?).into_bytes(),
        Emit::Clif => generate(Product::Clif)?,
        Emit::Asm => generate(Product::Assembly)?,
        _ => {
            for library in link::candidate_libraries(&options.link) {
                if library.exists() { &mut inputs } else { &mut absent }.push(library);
            }
            link::executable(&generate(Product::Object)?, target, &options.link)?
        }
    };
    Ok(Compiled { bytes, inputs, absent })
}

fn cps_options(level: Level) -> brolga_cps::Options {
    brolga_cps::Options { optimise: level == Level::On, verify: verifies() }
}

/// Whether to check the CPS form after every pass.
pub fn verifies() -> bool {
    env::var_os("BROLGA_VERIFY").is_some_and(|value| value == "1")
}

/// The stages recurse as deep as the source nests. Only the pages that they touch are committed,
/// but the system may refuse to map a stack that is larger than its memory or `ulimit -v`.
fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> Outcome<T> {
    thread::scope(|scope| {
        let spawn =
            |mib: usize| thread::Builder::new().stack_size(mib << 20).spawn_scoped(scope, &work);
        let worker = [4096, 1024, 256, 64].into_iter().find_map(|mib| spawn(mib).ok());
        let worker =
            worker.ok_or(Failure::System("not enough memory to start compiling".into()))?;
        Ok(worker.join().unwrap_or_else(|panic| panic::resume_unwind(panic)))
    })
}
