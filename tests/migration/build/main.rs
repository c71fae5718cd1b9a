//! For each series of logos, writes each program twice: as it is, and as `lexgen migrate` leaves it.
//!
//! A file in `programs/` names the series that it is for on its first line, as `// logos 0.14 0.15`.
//! It defines `tokens`, which scans an input, and `PIECES`, from which inputs are made.

mod random;

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_cli::migrate::{Migration, Remark, Severity, Version, migrate};
use lexgen_cli::source::Source;
use lexgen_oracle::{Dice, seeds};

/// How many random grammars each series gets by default.
const SERIES: [(Version, u64); 5] = [
    (Version::V12, 8),
    (Version::V13, 8),
    (Version::V14, 8),
    (Version::V15, 8),
    (Version::V16, 40),
];
/// Spares clippy the random grammars, which take most of the time to compile.
const UNLINTED: &str = "#[cfg(not(clippy))]";

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=programs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    let mut programs = Vec::new();
    for entry in fs::read_dir("programs")? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().display().to_string();
        programs.push((name, fs::read_to_string(&path)?));
    }
    programs.sort();

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for (version, count) in SERIES {
        let minor = version.minor();
        let is_for_series =
            |text: &str| text.lines().take(1).any(|it| it.contains(&format!(" 0.{minor}")));
        let written = programs.iter().filter(|(_, text)| is_for_series(text)).cloned();
        let random = seeds(count).map(|seed| (format!("seed_{seed}"), grammar(version, seed)));
        let code =
            pairs("WRITTEN", "", written, version) + &pairs("RANDOM", UNLINTED, random, version);
        fs::write(out.join(format!("logos_0_{minor}.rs")), code)?;
    }
    Ok(())
}

/// A module for each program with its old and its new text, and the constant `list` of them all.
fn pairs(
    list: &str,
    condition: &str,
    programs: impl Iterator<Item = (String, String)>,
    version: Version,
) -> String {
    let (mut modules, mut entries) = (String::new(), String::new());
    for (name, old) in programs {
        let Migration { text: new, remarks } = migrated(&old, version);
        assert!(
            remarks.iter().all(|it| is_testable(it, version)),
            "{name} under {version}: {remarks:#?}"
        );
        let examples = Vec::from_iter(remarks.iter().filter_map(|it| it.example.as_ref()));
        let examples = String::from_iter(examples.iter().map(|bytes| format!("&{bytes:?},")));
        // The fields of tokens are read through `Debug` alone.
        let _ = writeln!(
            modules,
            "{condition} #[allow(dead_code, unused_imports, clippy::all)] mod {name} {{\n\
             pub mod old {{\n{old}\n}}\npub mod new {{\n{new}\n}}\n}}"
        );
        let _ = writeln!(
            entries,
            "{condition} agreement::pair!({name}, [{old:?}, {new:?}], [{examples}]),"
        );
    }
    format!("{modules}const {list}: &[agreement::Pair] = &[\n{entries}];\n")
}

/// With an even seed, a grammar in which the command finds no wrong token, so that a missing warning
/// shows. With an odd seed it may have warnings, so that a false one shows.
fn grammar(version: Version, seed: u64) -> String {
    let is_accepted = |remark: &Remark| {
        let names_only_errors = remark.diagnostic.message.matches("an error for").count() == 2;
        is_testable(remark, version)
            && (seed % 2 == 1 || remark.example.is_none() || names_only_errors)
    };
    let dice = &mut Dice::seeded(seed << 8 | u64::from(version.minor()));
    random::program(dice, version, |text| migrated(text, version).remarks.iter().all(is_accepted))
}

/// Whether a program with this remark compiles and ends under both, and differs only as its examples
/// say. Two rules that tie at one priority, for one, get a warning with no example.
fn is_testable(remark: &Remark, version: Version) -> bool {
    let message = &remark.diagnostic.message;
    match remark.severity {
        Severity::Note => true,
        Severity::Warning if remark.example.is_some() => !message.contains("never returns"),
        Severity::Warning => version < Version::V16 && message.contains("matched the empty string"),
        Severity::Error => false,
    }
}

fn migrated(text: &str, version: Version) -> Migration {
    let source = Source::decode(String::new(), text.into()).expect("the program is UTF-8");
    migrate(&source, Some(version)).expect("the program is Rust")
}
