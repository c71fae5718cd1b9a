//! From the paths on the command line to the files that may hold a lexer.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::excerpt;
use crate::grammar_file::GrammarFile;
use crate::outcome::Failure;
use crate::source::{self, Source};
use crate::workspace::{self, MissingModule, ModuleFinder, RustFile, Workspace, identity};

pub struct Input {
    pub path: PathBuf,
    pub file: GrammarFile,
    /// The module that it is, from the crate's root or from the file that was named.
    pub module: Vec<String>,
    /// Whether it was itself on the command line.
    pub is_named: bool,
}

/// Each file once, and what could not be read. A failure does not stop the others.
pub fn read(paths: &[PathBuf]) -> (Vec<Input>, Vec<Failure>) {
    let (mut inputs, mut failures) = (Vec::new(), Vec::new());
    let mut seen = HashSet::new();
    for named in paths {
        let files = files_of(named).map_err(|failure| failures.push(failure)).unwrap_or_default();
        for RustFile { path, module, .. } in files {
            if !seen.insert(identity(&path)) {
                continue;
            }
            let is_named = path == *named;
            match open(&path, is_named) {
                Ok(file) => inputs.extend(file.map(|file| Input { path, file, module, is_named })),
                Err(failure) => failures.push(failure),
            }
        }
    }
    (inputs, failures)
}

/// Returns `None` for a file that was not named and cannot hold a lexer, so that its syntax errors
/// are not reported.
fn open(path: &Path, is_named: bool) -> Result<Option<GrammarFile>, Failure> {
    let source = Source::read(path)?;
    let matters = is_named || ["Lexer", "Logos"].iter().any(|word| source.text.contains(word));
    (matters || source.encoding_hint().is_some())
        .then(|| GrammarFile::new(source, path))
        .transpose()
}

fn files_of(path: &Path) -> Result<Vec<RustFile>, Failure> {
    if path.file_name().is_some_and(|name| name == "Cargo.toml") && path.is_file() {
        return files_in(path.parent().unwrap_or(Path::new("")));
    }
    if path.is_dir() && !source::is_stdin(path) {
        return files_in(path);
    }
    // A pipe can be read only once, and has no modules beside it.
    if source::is_stdin(path) || !path.is_file() {
        return Ok(vec![lone(path.to_owned())]);
    }
    let mut finder = ModuleFinder::default();
    let mut files = finder.files_below(path);
    files[0].path = path.to_owned();
    finder.missing.iter().for_each(note_missing);
    Ok(files)
}

/// The compiled files under `directory`. Where cargo compiles none, all the Rust files there.
fn files_in(directory: &Path) -> Result<Vec<RustFile>, Failure> {
    let mut files = Vec::new();
    if let Some(workspace) = Workspace::find(directory)? {
        let (whole, root) = (directory.join("Cargo.toml").is_file(), identity(directory));
        let is_wanted = |path: &Path| whole || identity(path).starts_with(&root);
        files.extend(workspace.files().filter(|file| is_wanted(&file.path)).cloned());
        workspace.missing.iter().filter(|it| is_wanted(&it.declared_in)).for_each(note_missing);
    }
    if files.is_empty() {
        files.extend(workspace::rust_files_under(directory).into_iter().map(lone));
    }
    Ok(files)
}

fn lone(path: PathBuf) -> RustFile {
    RustFile { path, module: Vec::new(), conditional: false }
}

fn note_missing(MissingModule { name, declared_in, line }: &MissingModule) {
    excerpt::note(&format!("{}:{line}: `mod {name};` has no file", declared_in.display()));
}
