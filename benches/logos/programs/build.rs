//! Declares the programs as modules of this crate.

use lexgen_bench_programs::module;
use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let items = module("lexers") + &module("parsers");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("programs.rs"), items)?)
}
