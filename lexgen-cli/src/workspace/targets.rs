//! A package's targets: those that its manifest lists, and those that cargo finds by convention.

use std::path::{Path, PathBuf};

use toml_edit::{Item, TableLike};

use super::manifest::Manifest;
use super::paths::{entries, tidy};

/// What cargo builds a crate as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum TargetKind {
    Library,
    Binary,
    Example,
    Test,
    Bench,
    BuildScript,
}

/// The kinds that a package can have several of: the manifest's table, the key that turns the
/// search for them off, and the directory that is searched.
const CONVENTIONS: [(TargetKind, &str, &str, &str); 4] = [
    (TargetKind::Binary, "bin", "autobins", "src/bin"),
    (TargetKind::Example, "example", "autoexamples", "examples"),
    (TargetKind::Test, "test", "autotests", "tests"),
    (TargetKind::Bench, "bench", "autobenches", "benches"),
];

pub struct Target {
    pub name: String,
    pub kind: TargetKind,
    pub root: PathBuf,
}

/// The targets of `package` whose root file exists. A published crate often lists tests that it
/// was packaged without.
pub fn of(package: &Manifest, workspace: Option<&Manifest>) -> Vec<Target> {
    let package_name = package.package_name().unwrap_or_default();
    let path = |relative: &str| tidy(&package.directory().join(relative));
    let switch = |key| package.get(&["package", key]).and_then(Item::as_bool);
    let mut targets = Vec::new();

    if package.get(&["lib"]).is_some() || switch("autolib") != Some(false) {
        let name = package.string(&["lib", "name"]).unwrap_or(package_name).to_owned();
        let root = path(package.string(&["lib", "path"]).unwrap_or("src/lib.rs"));
        targets.push(Target { name, kind: TargetKind::Library, root });
    }
    for (kind, table, auto_key, directory) in CONVENTIONS {
        let mut found = Vec::from_iter(entries(&path(directory)).iter().filter_map(by_convention));
        if kind == TargetKind::Binary {
            found.insert(0, (package_name.to_owned(), path("src/main.rs")));
        }
        let listed = tables(package.get(&[table]));
        for entry in &listed {
            let name = entry.get("name").and_then(Item::as_str).unwrap_or_default().to_owned();
            let conventional = found.iter().find(|it| it.0 == name && it.1.is_file());
            let stated = entry.get("path").and_then(Item::as_str).map(path);
            let Some(root) = stated.or_else(|| Some(conventional?.1.clone())) else { continue };
            found.retain(|it| it.0 != name && it.1 != root);
            targets.push(Target { name, kind, root });
        }
        // In edition 2015, listing one target of a kind turns off the search for the others.
        if switch(auto_key).unwrap_or(listed.is_empty() || edition(package, workspace) != "2015") {
            targets.extend(found.into_iter().map(|(name, root)| Target { name, kind, root }));
        }
    }
    if switch("build") != Some(false) {
        let root = path(package.string(&["package", "build"]).unwrap_or("build.rs"));
        let name = "build_script_build".to_owned();
        targets.push(Target { name, kind: TargetKind::BuildScript, root });
    }
    targets.retain(|target| target.root.is_file());
    targets
}

/// The name and root file of the target that `name.rs` or `name/main.rs` is.
fn by_convention(entry: &impl AsRef<Path>) -> Option<(String, PathBuf)> {
    let entry = entry.as_ref();
    let (name, root) = match entry.is_dir() {
        true => (entry.file_name()?, entry.join("main.rs")),
        false if entry.extension()? == "rs" => (entry.file_stem()?, entry.to_owned()),
        false => return None,
    };
    Some((name.to_str()?.to_owned(), root))
}

/// The tables of `[[bin]]`, which can also be written `bin = [{ .. }]`.
fn tables(item: Option<&Item>) -> Vec<&dyn TableLike> {
    let with_headers = item.and_then(Item::as_array_of_tables).into_iter().flatten();
    let values = item.and_then(Item::as_array).into_iter().flatten();
    let inline = values.filter_map(|value| Some(value.as_inline_table()? as &dyn TableLike));
    with_headers.map(|table| table as &dyn TableLike).chain(inline).collect()
}

fn edition<'a>(package: &'a Manifest, workspace: Option<&'a Manifest>) -> &'a str {
    let inherited = || workspace?.string(&["workspace", "package", "edition"]);
    let edition =
        package.get(&["package", "edition"]).and_then(|it| it.as_str().or_else(inherited));
    edition.unwrap_or("2015")
}
