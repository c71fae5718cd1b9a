//! The edits to one Cargo.toml, and the remarks on it.

use lexgen_core::Diagnostic;
use toml_edit::{DocumentMut, Item, Key, TableLike};

use super::features;
use super::layout::{put, replace_strings, set_string, take_all, with_line_ends_of};
use super::manifest::{Entry, LEXGEN, Manifest, lexgen_requirement};
use crate::migrate::remark::{Remark, Severity};
use crate::migrate::tokens::Migration;

/// The keys that say where logos comes from, which do not hold for lexgen.
const ORIGIN_KEYS: [&str; 8] =
    ["branch", "git", "package", "path", "registry", "registry-index", "rev", "tag"];
/// The oldest Rust that builds lexgen.
const RUST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

/// Which of a manifest's entries change.
pub struct Scope<'a> {
    /// The manifest of its workspace.
    pub workspace: Option<&'a Manifest>,
    /// Whether its package is being migrated.
    pub package: bool,
    /// Whether its `[workspace.dependencies]` needs lexgen.
    pub shared: bool,
    /// Whether a package that is not being migrated still inherits logos from it.
    pub keep_shared: bool,
}

pub fn rewrite(manifest: &Manifest, scope: &Scope) -> Migration {
    let own = if scope.package { manifest.package_entries(scope.workspace) } else { Vec::new() };
    let shared = if scope.shared { manifest.workspace_entries() } else { Vec::new() };
    let [own_logos, shared_logos] =
        [&own, &shared].map(|all| Vec::from_iter(all.iter().filter(|it| it.is_logos()).cloned()));
    let Some(first) = own_logos.iter().chain(&shared_logos).next() else {
        return Migration { text: manifest.source.text.clone(), remarks: Vec::new() };
    };

    let mut document = manifest.document.clone().into_mut();
    let mut dropped = features::convert(&mut document, &own_logos);
    for entries in own_logos.chunk_by(|a, b| a.table == b.table) {
        dropped.extend(replace_entries(&mut document, entries, false));
    }
    if !shared_logos.is_empty() {
        dropped.extend(replace_entries(&mut document, &shared_logos, scope.keep_shared));
    }

    let mut remarks = Vec::new();
    dropped.sort();
    dropped.dedup();
    for feature in dropped {
        let Some(consequence) = features::consequence(&feature) else { continue };
        let quoted = manifest.source.text.find(&format!("{feature}\""));
        let place = quoted.map_or(first.place.clone(), |start| start..start + feature.len());
        let text =
            format!("lexgen has no counterpart to logos's feature `{feature}`, so it is removed");
        remarks.push(Remark::new(
            Severity::Warning,
            place,
            Diagnostic::new(text).note(consequence),
        ));
    }
    let builds_on_logos =
        |it: &&Entry| it.package.replace('_', "-").starts_with("logos-") && !it.is_logos();
    for entry in own.iter().filter(builds_on_logos) {
        let text =
            format!("`{}` is made for logos, and lexgen has no counterpart to it", entry.package);
        remarks.push(Remark::new(Severity::Warning, entry.place.clone(), text));
    }
    remarks.extend(old_rust_version(manifest));
    if !scope.keep_shared {
        remarks.extend(stale_settings(manifest));
    }
    remarks.sort_by_key(|remark| remark.place.start);
    Migration { text: with_line_ends_of(&manifest.source.text, &document.to_string()), remarks }
}

/// Replaces the `entries` of one table with one for lexgen, and returns the features that it drops.
fn replace_entries(document: &mut DocumentMut, entries: &[Entry], keep_old: bool) -> Vec<String> {
    let model = entries.iter().find(|entry| !entry.is_derive()).unwrap_or(&entries[0]);
    let table = model.table.iter().try_fold(document.as_item_mut(), |item, key| item.get_mut(key));
    let Some(table) = table else { return Vec::new() };
    let (has_lexgen, mut dropped) = (table.get(LEXGEN).is_some(), Vec::new());
    for (key, mut item) in take_all(table) {
        let is_replaced = entries.iter().any(|entry| entry.key == key.get());
        if !is_replaced || keep_old {
            put(table, &key, item.clone());
        }
        if is_replaced {
            dropped.extend(convert_entry(&mut item, model.inherited));
        }
        if key.get() == model.key && !has_lexgen {
            let mut new = Key::new(LEXGEN).with_dotted_decor(key.dotted_decor().clone());
            if !keep_old {
                new = new.with_leaf_decor(key.leaf_decor().clone());
            }
            put(table, &new, item);
        }
    }
    dropped
}

/// Turns logos's version or settings into lexgen's, and returns the features that it drops.
fn convert_entry(item: &mut Item, inherited: bool) -> Vec<String> {
    let Some(settings) = item.as_table_like() else {
        set_string(item, lexgen_requirement());
        return Vec::new();
    };
    let last = settings.iter().last().and_then(|(_, item)| item.as_value());
    let end = last.and_then(|value| value.decor().suffix().cloned());
    let (old, mut dropped) = (take_all(item), Vec::new());
    if !inherited && old.iter().all(|(key, _)| key.get() != "version") {
        put(item, &Key::new("version"), toml_edit::value(lexgen_requirement()));
    }
    for (key, mut value) in old.into_iter().filter(|(key, _)| !ORIGIN_KEYS.contains(&key.get())) {
        if key.get() == "version" {
            set_string(&mut value, lexgen_requirement());
        } else if let Some(list) = value.as_array_mut() {
            replace_strings(list, |feature| {
                let kept = features::is_kept(feature).then(|| feature.to_owned());
                dropped.extend(kept.is_none().then(|| feature.to_owned()));
                Vec::from_iter(kept)
            });
            if list.is_empty() {
                continue;
            }
        }
        put(item, &key, value);
    }
    // In an inline table, the space before the `}` belongs to the last value.
    if let (Some(end), Some(table)) = (end, item.as_inline_table_mut())
        && let Some((_, last)) = table.iter_mut().last()
    {
        last.decor_mut().set_suffix(end);
    }
    dropped
}

fn old_rust_version(manifest: &Manifest) -> Option<Remark> {
    let minor = |version: &str| version.split('.').nth(1)?.parse::<u32>().ok();
    let places: [&[&str]; 2] =
        [&["package", "rust-version"], &["workspace", "package", "rust-version"]];
    let stated = places.iter().find_map(|keys| manifest.get(keys).filter(|it| it.is_str()))?;
    let text = format!("lexgen needs Rust {RUST_VERSION}, which is newer than this");
    let is_older = minor(stated.as_str()?)? < minor(RUST_VERSION)?;
    is_older.then_some(Remark::new(Severity::Note, stated.span()?, text))
}

/// `[patch.*]` and `[profile.*.package]` may name logos. They stay, as a dependency may still use it.
fn stale_settings(manifest: &Manifest) -> Vec<Remark> {
    let inside = |name| {
        manifest.get(&[name]).and_then(Item::as_table_like).into_iter().flat_map(TableLike::iter)
    };
    let profiles = inside("profile").filter_map(|(_, profile)| profile.get("package"));
    let tables = inside("patch").map(|(_, source)| source).chain(profiles);
    let keys = tables
        .filter_map(Item::as_table_like)
        .flat_map(|it| ["logos", "logos-codegen", "logos-derive"].map(|name| it.key(name)));
    let text = "this setting is for logos; remove it unless another dependency uses logos";
    keys.filter_map(|key| Some(Remark::new(Severity::Note, key?.span()?, text))).collect()
}
