//! Finds the Rust files that cargo would compile for a package or a workspace.
//!
//! Listing a directory would also find templates, test data and dead files, and would not say which
//! module a file is. So this starts from each target's root file and follows `mod`, as the compiler
//! does. It does not run `cargo metadata`, which may download a toolchain and needs every manifest
//! to be valid for the installed cargo.
//!
//! A file counts if some configuration compiles it: `#[cfg(windows)] mod sys;` is followed on every
//! system. Paths begin as the given directory does, so they are fit for messages.

mod declarations;
mod manifest;
mod modules;
mod paths;
mod targets;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

pub(crate) use declarations::TEMPLATE_MACROS;
use manifest::Manifest;
pub(crate) use manifest::{DEPENDENCY_TABLES, in_and_above as manifests_in_and_above};
pub use modules::{MissingModule, ModuleFinder, RustFile};
pub(crate) use paths::{entries, tidy};
pub use paths::{identity, rust_files_under};
pub use targets::TargetKind;

use crate::outcome::Failure;

/// The packages that cargo would build in a directory.
#[derive(Clone, Debug)]
pub struct Workspace {
    /// The manifest with the `[workspace]` table that the packages inherit from, if there is one.
    /// It may lie above the directory.
    pub root_manifest: Option<PathBuf>,
    /// The nearest package, and all the members if the nearest manifest is a workspace's.
    pub packages: Vec<Package>,
    /// The `mod` declarations that should have a file and have none.
    pub missing: Vec<MissingModule>,
}

/// What one Cargo.toml builds.
#[derive(Clone, Debug)]
pub struct Package {
    /// Its name as the manifest has it.
    pub name: String,
    /// The path of its Cargo.toml.
    pub manifest: PathBuf,
    /// Its targets, the library first.
    pub crates: Vec<Crate>,
}

/// One target of a package.
#[derive(Clone, Debug)]
pub struct Crate {
    /// Its name as Rust code writes it, with `_` for `-`.
    pub name: String,
    /// What cargo builds it as.
    pub kind: TargetKind,
    /// Its root file and then the others, each once. A file can be part of several crates.
    pub files: Vec<RustFile>,
}

/// The nearest of `directory` and those above it that has a Cargo.toml.
pub fn nearest_package(directory: &Path) -> Option<PathBuf> {
    let manifest = manifest::in_and_above(directory).next()?;
    Some(manifest.parent().filter(|it| it != &Path::new("")).unwrap_or(Path::new(".")).to_owned())
}

impl Workspace {
    /// Reads the nearest Cargo.toml in or above `directory`, and finds all of its files, whether or
    /// not they are under `directory`. Returns `None` if there is no such manifest.
    pub fn find(directory: &Path) -> Result<Option<Self>, Failure> {
        let Some(nearest) = manifest::in_and_above(directory).next() else { return Ok(None) };
        let nearest = Manifest::read(nearest)?;
        let root = nearest.workspace_root();
        let mut finder = ModuleFinder::default();
        let mut packages = Vec::new();
        for manifest in nearest.with_members()? {
            let Some(name) = manifest.package_name() else { continue };
            let crates = targets::of(&manifest, root.as_ref()).into_iter().map(|target| Crate {
                name: target.name.replace('-', "_"),
                kind: target.kind,
                files: finder.files(&target.root, Some(manifest.directory())),
            });
            let (name, crates) = (name.to_owned(), crates.collect());
            packages.push(Package { name, manifest: manifest.path, crates });
        }
        let root_manifest = root.map(|root| root.path);
        Ok(Some(Self { root_manifest, packages, missing: finder.missing }))
    }

    /// The files of every crate. One that several crates share appears once for each.
    pub fn files(&self) -> impl Iterator<Item = &RustFile> {
        self.packages.iter().flat_map(|package| &package.crates).flat_map(|it| &it.files)
    }
}
