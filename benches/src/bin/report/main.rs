//! Measures lexgen beside its peers and prints the figures as Markdown tables.

mod allocations;
mod builds;
mod chart;
#[cfg(feature = "list")]
mod lists;
mod markdown;
mod ratios;
mod scale;
mod scratch;
#[cfg(feature = "reader")]
mod stream;
mod synthetic;
mod throughput;

use anyhow::{Context, Result, bail};
use std::{env, fs, path::PathBuf, thread, time::Duration};

const USAGE: &str = "\
usage: cargo run --release -p lexgen-benches -- COMMAND [FILTER]... [OPTION]...

  throughput   MB/s on real files in each use, beside logos, re2c and flex
  debug        the inlined loop in a dev build, beside logos
  lists        what an edit to a token list costs, and what threads gain
  traps        time on the quadratic traps at two sizes
  allocations  allocations while scanning
  build        time to rebuild a crate that holds one lexer, and of its first build
  size         machine code and read-only data of each scanner
  tables       size of the table back end's packed edges beside a dense table
  scale        ten times a usual grammar, ten times a usual file, and a 1 GB stream
  limits       time and memory to refuse grammars that are too large

  FILTER         keep the rows whose name has this word: `sql dev` needs both, `json,c` either.
                 The uses are call, callbacks, peek, parser, list, layout and loop
  --engines A,B  keep these of lexgen, table, reader, logos, re2c and flex
  --seconds N    time to spend on each workload [default: 0.5]
  --held-out     include the grammar that is in no mean
  --svg FILE     also draw the throughput behind a call as a bar chart

LEXGEN_BENCH_INPUTS names a folder of further .json, .c, .rs, .sql, .txt, .py, .toml
and .log files.";

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    engines: Option<String>,
    budget: Duration,
    held_out: bool,
    svg: Option<PathBuf>,
}

fn main() -> Result<()> {
    let mut args = env::args().skip(1);
    let command = args.next().unwrap_or_default();
    let options = Options::parse(args)?;
    let run = match command.as_str() {
        "throughput" => throughput::report,
        "debug" if !cfg!(debug_assertions) => return throughput::rerun_in_dev_build(),
        "debug" => throughput::debug,
        #[cfg(feature = "list")]
        "lists" => lists::report,
        "traps" => scale::traps,
        "allocations" => allocations::report,
        "build" => builds::times_to_build,
        "size" => builds::sizes,
        "tables" => builds::tables,
        "scale" => scale::report,
        "limits" => builds::limits,
        _ => bail!("no command {command:?}\n\n{USAGE}"),
    };
    println!("{}\n", machine()?);
    // In a dev build, logos takes a stack frame for each state that a token passes through.
    let thread = thread::Builder::new().stack_size(1 << 30);
    let outcome = thread.spawn(move || run(&options))?.join();
    outcome.ok().context("the measurement panicked")?
}

impl Options {
    fn parse(mut args: impl Iterator<Item = String>) -> Result<Self> {
        let budget = Duration::from_millis(500);
        let mut options = Self { budget, ..Self::default() };
        while let Some(arg) = args.next() {
            let mut value = || args.next().with_context(|| format!("{arg} needs a value"));
            match arg.as_str() {
                "--engines" => options.engines = Some(value()?),
                "--seconds" => options.budget = Duration::try_from_secs_f64(value()?.parse()?)?,
                "--held-out" => options.held_out = true,
                "--svg" => options.svg = Some(value()?.into()),
                _ if arg.starts_with('-') => bail!("no option {arg}\n\n{USAGE}"),
                _ => options.filters.push(arg),
            }
        }
        Ok(options)
    }

    /// Whether each filter, or one of its comma-separated choices, is a word of `row`.
    fn wants_row(&self, row: &str) -> bool {
        let has = |choice: &str| row == choice || row.split(['/', ' ', ',']).any(|it| it == choice);
        self.filters.iter().all(|filter| filter.split(',').any(has))
    }

    fn wants_engine(&self, engine: &str) -> bool {
        (self.engines.as_ref()).is_none_or(|list| list.split(',').any(|it| it == engine))
    }
}

/// The hardware and the versions of the tools.
fn machine() -> Result<String> {
    let processor = proc_field("cpuinfo", "model name").unwrap_or(env::consts::ARCH.to_owned());
    let cores = thread::available_parallelism()?;
    let mut parts = vec![format!("{processor}, {cores} cores, {}", env::consts::OS)];
    for tool in ["rustc", "cc", "re2c", "flex"] {
        if let Ok(output) = std::process::Command::new(tool).arg("--version").output() {
            let version = String::from_utf8_lossy(&output.stdout);
            parts.extend(version.lines().next().map(str::to_owned));
        }
    }
    Ok(parts.join("; "))
}

/// The value of `key: value` in a file under /proc, on systems that have it.
fn proc_field(file: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(format!("/proc/{file}")).ok()?;
    let (_, value) = text.lines().find(|it| it.starts_with(key))?.split_once(':')?;
    Some(value.trim().to_owned())
}
