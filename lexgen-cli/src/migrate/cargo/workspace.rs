//! The manifests of a migration together, since members share `[workspace.dependencies]`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::manifest::Manifest;
use super::rewrite::{Scope, rewrite};
use crate::migrate::plan::PlannedFile;
use crate::outcome::Failure;
use crate::workspace::{Workspace, identity};

/// The new text of each manifest of `workspaces`. A workspace's root is among them even if only some
/// of its members are being migrated.
pub fn convert_manifests(workspaces: &[Workspace]) -> Result<Vec<PlannedFile>, Failure> {
    let packages = workspaces.iter().flat_map(|workspace| &workspace.packages);
    let migrated: HashSet<PathBuf> = packages.map(|package| identity(&package.manifest)).collect();
    let (mut files, mut seen) = (Vec::new(), HashSet::new());
    for workspace in workspaces {
        let root = workspace.root_manifest.as_deref().map(read).transpose()?;
        let own = workspace.packages.iter().map(|package| &package.manifest);
        for path in own.chain(&workspace.root_manifest).filter(|path| seen.insert(identity(path))) {
            let (manifest, package) = (read(path)?, migrated.contains(&identity(path)));
            let mut scope =
                Scope { workspace: root.as_ref(), package, shared: false, keep_shared: false };
            if manifest.workspace_entries().iter().any(|entry| entry.is_logos()) {
                let (inside, outside): (Vec<_>, Vec<_>) = inheriting_members(&manifest)?
                    .into_iter()
                    .partition(|it| migrated.contains(it));
                (scope.shared, scope.keep_shared) =
                    (!inside.is_empty() || outside.is_empty(), !outside.is_empty());
            }
            let migration = rewrite(&manifest, &scope);
            files.push(PlannedFile {
                path: manifest.path,
                source: manifest.source,
                version: None,
                migration,
            });
        }
    }
    Ok(files)
}

/// The manifests of the members that inherit logos from `root`.
fn inheriting_members(root: &Manifest) -> Result<Vec<PathBuf>, Failure> {
    let whole = Workspace::find(root.path.parent().unwrap_or(Path::new("")))?;
    let mut members = Vec::new();
    for member in whole.iter().flat_map(|workspace| &workspace.packages) {
        let entries = read(&member.manifest)?.package_entries(Some(root));
        if entries.iter().any(|entry| entry.inherited && entry.is_logos()) {
            members.push(identity(&member.manifest));
        }
    }
    Ok(members)
}

fn read(path: &Path) -> Result<Manifest, Failure> {
    Manifest::read(path)
        .ok_or_else(|| Failure::call(format!("cannot read {} as TOML", path.display())))
}
