//! Writes a module for each grammar under each of lexgen's ways to scan that a feature asks for.

use lexgen_bench_grammars::{Dialect, LANGUAGES, TRAPS};
use lexgen_bench_uses::{Usage, modules};
use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let optimised = env::var("OPT_LEVEL")? != "0";
    let inlined = [
        (cfg!(feature = "direct"), Dialect::Lexgen),
        (cfg!(feature = "table"), Dialect::Table),
        (cfg!(feature = "reader"), Dialect::Reader),
    ];
    let inlined = (inlined.into_iter().filter(|&(enabled, _)| enabled))
        .map(|(_, dialect)| dialect.modules(LANGUAGES.iter().chain(TRAPS)));
    let uses = [
        (cfg!(feature = "call"), Dialect::Lexgen, Usage::Call),
        (cfg!(feature = "call-table"), Dialect::Table, Usage::Call),
        (cfg!(feature = "peek"), Dialect::Lexgen, Usage::Peek),
        (cfg!(feature = "list"), Dialect::Lexgen, Usage::List),
        (cfg!(feature = "layout"), Dialect::Lexgen, Usage::Layout),
    ];
    let uses = (uses.into_iter().filter(|&(enabled, ..)| enabled))
        .map(|(_, dialect, usage)| modules(dialect, &[usage], optimised));
    let (mut items, scanners): (String, String) = inlined.chain(uses).unzip();
    let programs = [(cfg!(feature = "callbacks"), "lexers"), (cfg!(feature = "parser"), "parsers")];
    for (_, name) in programs.into_iter().filter(|&(enabled, _)| enabled) {
        items += &lexgen_bench_programs::module(name);
    }
    if cfg!(feature = "list") {
        let c = LANGUAGES.iter().find(|it| it.name == "c").ok_or("no grammar for C")?;
        let source = c.source.replace("derive(Lexer)", "derive(lexgen::Lexer, PartialEq)");
        items += &format!("#[allow(missing_docs)]\nmod listed_c {{\n{source}}}\n");
    }
    let list = format!("const SCANNERS: &[Scanner] = &[{scanners}];");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("scanners.rs"), items + &list)?)
}
