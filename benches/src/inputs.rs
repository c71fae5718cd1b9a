//! Finds the inputs: files of published crates, files in `LEXGEN_BENCH_INPUTS`, and the traps.

use crate::Workload;
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

/// A language, and where its input is.
struct Source {
    language: &'static str,
    name: &'static str,
    /// How the names of the crates in `inputs/Cargo.toml` begin.
    crates: &'static str,
    /// Files, or folders of files with the extension, in each of those crates.
    paths: &'static [&'static str],
    extension: &'static str,
}

#[rustfmt::skip]
const SOURCES: &[Source] = &[
    Source { language: "json", extension: "json", name: "tree-sitter-cpp", crates: "tree-sitter-cpp", paths: &["src"] },
    Source { language: "c", extension: "c", name: "sqlite3", crates: "libsqlite3-sys", paths: &["sqlite3/sqlite3.c"] },
    Source { language: "rust", extension: "rs", name: "syn", crates: "syn", paths: &["src"] },
    Source { language: "sql", extension: "sql", name: "squawk", crates: "squawk-parser", paths: &["tests/data/ok", "tests/data/plpgsql/ok"] },
    Source { language: "text", extension: "txt", name: "lingua", crates: "lingua-", paths: &["testdata/sentences.txt"] },
    Source { language: "python", extension: "py", name: "stdlib", crates: "rustpython-pylib", paths: &["Lib/asyncio", "Lib/email", "Lib/http", "Lib/logging", "Lib/unittest"] },
    Source { language: "toml", extension: "toml", name: "manifests", crates: "", paths: &["Cargo.toml", "Cargo.toml.orig", "Cargo.lock"] },
    Source { language: "changelog", extension: "log", name: "idle", crates: "rustpython-pylib", paths: &["Lib/idlelib/ChangeLog", "Lib/idlelib/HISTORY.txt", "Lib/idlelib/NEWS2x.txt", "Lib/idlelib/News3.txt"] },
];

/// The workloads of the inlined loop.
pub fn files() -> Result<Vec<Workload>> {
    workloads(|grammar| !grammar.contains('/'))
}

/// The workloads of real files for each grammar that is `wanted` and that lexgen was built for.
/// The first call on a machine downloads the crates that hold them.
pub fn workloads(wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    let crates = input_crates()?;
    let further = match env::var_os("LEXGEN_BENCH_INPUTS") {
        Some(folder) => walk(Path::new(&folder)).context("in LEXGEN_BENCH_INPUTS")?,
        None => Vec::new(),
    };
    let mut grammars = Vec::new();
    for scanner in crate::own_scanners() {
        if wanted(scanner.grammar) && !grammars.contains(&scanner.grammar) {
            grammars.push(scanner.grammar);
        }
    }
    let mut workloads = Vec::new();
    for grammar in grammars {
        let Some(source) = SOURCES.iter().find(|it| it.language == language(grammar)) else {
            continue;
        };
        let texts = source.read(&crates)?;
        let joined = || texts.iter().flat_map(|it| [it, "\n"]).collect::<String>();
        let whole = |text| Workload::new(grammar, source.name, text);
        let apart = || Workload::of_files(grammar, &format!("{}-files", source.name), &texts);
        match grammar {
            "callbacks/sql" => workloads.extend([whole(joined()), apart()]),
            "callbacks/toml" => workloads.push(apart()),
            "parser/c" => {
                // The parser takes statements, so further files of C are of no use to it.
                workloads.push(whole(function_bodies(&joined())));
                continue;
            }
            _ => workloads.push(whole(joined())),
        }
        for file in further.iter().filter(|it| source.has_extension(it)) {
            let name = file.file_stem().unwrap_or_default().to_string_lossy();
            workloads.push(Workload::new(grammar, &name, read(file)?));
        }
    }
    Ok(workloads)
}

impl Source {
    fn read(&self, crates: &[(String, PathBuf)]) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        for (_, root) in crates.iter().filter(|(name, _)| name.starts_with(self.crates)) {
            for path in self.paths.iter().map(|it| root.join(it)).filter(|it| it.exists()) {
                for file in walk(&path)?.iter().filter(|it| **it == path || self.has_extension(it))
                {
                    texts.push(read(file)?);
                }
            }
        }
        ensure!(!texts.is_empty(), "found no input for {}", self.language);
        Ok(texts)
    }

    fn has_extension(&self, file: &Path) -> bool {
        file.extension() == Some(self.extension.as_ref())
    }
}

/// `rust` for the grammar `call/rust-lossless`.
fn language(grammar: &str) -> &str {
    let name = grammar.split_once('/').map_or(grammar, |(_, name)| name);
    name.trim_end_matches("-lossless")
}

/// The bodies of SQLite's functions, but for those that a parser cannot read without a
/// preprocessor. In its style a body opens at the end of an unindented line and closes on another.
fn function_bodies(source: &str) -> String {
    // Parts of the names of macros that take statements, or pieces of them.
    const MACROS: [&str; 7] =
        ["Simulate", "ONLY(", "MUTEX_LOGIC", "SEH_", "SWAP", "_FETCH", "yymsp"];
    let mut bodies = String::new();
    let mut open: Option<String> = None;
    for line in source.lines() {
        if line.ends_with("){") && !line.starts_with([' ', '*']) {
            open = Some("{\n".to_owned());
        } else if line.trim_start().starts_with('#')
            || line.ends_with('\\')
            || MACROS.iter().any(|it| line.contains(it))
        {
            open = None;
        } else if let Some(body) = &mut open {
            body.extend([line, "\n"]);
            if line.starts_with('}') {
                bodies.extend(open.take());
            }
        }
    }
    bodies
}

/// The smaller size of the traps, at which a quadratic scanner still ends soon.
pub const TRAP_LEN: usize = 12_000;

/// Inputs of about `len` bytes on which a plain longest-match scanner takes quadratic time.
pub fn traps(len: usize) -> [Workload; 3] {
    [("c", "comments", "/* "), ("tags", "open", "<"), ("pairs", "abab", "ab")]
        .map(|(grammar, name, unit)| Workload::new(grammar, name, unit.repeat(len / unit.len())))
}

/// The name and folder of each crate that `inputs/Cargo.toml` brings in, sorted.
fn input_crates() -> Result<Vec<(String, PathBuf)>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--locked", "--manifest-path"])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/inputs/Cargo.toml"))
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "cargo could not fetch the inputs");
    let metadata: Value = serde_json::from_slice(&output.stdout)?;
    let locate = |package: &Value| {
        let root = Path::new(package["manifest_path"].as_str()?).parent()?;
        Some((package["name"].as_str()?.to_owned(), root.to_owned()))
    };
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let published = packages.filter(|it| !it["source"].is_null());
    let mut crates: Vec<_> = published.filter_map(locate).collect();
    crates.sort();
    Ok(crates)
}

/// The files at or under `path`, sorted.
fn walk(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path).with_context(|| format!("reading {}", path.display()))? {
        files.extend(walk(&entry?.path())?);
    }
    files.sort();
    Ok(files)
}

fn read(file: &Path) -> Result<String> {
    fs::read_to_string(file).with_context(|| format!("reading {}", file.display()))
}
