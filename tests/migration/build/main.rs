//! Writes each program twice: as it is for logos, and as `lexgen migrate` leaves it.

mod random;

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_cli::migrate::{Migration, Severity, Version, migrate};
use lexgen_cli::source::Source;
use lexgen_oracle::{Dice, seeds};

const VERSION: Version = Version::V16;
const RANDOM_GRAMMARS: u64 = 60;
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
    let is_sound =
        |text: &str| migrated(text).remarks.iter().all(|it| it.severity == Severity::Note);
    let mut random = String::new();
    for seed in seeds(RANDOM_GRAMMARS) {
        programs.push((format!("seed_{seed}"), random::program(&mut Dice::seeded(seed), is_sound)));
        let _ = write!(random, "{UNLINTED} pair!(seed_{seed}),");
    }

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mut old, mut new) = (String::new(), String::new());
    for (name, text) in &programs {
        let Migration { text: migrated, remarks } = migrated(text);
        assert!(is_sound(text), "{name}: {remarks:#?}");
        for (modules, text) in [(&mut old, text), (&mut new, &migrated)] {
            modules.push_str(if name.starts_with("seed_") { UNLINTED } else { "" });
            let _ =
                writeln!(modules, "pub mod {name} {{\n{text}\npub const TEXT: &str = {text:?}; }}");
        }
    }
    fs::write(out.join("old.rs"), old)?;
    fs::write(out.join("new.rs"), new)?;
    fs::write(out.join("random.rs"), format!("[{random}]"))
}

fn migrated(text: &str) -> Migration {
    let source = Source::decode(String::new(), text.into()).expect("the program is UTF-8");
    migrate(&source, Some(VERSION)).expect("the program is Rust")
}
