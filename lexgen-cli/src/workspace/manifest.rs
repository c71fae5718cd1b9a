//! A Cargo.toml, and the other manifests that it leads to: its workspace's and its members'.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};

use toml_edit::{DocumentMut, Item};

use super::paths::{directory_of, identity, tidy};
use crate::message::Level;
use crate::outcome::Failure;
use crate::source::Source;

const FILE_NAME: &str = "Cargo.toml";
/// Cargo still accepts the spellings with `_` before edition 2024.
pub const DEPENDENCY_TABLES: [&str; 5] = [
    "dependencies",
    "dev-dependencies",
    "dev_dependencies",
    "build-dependencies",
    "build_dependencies",
];

#[derive(Clone)]
pub struct Manifest {
    pub path: PathBuf,
    document: DocumentMut,
}

/// The manifests in `directory` and in those above it, the nearest first.
pub fn in_and_above(directory: &Path) -> impl Iterator<Item = PathBuf> {
    let levels = identity(directory).ancestors().count();
    let directories = std::iter::successors(Some(tidy(directory)), |it| Some(tidy(&it.join(".."))));
    directories.take(levels).map(|it| it.join(FILE_NAME)).filter(|path| path.is_file())
}

impl Manifest {
    pub fn read(path: PathBuf) -> Result<Self, Failure> {
        let source = Source::read(&path)?;
        let document = source.text.parse().map_err(|error: toml_edit::TomlError| {
            let message = format!("this is not valid TOML: {}", error.message().trim_end());
            let place = error.span().unwrap_or_default();
            Failure::faults(vec![source.message(Level::ERROR, message, place)])
        })?;
        Ok(Self { path, document })
    }

    pub fn directory(&self) -> &Path {
        directory_of(&self.path)
    }

    /// The value under a path of keys.
    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter().try_fold(self.document.as_item(), |item, key| item.get(key))
    }

    pub fn string(&self, keys: &[&str]) -> Option<&str> {
        self.get(keys)?.as_str()
    }

    /// `None` for a virtual manifest, which only lists members.
    pub fn package_name(&self) -> Option<&str> {
        self.string(&["package", "name"])
    }

    /// The manifest of the workspace that this one is, or belongs to.
    pub fn workspace_root(&self) -> Option<Self> {
        if self.get(&["workspace"]).is_some() {
            return Some(self.clone());
        }
        if let Some(root) = self.string(&["package", "workspace"]) {
            return Self::read(tidy(&self.directory().join(root).join(FILE_NAME))).ok();
        }
        let mut above = in_and_above(self.directory()).filter_map(|path| Self::read(path).ok());
        above.find(|it| it.get(&["workspace"]).is_some() && !it.excludes(self.directory()))
    }

    /// This manifest and, if it has a `[workspace]`, those of the members. As in cargo, a path
    /// dependency under the workspace's directory is a member even if it is not listed.
    pub fn with_members(self) -> Result<Vec<Self>, Failure> {
        if self.get(&["workspace"]).is_none() {
            return Ok(vec![self]);
        }
        let root = identity(self.directory());
        let inner_dependencies = |manifest: &Self| {
            let all = manifest.path_dependencies(&self).into_iter();
            Vec::from_iter(all.filter(|directory| identity(directory).starts_with(&root)))
        };
        let mut pending = VecDeque::from(self.listed_members());
        pending.extend(inner_dependencies(&self));
        let mut seen = HashSet::from([root.clone()]);
        let mut manifests = vec![self.clone()];
        while let Some(directory) = pending.pop_front() {
            if !self.excludes(&directory) && seen.insert(identity(&directory)) {
                let member = Self::read(tidy(&directory.join(FILE_NAME)))?;
                pending.extend(inner_dependencies(&member));
                manifests.push(member);
            }
        }
        Ok(manifests)
    }

    fn workspace_list(&self, key: &str) -> impl Iterator<Item = &str> {
        let array = self.get(&["workspace", key]).and_then(Item::as_array);
        array.into_iter().flatten().filter_map(|value| value.as_str())
    }

    fn listed_members(&self) -> Vec<PathBuf> {
        let base = PathBuf::from(glob::Pattern::escape(&self.directory().to_string_lossy()));
        let expand = |member: &str| {
            if !member.contains(['*', '?', '[']) {
                return vec![self.directory().join(member)];
            }
            let matches = glob::glob(&base.join(member).to_string_lossy()).into_iter().flatten();
            matches.flatten().filter(|directory| directory.join(FILE_NAME).is_file()).collect()
        };
        self.workspace_list("members").flat_map(expand).collect()
    }

    /// Whether `exclude` covers `directory`. A member that is listed by name overrides it.
    fn excludes(&self, directory: &Path) -> bool {
        let directory = identity(directory);
        let covers = |listed| directory.starts_with(identity(&self.directory().join(listed)));
        self.workspace_list("exclude").any(covers) && !self.workspace_list("members").any(covers)
    }

    /// The directories of the dependencies that have a `path`, here or in the workspace's `root`.
    fn path_dependencies(&self, root: &Self) -> Vec<PathBuf> {
        let platforms = self.get(&["target"]).and_then(Item::as_table_like);
        let platforms = platforms.into_iter().flat_map(|table| table.iter().map(|(_, it)| it));
        let sections = platforms.chain([self.document.as_item()]);
        let tables = sections.flat_map(|section| DEPENDENCY_TABLES.map(|key| section.get(key)));
        let dependencies =
            tables.flatten().filter_map(Item::as_table_like).flat_map(|it| it.iter());
        let directory = |(name, dependency): (&str, &Item)| match dependency.get("workspace") {
            Some(_) => {
                let path = root.string(&["workspace", "dependencies", name, "path"])?;
                Some(root.directory().join(path))
            }
            None => Some(self.directory().join(dependency.get("path")?.as_str()?)),
        };
        dependencies.filter_map(directory).collect()
    }
}
