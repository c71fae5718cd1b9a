//! Checks of the repository that the compiler does not make.

mod imports;
mod manual;
mod modules;
mod packages;

use std::fs;
use std::path::{Path, PathBuf};

/// The repository's root.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The files that match a glob from the repository's root. There must be some.
fn files(pattern: &str) -> Vec<PathBuf> {
    let root = glob::Pattern::escape(root().to_str().unwrap());
    let found = glob::glob(&format!("{root}/{pattern}")).unwrap();
    let found: Vec<_> = found.map(Result::unwrap).collect();
    assert!(!found.is_empty(), "no file matches {pattern}");
    found
}
