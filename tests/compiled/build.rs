//! Writes each known case and each random grammar as two derive enums, one for each back end.

use std::path::Path;
use std::{env, fs};

use lexgen_core::Grammar;
use lexgen_core::compile::compile;
use lexgen_core::limits::Limits;
use lexgen_oracle::{Dice, cases, derive_enum, random_grammar, seeds_in};

const VARIABLE: &str = "LEXGEN_COMPILED_SEEDS";
/// Linting a lexer takes as long as building it, and a few have every kind of code.
const SEEDS: u64 = if cfg!(clippy) { 30 } else { 200 };
/// A random grammar with more states would take as long to build as dozens of others.
const MOST_STATES: usize = 150;
/// Of this many grammars, one gets token lists in each back end.
const LISTED_EVERY: usize = 8;

fn main() {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let known = cases().into_iter().enumerate();
    let known = known.map(|(index, case)| (format!("Case({index})"), case.grammar));
    let random = seeds_in(VARIABLE, SEEDS)
        .map(|seed| (format!("Seed({seed})"), random_grammar(&mut Dice::seeded(seed))))
        .filter(|(_, grammar)| is_small(grammar));

    let (mut modules, mut samples) = (String::new(), String::new());
    for (index, (origin, grammar)) in known.chain(random).enumerate() {
        let [direct, table] = ["direct", "table"].map(|backend| {
            let module = format!("{backend}{index}");
            let lexer = derive_enum(&grammar, "Token", &format!("backend = {backend}"));
            modules += &format!("mod {module} {{\n{lexer}}}\n");
            format!("engine!({module}::Token)")
        });
        let lister = match index % LISTED_EVERY {
            0 => format!("lister!(0, direct{index}::Token)"),
            1 => format!("lister!(1, table{index}::Token)"),
            _ => "None".to_owned(),
        };
        samples += &format!(
            "Sample {{ origin: Origin::{origin}, engines: [{direct}, {table}], lister: {lister} }},\n"
        );
    }
    let code =
        format!("{modules}\n/// Every sample.\npub static SAMPLES: &[Sample] = &[\n{samples}];\n");
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("samples.rs"), code).unwrap();
}

fn is_small(grammar: &Grammar) -> bool {
    let limits = Limits { dfa_states: 10 * MOST_STATES, ..Limits::default() };
    match compile(grammar, limits) {
        Ok(compiled) => compiled.stages.dfa.states.len() <= MOST_STATES,
        Err(errors) if errors.to_string().contains("past the limit") => false,
        Err(errors) => panic!("{errors}\n{}", derive_enum(grammar, "Token", "")),
    }
}
