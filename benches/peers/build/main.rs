//! Writes each grammar for logos, re2c and flex, and builds the C scanners whose tool is installed.

mod rules;
mod tool;

use lexgen_bench_grammars::{Dialect, ERROR, Grammar, LANGUAGES, TRAPS};
use std::{env, error::Error, fs, path::PathBuf, process::Command};
use tool::Tool;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let optimised = env::var("OPT_LEVEL")? != "0";
    let unicode = optimised || cfg!(feature = "unicode");
    let languages = LANGUAGES.iter().filter(|it| unicode || !it.source.contains(r"\p{"));
    let (mut items, mut scanners) = Dialect::Logos.modules(languages.clone().chain(TRAPS));
    let mut c_files = Vec::new();
    for tool in [Tool::Re2c, Tool::Flex] {
        let engine = tool.name();
        if Command::new(engine).arg("--version").output().is_err() {
            continue;
        }
        for Grammar { name, source } in languages.clone().filter(|it| tool.covers(it.name)) {
            let symbol = format!("{engine}_{name}");
            let spec = out.join(&symbol).with_extension("in");
            let c_file = spec.with_extension("c");
            fs::write(&spec, tool.spec(&rules::read(source)?, &symbol))?;
            let mut command = Command::new(engine);
            command.args(tool.flags()).arg("-o").args([&c_file, &spec]);
            if !command.status()?.success() {
                return Err(format!("{command:?} failed").into());
            }
            c_files.push(c_file);
            items += &format!(
                "unsafe extern \"C\" {{ fn {symbol}(text: *mut u8, len: usize, log: *mut Lexeme, room: usize) -> Tally; }}\n"
            );
            scanners += &format!(
                "Scanner::new({engine:?}, {name:?}, |input, log| scan_in_c({symbol}, input, log)),\n"
            );
        }
    }
    if !c_files.is_empty() {
        cc::Build::new()
            .files(c_files)
            .include("build")
            .define("ERROR", ERROR.to_string().as_str())
            .opt_level(if optimised { 2 } else { 0 })
            .debug(false)
            .warnings(false)
            .try_compile("peers")?;
    }
    let list = format!("/// The peers' scanners.\npub const SCANNERS: &[Scanner] = &[{scanners}];");
    Ok(fs::write(out.join("scanners.rs"), items + &list)?)
}
