//! How a package depends on logos: under which names, and on which version.

use std::path::Path;

use toml_edit::{DocumentMut, Item};

use super::manifest::{Entry, LEXGEN, Manifest, lexgen_requirement};
use crate::migrate::version::Version;
use crate::source::Source;
use crate::workspace::{identity, manifests_in_and_above};

#[derive(Default)]
pub struct Dependencies {
    /// The `N` of the version `0.N`.
    pub minor: Option<u32>,
    /// The names of logos and logos-derive in the package's code.
    pub crate_names: Vec<String>,
    /// A sentence for each line of a manifest that has to change.
    pub advice: Vec<String>,
}

impl Dependencies {
    /// Those of the nearest package above `file`.
    pub fn of_file(file: &Path) -> Self {
        let file = identity(file);
        let directory = file.parent().filter(|_| file.is_absolute());
        let manifest = directory.and_then(|directory| manifests_in_and_above(directory).next());
        manifest.map_or_else(Self::default, |manifest| Self::of_package(&manifest))
    }

    pub fn of_package(manifest: &Path) -> Self {
        let Some(package) = Manifest::read(manifest) else { return Self::default() };
        let workspace = workspace_of(&package);
        let mut entries = package.package_entries(workspace.as_ref());
        entries.retain(Entry::is_logos);

        let mut advice = Vec::from_iter(entries.iter().map(|entry| advice_for(&package, entry)));
        if let Some(workspace) = &workspace {
            let is_used =
                |shared: &Entry| entries.iter().any(|it| it.inherited && it.key == shared.key);
            let shared = workspace.workspace_entries().into_iter().filter(is_used);
            advice.extend(shared.map(|entry| advice_for(workspace, &entry)));
        }
        let required = entries.iter().find_map(|entry| minor(entry.requirement.as_deref()?));
        let crate_names = entries.iter().map(|entry| entry.key.replace('-', "_")).collect();
        Self {
            minor: required.or_else(|| locked_minor(&package, !entries.is_empty())),
            crate_names,
            advice,
        }
    }
}

/// The advice where no manifest names logos.
pub fn general_advice() -> String {
    format!(
        "in Cargo.toml, replace the line for logos with `{LEXGEN} = \"{}\"`",
        lexgen_requirement()
    )
}

fn workspace_of(package: &Manifest) -> Option<Manifest> {
    let directory = package.path.parent()?;
    if let Some(root) = package.get(&["package", "workspace"]).and_then(Item::as_str) {
        return Manifest::read(&directory.join(root).join("Cargo.toml"));
    }
    let mut above = manifests_in_and_above(directory).filter_map(|path| Manifest::read(&path));
    above.find(|manifest| manifest.get(&["workspace"]).is_some())
}

fn advice_for(manifest: &Manifest, entry: &Entry) -> String {
    let before = &manifest.source.text[..entry.place.start];
    let line = manifest.source.text[before.rfind('\n').map_or(0, |feed| feed + 1)..].lines().next();
    let line = line.and_then(|line| line.split('#').next()).unwrap_or_default().trim();

    let version = format!("version = \"{}\"", lexgen_requirement());
    let settings = [
        (entry.inherited, "workspace = true"),
        (!entry.inherited, &version),
        (entry.no_default_features, "default-features = false"),
        (entry.optional, "optional = true"),
    ];
    let settings = Vec::from_iter(settings.iter().filter(|it| it.0).map(|it| it.1));
    let change = if line.starts_with('[') {
        let header = line.replace(&format!(".{}]", entry.key), &format!(".{LEXGEN}]"));
        format!("the table `{line}` with `{header}` and `{}`", settings.join("`, `"))
    } else if settings == [&version] {
        format!("`{line}` with `{LEXGEN} = \"{}\"`", lexgen_requirement())
    } else {
        format!("`{line}` with `{LEXGEN} = {{ {} }}`", settings.join(", "))
    };
    let path = identity(&manifest.path);
    let path = path.strip_prefix(identity(Path::new("."))).unwrap_or(&path).display();
    format!("in {path}, line {}, replace {change}", 1 + before.matches('\n').count())
}

/// The `N` of a requirement that allows `0.N` alone.
fn minor(requirement: &str) -> Option<u32> {
    let version = requirement.trim_start_matches(['^', '~', '=', ' ']).strip_prefix("0.")?;
    version.split(['.', '-']).next()?.parse().ok()
}

/// The logos that the nearest Cargo.lock has for `package`. If the package does not depend on logos,
/// or no longer does, only a version that can be migrated counts: it may be some dependency's.
fn locked_minor(package: &Manifest, is_dependency: bool) -> Option<u32> {
    let manifest = identity(&package.path);
    let lock =
        manifest.ancestors().skip(1).map(|it| it.join("Cargo.lock")).find(|it| it.is_file())?;
    let lock: DocumentMut = Source::read(&lock).ok()?.text.parse().ok()?;
    let named = |name| {
        let all = lock.get("package").and_then(Item::as_array_of_tables).into_iter().flatten();
        all.filter(move |it| it.get("name").and_then(Item::as_str) == Some(name))
    };
    if let [only] = Vec::from_iter(named("logos"))[..] {
        let minor = minor(only.get("version")?.as_str()?)?;
        return (is_dependency || Version::from_minor(minor).is_some()).then_some(minor);
    }
    // With several versions in the file, a package's list of dependencies says which it has.
    let own = named(package.get(&["package", "name"])?.as_str()?).next()?;
    let mut dependencies = own.get("dependencies")?.as_array()?.iter();
    dependencies.find_map(|it| minor(it.as_str()?.strip_prefix("logos ")?))
}
