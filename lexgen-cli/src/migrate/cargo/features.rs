//! The `[features]` of a package whose dependency on logos becomes one on lexgen.
//!
//! The package's own features keep their names, since its code and its users refer to them. That
//! includes the feature that cargo makes for an optional dependency.

use toml_edit::{Array, DocumentMut, Item, Value};

use super::layout::replace_strings;
use super::manifest::{Entry, LEXGEN};

/// Whether lexgen has this feature of logos too.
pub fn is_kept(feature: &str) -> bool {
    matches!(feature, "std" | "default")
}

/// What to know about a feature that is dropped. `None` if lexgen always does what it did.
pub fn consequence(feature: &str) -> Option<&'static str> {
    Some(match feature {
        "export_derive" | "logos-derive" => return None,
        "forbid_unsafe" => {
            "generated code has no `unsafe`; the runtime has some, which cannot be turned off"
        }
        "debug" => "`lexgen graph` draws the automaton",
        "state_machine_codegen" => "lexgen's scanners always use constant stack",
        _ => "of logos's features, only `std` and `default` carry over",
    })
}

/// Returns the features of logos that were dropped. `entries` are the package's entries for logos.
pub fn convert(document: &mut DocumentMut, entries: &[Entry]) -> Vec<String> {
    let enable = format!("dep:{LEXGEN}");
    let optional = Vec::from_iter(entries.iter().filter(|it| it.optional).map(|it| &*it.key));
    let (mut implicit, mut own) = (optional.clone(), Vec::new());
    let features = document.get("features").and_then(Item::as_table_like);
    for (name, list) in features.iter().flat_map(|table| table.iter()) {
        let values =
            Vec::from_iter(list.as_array().into_iter().flatten().filter_map(Value::as_str));
        implicit.retain(|&key| key != name && !values.contains(&&*format!("dep:{key}")));
        own.push(name.to_owned());
    }
    own.extend(implicit.iter().map(|&key| key.to_owned()));

    let mut dropped = Vec::new();
    let is_logos = |key: &str| entries.iter().any(|entry| entry.key == key);
    let mut replacements = |value: &str, within: &str| -> Vec<String> {
        if value.strip_prefix("dep:").is_some_and(is_logos) {
            return vec![enable.clone()];
        }
        let parts =
            value.split_once('/').map(|(key, feature)| (key.trim_end_matches('?'), feature));
        let Some((key, feature)) = parts.filter(|(key, _)| is_logos(key)) else {
            return vec![value.to_owned()];
        };
        dropped.extend((!is_kept(feature)).then(|| feature.to_owned()));
        let mut new =
            Vec::from_iter(is_kept(feature).then(|| format!("{LEXGEN}{}", &value[key.len()..])));
        // Without a `?`, it also turned on the dependency, and the feature of the same name.
        match optional.contains(&key) && !value.contains('?') {
            true if key != within && own.iter().any(|name| name == key) => {
                new.insert(0, key.to_owned())
            }
            true if new.is_empty() => new.push(enable.clone()),
            _ => {}
        }
        new
    };
    let features = document.get_mut("features").and_then(Item::as_table_like_mut);
    for (name, list) in features.into_iter().flat_map(|table| table.iter_mut()) {
        if let Some(list) = list.as_array_mut() {
            replace_strings(list, |value| replacements(value, name.get()));
        }
    }
    for key in implicit {
        let features = document.entry("features").or_insert(toml_edit::table());
        if let Some(features) = features.as_table_like_mut() {
            features.insert(key, toml_edit::value(Array::from_iter([&enable])));
        }
    }
    dropped
}
