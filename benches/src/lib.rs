//! What the benchmarks and the `report` command share: the scanners and their inputs.

mod inputs;
#[cfg(any(feature = "callbacks", feature = "parser"))]
mod library;
mod tables;
mod workload;

pub use inputs::{TRAP_LEN, files, traps, workloads};
pub use lexgen_bench_grammars::Scanner;
pub use tables::TableSize;
pub use workload::Workload;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

/// The measured loop of the Rust grammar over any stream.
#[cfg(feature = "reader")]
pub use reader_rust::stream as stream_rust;

/// The tokens of C, for a list that is edited or filled on threads.
#[cfg(feature = "list")]
pub use listed_c::Token as ListedC;

/// Every grammar under every engine that was built, lexgen's direct code first.
pub fn scanners() -> impl Iterator<Item = &'static Scanner> {
    let peers = [
        lexgen_bench_peers::SCANNERS,
        lexgen_bench_logos_uses::SCANNERS,
        lexgen_bench_logos_programs::parsers::SCANNERS,
        lexgen_bench_logos_programs::lexers::SCANNERS,
    ];
    own_scanners().chain(peers.into_iter().flatten())
}

/// The scanners of lexgen that the features ask for.
fn own_scanners() -> impl Iterator<Item = &'static Scanner> {
    let lists = [
        SCANNERS,
        #[cfg(feature = "parser")]
        parsers::SCANNERS,
        #[cfg(feature = "callbacks")]
        lexers::SCANNERS,
    ];
    lists.into_iter().flatten()
}

/// Says which comparisons are left out because their tool is missing.
pub fn note_missing_peers() {
    for tool in ["re2c", "flex"] {
        if scanners().all(|scanner| scanner.engine != tool) {
            println!(
                "{tool} is not installed, so it is left out. \
                 After installing it, run `cargo clean --release -p lexgen-bench-peers`.\n"
            );
        }
    }
}
