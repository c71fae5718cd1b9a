//! The real binary, called as a user calls it.

mod check;
mod configurations;
mod crates;
mod explain;
mod files;
mod graph;
mod manual;
mod migrate;
mod migrate_directory;
mod tokens;
mod warnings;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

const WORDS: &str = r#"
#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("let")] Let,
    #[regex(r"\pL+")] Word,
}
"#;

/// A fresh folder for one test's files, in which the command runs.
struct Folder(PathBuf);

/// How a call ended.
#[derive(Debug, PartialEq)]
struct Ended {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name =
            format!("command-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.0.join(name).parent().unwrap()).unwrap();
        fs::write(self.0.join(name), content).unwrap();
        self
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command
    }

    fn lexgen(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_lexgen"));
        command.args(arguments);
        command
    }

    fn run(&self, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Ended {
        let path = self.0.join("stdin");
        fs::write(&path, stdin).unwrap();
        let output = self.lexgen(arguments).stdin(fs::File::open(path).unwrap()).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Ended {
            status: output.status.code().unwrap_or_else(|| panic!("killed: {stderr}")),
            stdout,
            stderr,
        }
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

impl Ended {
    /// The output of a call that must have succeeded.
    #[track_caller]
    fn clean(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert!(
            self.status == status && self.stderr.contains(message),
            "no {message:?} in {self:#?}"
        );
    }
}

/// Calls the command with no file.
fn lexgen(arguments: &[&str]) -> Ended {
    Folder::new().run(arguments, "")
}

/// Calls a subcommand on `grammar`, which is saved as `g.rs`.
fn on(grammar: impl AsRef<[u8]>, call: &[&str], stdin: impl AsRef<[u8]>) -> Ended {
    Folder::new().with("g.rs", grammar).run(&[&call[..1], &["g.rs"], &call[1..]].concat(), stdin)
}

/// An enum `T` with these attributes and variants.
fn lexer(options: &str, variants: &str) -> String {
    format!("#[derive(Lexer)]\n{options}\nenum T {{\n{variants}\n}}")
}

/// The objects of this `type` in the output of `check --json`.
fn objects(output: &str, kind: &str) -> Vec<serde_json::Value> {
    let all = output.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    all.filter(|object| object["type"] == kind).collect()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in\n{text}");
}
