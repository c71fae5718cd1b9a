//! Follows `mod` and `include!` from a crate's root file, by the compiler's rules for file names.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::declarations::{self, Declaration, Kind, Module};
use super::paths::{directory_of, identity, tidy};
use crate::rust;
use crate::source::Source;

/// A file that is compiled into a crate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RustFile {
    /// Where it is.
    pub path: PathBuf,
    /// The module whose items it holds, without `crate` and `r#`: empty for the root. An `include!`d
    /// file has the module that includes it. A file that is loaded twice has its first module.
    pub module: Vec<String>,
    /// Whether a `cfg` or a macro decides if it is compiled.
    pub conditional: bool,
}

/// A `mod name;` with no file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingModule {
    /// The module's name.
    pub name: String,
    /// The file that declares it.
    pub declared_in: PathBuf,
    /// The line of the declaration, counted from 1.
    pub line: usize,
}

/// Finds the files of crates. It reads a file once, however many crates share it.
#[derive(Default)]
pub struct ModuleFinder {
    declarations: HashMap<PathBuf, Rc<[Declaration]>>,
    /// The modules without a file that have been met so far.
    pub missing: Vec<MissingModule>,
}

/// Where the compiler looks for the files of a module's children.
#[derive(Clone)]
struct Location {
    /// What `#[path]` is relative to.
    for_path_attribute: PathBuf,
    /// Where `name.rs` is. For the children of `a.rs` this is `a/`, unlike the above.
    for_name: PathBuf,
}

impl Location {
    fn directory(directory: &Path) -> Self {
        Self { for_path_attribute: directory.to_owned(), for_name: directory.to_owned() }
    }

    /// The location inside the inline `module`, in each configuration.
    fn enter(&self, module: &Module) -> Vec<Self> {
        let directory = |path: &Option<String>| match path {
            Some(path) => self.for_path_attribute.join(path),
            None => self.for_name.join(&module.name),
        };
        module.paths.iter().map(|path| Self::directory(&directory(path))).collect()
    }

    /// The files that `mod name;` may refer to, each with the location of its own children.
    fn candidates(&self, module: &Module) -> Vec<(PathBuf, Self)> {
        let candidates = |path: &Option<String>| match path {
            Some(path) => vec![beside(self.for_path_attribute.join(path))],
            None => {
                let for_name = self.for_name.join(&module.name);
                let nested = beside(for_name.join("mod.rs"));
                let children = Self { for_path_attribute: self.for_name.clone(), for_name };
                vec![(self.for_name.join(format!("{}.rs", module.name)), children), nested]
            }
        };
        module.paths.iter().flat_map(candidates).collect()
    }
}

/// `file`, with its children in its own directory.
fn beside(file: PathBuf) -> (PathBuf, Location) {
    let location = Location::directory(directory_of(&file));
    (file, location)
}

impl ModuleFinder {
    /// The files of the crate whose root file is `root`, which comes first. `package` is the
    /// directory of its manifest.
    ///
    /// A file that cannot be read as Rust is listed, and leads to no others. Whoever reads it next
    /// reports why.
    pub fn files(&mut self, root: &Path, package: Option<&Path>) -> Vec<RustFile> {
        self.files_from(beside(root.to_owned()), package)
    }

    /// As [`files`](Self::files), for a file that may be a module and not a crate's root: the
    /// children of `a.rs` are looked for in `a/` if that directory exists, and else beside it.
    pub fn files_below(&mut self, file: &Path) -> Vec<RustFile> {
        let (file, mut location) = beside(file.to_owned());
        let is_root = ["lib.rs", "main.rs", "mod.rs"].iter().any(|name| file.ends_with(name));
        if !is_root && file.with_extension("").is_dir() {
            location.for_name = file.with_extension("");
        }
        self.files_from((file, location), None)
    }

    fn files_from(&mut self, root: (PathBuf, Location), package: Option<&Path>) -> Vec<RustFile> {
        let first = RustFile { path: root.0, module: Vec::new(), conditional: false };
        let mut pending = vec![(first, root.1)];
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        while let Some((file, location)) = pending.pop() {
            if !seen.insert(identity(&file.path)) {
                continue;
            }
            let first_child = pending.len();
            for declaration in self.declarations_in(&file.path).iter() {
                let children = children(&file, &location, declaration, package);
                if children.is_empty() {
                    self.note_missing(&file, declaration);
                }
                pending.extend(children);
            }
            pending[first_child..].reverse();
            files.push(file);
        }
        files
    }

    fn declarations_in(&mut self, path: &Path) -> Rc<[Declaration]> {
        let read = || {
            let tokens = Source::read(path).and_then(|source| rust::tokens(&source));
            tokens.map(declarations::find).unwrap_or_default().into()
        };
        self.declarations.entry(identity(path)).or_insert_with(read).clone()
    }

    fn note_missing(&mut self, file: &RustFile, declaration: &Declaration) {
        let Kind::Module(Module { name, .. }) = &declaration.kind else { return };
        let (name, declared_in) = (name.clone(), file.path.clone());
        let missing = MissingModule { name, declared_in, line: declaration.line };
        if !file.conditional && !declaration.conditional && !self.missing.contains(&missing) {
            self.missing.push(missing);
        }
    }
}

/// The existing files that `declaration` brings into `parent`.
fn children(
    parent: &RustFile,
    location: &Location,
    declaration: &Declaration,
    package: Option<&Path>,
) -> Vec<(RustFile, Location)> {
    let mut module = parent.module.clone();
    let mut locations = vec![location.clone()];
    for inline in &declaration.inside {
        module.push(inline.name.clone());
        locations = locations.iter().flat_map(|location| location.enter(inline)).collect();
        // Alternatives multiply with each level, so keep only those that can lead to a file.
        locations.retain(|location| identity(&location.for_name).is_dir());
        locations.sort_by_key(|location| identity(&location.for_name));
        locations.dedup_by_key(|location| identity(&location.for_name));
    }
    let (candidates, has_alternatives) = match &declaration.kind {
        Kind::Module(declared) => {
            module.push(declared.name.clone());
            let candidates = locations.iter().flat_map(|location| location.candidates(declared));
            (candidates.collect(), declared.paths.len() > 1 || locations.len() > 1)
        }
        Kind::Include(path) => (vec![beside(directory_of(&parent.path).join(path))], false),
        Kind::IncludeFromPackage(path) => {
            (Vec::from_iter(package.map(|package| beside(package.join(path)))), false)
        }
    };
    let conditional = parent.conditional || declaration.conditional || has_alternatives;
    let existing = candidates.into_iter().filter(|(path, _)| path.is_file());
    let file = |path: &Path| RustFile { path: tidy(path), module: module.clone(), conditional };
    existing.map(|(path, location)| (file(&path), location)).collect()
}
