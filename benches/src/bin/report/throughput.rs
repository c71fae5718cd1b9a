//! Throughput on real files: the best of many runs, with the engines taking turns so that a change
//! in the machine's load reaches them all.

use crate::ratios::{self, ENGINES, Speeds};
use crate::{Options, chart};
use anyhow::{Result, ensure};
use lexgen_bench_grammars::HELD_OUT;
use lexgen_benches::{Scanner, Workload, files, note_missing_peers, workloads};
use std::time::{Duration, Instant};
use std::{env, fs, process::Command};

const MIN_ROUNDS: usize = 3;

pub fn report(options: &Options) -> Result<()> {
    ensure!(!cfg!(debug_assertions), "this needs --release; `debug` measures a dev build");
    note_missing_peers();
    let rows = measure(options, workloads(|_| true)?, &ENGINES)?;
    ratios::print(&rows);
    if let Some(path) = &options.svg {
        let behind_a_call: Vec<_> = rows.iter().filter(|it| it.usage == "call").collect();
        ensure!(!behind_a_call.is_empty(), "the chart shows `call`, which was not measured");
        fs::write(path, chart::svg(&behind_a_call))?;
    }
    Ok(())
}

pub fn debug(options: &Options) -> Result<()> {
    ratios::print(&measure(options, files()?, &["lexgen", "table", "logos"])?);
    Ok(())
}

pub fn rerun_in_dev_build() -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    // The workspace turns these off for its tests, and a user's dev build has them.
    cargo.arg("--config=profile.dev.package.lexgen-derive.debug-assertions=true");
    cargo.args(["run", "--bin=report", "--features=lexgen-bench-peers/unicode", "--manifest-path"]);
    cargo.args([concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"), "--"]);
    ensure!(cargo.args(env::args().skip(1)).status()?.success(), "the dev build failed");
    Ok(())
}

/// The least time, in seconds, that each scanner takes over the workload.
pub fn best_times(workload: &mut Workload, scanners: &[&Scanner], budget: Duration) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; scanners.len()];
    let deadline = Instant::now() + budget;
    for _ in (0..).take_while(|&round| round < MIN_ROUNDS || Instant::now() < deadline) {
        for (scanner, best) in scanners.iter().zip(&mut best) {
            let start = Instant::now();
            workload.scan(scanner);
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

fn measure(options: &Options, workloads: Vec<Workload>, engines: &[&str]) -> Result<Vec<Speeds>> {
    let mut rows = Vec::new();
    for mut workload in workloads {
        let (usage, grammar) =
            workload.grammar.split_once('/').unwrap_or(("loop", workload.grammar));
        let name = workload.name.trim_start_matches(&format!("{usage}/")).to_owned();
        // Only Python has layout, so that use would have nothing left.
        let held_out = grammar == HELD_OUT && usage != "layout";
        if !options.wants_row(&format!("{usage}/{name}")) || held_out && !options.held_out {
            continue;
        }
        let scanners =
            workload.checked_scanners(|it| engines.contains(&it) && options.wants_engine(it))?;
        let (len, tokens) = (workload.bytes(), workload.scan(scanners[0]).count);
        let seconds = best_times(&mut workload, &scanners, options.budget);
        let speed =
            |(scanner, seconds): (&&Scanner, f64)| (scanner.engine, len as f64 / seconds / 1e6);
        let by_engine = scanners.iter().zip(seconds).map(speed).collect();
        rows.push(Speeds { usage, grammar, name, held_out, len, tokens, by_engine });
    }
    ensure!(!rows.is_empty(), "no workload passes the filters");
    Ok(rows)
}
