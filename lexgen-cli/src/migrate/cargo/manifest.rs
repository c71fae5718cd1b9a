//! One Cargo.toml, and its dependencies.

use std::ops::Range;
use std::path::{Path, PathBuf};

use toml_edit::{Document, Item, TableLike};

use crate::source::Source;
use crate::workspace::DEPENDENCY_TABLES;

/// The key of the dependency on lexgen.
pub const LEXGEN: &str = "lexgen-rs";
/// The packages that lexgen replaces. logos was published as `logos2` for a time.
const REPLACED: [&str; 3] = ["logos", "logos2", "logos-derive"];

pub struct Manifest {
    pub path: PathBuf,
    pub source: Source,
    /// It knows the place of each key.
    pub document: Document<String>,
}

/// A dependency, in a package's table or in `[workspace.dependencies]`.
#[derive(Clone)]
pub struct Entry {
    /// The keys that lead to its table.
    pub table: Vec<String>,
    pub key: String,
    /// The place of its key.
    pub place: Range<usize>,
    /// The name of the package, which differs from the key if it is renamed.
    pub package: String,
    pub requirement: Option<String>,
    pub optional: bool,
    pub no_default_features: bool,
    /// Whether it has `workspace = true`.
    pub inherited: bool,
}

/// The requirement for this version of lexgen.
pub fn lexgen_requirement() -> String {
    format!("{}.{}", env!("CARGO_PKG_VERSION_MAJOR"), env!("CARGO_PKG_VERSION_MINOR"))
}

impl Manifest {
    /// `None` if there is no such file, or it is not TOML.
    pub fn read(path: &Path) -> Option<Self> {
        Self::parse(path, Source::read(path).ok()?)
    }

    pub fn parse(path: &Path, source: Source) -> Option<Self> {
        let document = Document::parse(source.text.clone()).ok()?;
        Some(Self { path: path.to_owned(), source, document })
    }

    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter().try_fold(self.document.as_item(), |item, key| item.get(key))
    }

    /// The dependencies of the package. What they inherit is filled in from `workspace`.
    pub fn package_entries(&self, workspace: Option<&Self>) -> Vec<Entry> {
        let platforms = self.get(&["target"]).and_then(Item::as_table_like);
        let platforms = platforms.into_iter().flat_map(TableLike::iter);
        let prefixes = [Vec::new()].into_iter().chain(platforms.map(|it| vec!["target", it.0]));
        let tables =
            prefixes.flat_map(|prefix| DEPENDENCY_TABLES.map(|it| [&prefix[..], &[it]].concat()));
        let shared = workspace.map_or(Vec::new(), Self::workspace_entries);
        let mut entries = Vec::from_iter(tables.flat_map(|table| self.entries(&table)));
        for entry in entries.iter_mut().filter(|entry| entry.inherited) {
            if let Some(shared) = shared.iter().find(|shared| shared.key == entry.key) {
                (entry.package, entry.requirement) =
                    (shared.package.clone(), shared.requirement.clone());
            }
        }
        entries
    }

    pub fn workspace_entries(&self) -> Vec<Entry> {
        self.entries(&["workspace", "dependencies"])
    }

    fn entries(&self, keys: &[&str]) -> Vec<Entry> {
        let Some(table) = self.get(keys).and_then(Item::as_table_like) else { return Vec::new() };
        let entry = |(key, item): (&str, &Item)| {
            let string = |name| item.get(name).and_then(Item::as_str);
            let switch = |name| item.get(name).and_then(Item::as_bool);
            Entry {
                table: keys.iter().map(|&key| key.to_owned()).collect(),
                key: key.to_owned(),
                place: table.key(key).and_then(|key| key.span()).unwrap_or_default(),
                package: string("package").unwrap_or(key).to_owned(),
                requirement: item.as_str().or(string("version")).map(str::to_owned),
                optional: switch("optional") == Some(true),
                no_default_features: switch("default-features").or(switch("default_features"))
                    == Some(false),
                inherited: switch("workspace") == Some(true),
            }
        };
        table.iter().map(entry).collect()
    }
}

impl Entry {
    /// Whether lexgen replaces it.
    pub fn is_logos(&self) -> bool {
        REPLACED.contains(&&*self.package.replace('_', "-"))
    }

    pub fn is_derive(&self) -> bool {
        self.package.ends_with("derive")
    }
}
