//! A user's crate, under the target folder, that holds one lexer and a loop that uses it.

use anyhow::{Context, Result, ensure};
use lexgen_bench_grammars::Dialect;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io, time::Instant};
use wait4::Wait4;

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

const MAIN: &str = r#"
extern crate self as lexgen_bench_grammars;
mod tally;
use tally::*;

fn main() {
    let source = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{:?}", lexer::scan(&source, std::hint::black_box(&mut [])));
}
"#;

const NO_LEXER: &str = "
#[inline(never)]
pub fn scan(source: &str, log: &mut [crate::Lexeme]) -> crate::Tally {
    let mut tally = crate::Tally::default();
    tally.add(log, crate::ERROR, 0, source.len());
    tally
}
";

pub struct Scratch {
    root: PathBuf,
    dialect: Dialect,
    profile: &'static str,
}

pub struct Build {
    pub seconds: f64,
    /// Of the largest process, which is rustc.
    pub peak_bytes: u64,
    /// What the compiler printed, if the build failed.
    pub errors: Option<String>,
}

impl Scratch {
    /// `profile` is `dev` or `release`.
    pub fn new(dialect: Dialect, profile: &'static str) -> Result<Self> {
        let workspace = Path::new(BENCHES).parent().context("no workspace")?;
        let (name, dependency) = match dialect {
            Dialect::Logos => ("logos", r#"logos = "0.16""#.to_owned()),
            _ => ("lexgen", format!("lexgen-rs.path = {workspace:?}")),
        };
        let executable = env::current_exe()?;
        let target = executable.ancestors().nth(2).context("no target folder")?;
        let root = target.join("scratch").join(name);
        fs::create_dir_all(root.join("src"))?;
        let package = "[workspace]\n[package]\nname = \"scratch\"\nedition = \"2024\"";
        // Cargo builds a dependency incrementally, which is slower, only because it is a path.
        let as_downloaded = "[profile.dev.package.\"*\"]\nincremental = false";
        let manifest = format!("{package}\n[dependencies]\n{dependency}\n{as_downloaded}\n");
        fs::write(root.join("Cargo.toml"), manifest)?;
        // The same versions as the scanners that are timed.
        fs::copy(workspace.join("Cargo.lock"), root.join("Cargo.lock"))?;
        let tally = Path::new(BENCHES).join("grammars/src/tally.rs");
        fs::copy(tally, root.join("src/tally.rs"))?;
        Ok(Self { root, dialect, profile })
    }

    /// Builds the crate with no lexer and then times its build with one, so that the dependencies
    /// are ready and the incremental cache holds none of the lexer.
    pub fn rebuild(&self, grammar: &str) -> Result<Build> {
        self.build_without_lexer()?;
        self.build(&self.dialect.module(grammar))
    }

    /// Times a build from nothing but downloaded sources.
    pub fn first_build(&self, grammar: &str) -> Result<Build> {
        // Cargo reads no manifest whose package has no target.
        fs::write(self.root.join("src/main.rs"), "")?;
        ensure!(self.cargo(&["fetch"]).status()?.success(), "cargo fetch failed");
        if self.output().exists() {
            fs::remove_dir_all(self.output())?;
        }
        self.build(&self.dialect.module(grammar))
    }

    pub fn build_without_lexer(&self) -> Result<Build> {
        self.build(NO_LEXER)?.succeeded()
    }

    /// The program that was built last.
    pub fn executable(&self) -> PathBuf {
        self.output().join("scratch")
    }

    fn output(&self) -> PathBuf {
        self.root.join("target").join(self.profile.replace("dev", "debug"))
    }

    fn build(&self, module: &str) -> Result<Build> {
        fs::write(self.root.join("src/main.rs"), format!("{MAIN}\nmod lexer {{\n{module}}}\n"))?;
        let mut cargo = self.cargo(&["build", "--target-dir=target", "--profile", self.profile]);
        let start = Instant::now();
        let mut child = cargo.stderr(Stdio::piped()).spawn()?;
        let messages = io::read_to_string(child.stderr.take().context("no pipe")?)?;
        let usage = child.wait4()?;
        Ok(Build {
            seconds: start.elapsed().as_secs_f64(),
            peak_bytes: usage.rusage.maxrss,
            errors: (!usage.status.success()).then_some(messages),
        })
    }

    /// With no compiler cache and the macro unoptimised, whatever the environment asks for.
    fn cargo(&self, args: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.root).args(args).args(["--quiet", "--color=never"]);
        cargo.envs([
            ("RUSTC_WRAPPER", ""),
            ("CARGO_PROFILE_DEV_BUILD_OVERRIDE_OPT_LEVEL", "0"),
            ("CARGO_PROFILE_RELEASE_BUILD_OVERRIDE_OPT_LEVEL", "0"),
        ]);
        cargo
    }
}

impl Build {
    pub fn succeeded(self) -> Result<Self> {
        match &self.errors {
            Some(errors) => anyhow::bail!("the scratch crate does not build:\n{errors}"),
            None => Ok(self),
        }
    }
}
