//! Runs the loops of `steady.scm` in turns, and watches the most memory that each has held.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::{Bench, Options, Outcome};

const LOOPS: [&str; 4] = ["objects", "streams", "promises", "continuations"];
const PERIODS: u32 = 5;
/// From the end of the first period to the end of the last.
const MAX_GROWTH: f64 = 1.1;

/// Prints a table, and gives the names of the loops whose memory grows.
pub fn watch(bench: &Bench, seconds: u64, options: &Options) -> Outcome<Vec<&'static str>> {
    bench.build(include_str!("steady.scm"))?;
    let names: Vec<_> = LOOPS.into_iter().filter(|name| options.wants(name)).collect();
    let start = |name| {
        Command::new(bench.executable())
            .arg(name)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
    };
    let mut loops = names.iter().map(start).collect::<Result<Vec<_>, _>>()?;
    println!("| seconds | bursts | {} MiB |", names.join(" MiB | "));
    println!("|{}", " ---: |".repeat(2 + names.len()));

    let (began, mut bursts, mut peaks) = (Instant::now(), 0, Vec::new());
    for period in 1..=PERIODS {
        while began.elapsed() < Duration::from_secs(seconds) * period / PERIODS {
            for (name, child) in names.iter().zip(&mut loops) {
                next_burst(child).map_err(|error| format!("{name} has stopped: {error}"))?;
                thread::sleep(Duration::from_millis(options.idle));
            }
            bursts += 1;
        }
        let row = loops.iter().map(peak_mebibytes).collect::<Outcome<Vec<_>>>()?;
        let cells: Vec<_> = row.iter().map(|peak| format!("{peak:.1}")).collect();
        println!("| {} | {bursts} | {} |", began.elapsed().as_secs(), cells.join(" | "));
        peaks.push(row);
    }
    // Waiting closes a loop's input, which ends it.
    loops.iter_mut().try_for_each(|child| child.wait().map(drop))?;
    let grows = |&at: &usize| peaks[peaks.len() - 1][at] > MAX_GROWTH * peaks[0][at];
    Ok((0..names.len()).filter(grows).map(|at| names[at]).collect())
}

/// Waits for the end of one burst, and allows the next.
fn next_burst(child: &mut Child) -> Outcome {
    child.stdout.as_mut().expect("it is piped").read_exact(&mut [0])?;
    Ok(child.stdin.as_mut().expect("it is piped").write_all(b"\n")?)
}

fn peak_mebibytes(child: &Child) -> Outcome<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id()))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(peak.ok_or("a loop has stopped")?.trim().parse::<f64>()? / 1024.0)
}
