//! Writes a module for each use of each grammar.

use lexgen_bench_grammars::Dialect;
use lexgen_bench_uses::{Usage, modules};
use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let optimised = env::var("OPT_LEVEL")? != "0";
    let derives = [&[Usage::Call, Usage::Peek][..], &[Usage::List], &[Usage::Layout]];
    let (items, scanners): (String, String) =
        derives.into_iter().map(|usages| modules(Dialect::Logos, usages, optimised)).unzip();
    let list = format!("/// logos's scanners.\npub const SCANNERS: &[Scanner] = &[{scanners}];");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("scanners.rs"), items + &list)?)
}
