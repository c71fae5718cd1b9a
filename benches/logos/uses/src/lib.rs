//! The uses of the benchmarks' grammars under logos. This crate does not depend on lexgen, so a
//! change there does not rebuild it.

use lexgen_bench_grammars::Scanner;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));
