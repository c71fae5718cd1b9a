//! Edits to TOML that keep its layout where `toml_edit` alone would not.

use similar::{ChangeTag, TextDiff};
use toml_edit::{Array, Item, Key, RawString, Value};

/// Empties `table`, and returns what it held in order. A key cannot be renamed in place, nor put
/// first, so such an edit fills the table anew with [`put`].
pub fn take_all(table: &mut Item) -> Vec<(Key, Item)> {
    let Some(table) = table.as_table_like_mut() else { return Vec::new() };
    let pairs =
        table.iter().filter_map(|(name, item)| Some((table.key(name)?.clone(), item.clone())));
    let pairs = pairs.collect();
    table.clear();
    pairs
}

pub fn put(table: &mut Item, key: &Key, item: Item) {
    match (table, item) {
        (Item::Table(table), item) => drop(table.insert_formatted(key, item)),
        (Item::Value(Value::InlineTable(table)), Item::Value(value)) => {
            drop(table.insert_formatted(key, value))
        }
        _ => {}
    }
}

/// Gives a value another text, with the same space and comment around it.
pub fn set_string(item: &mut Item, text: String) {
    if let Some(value) = item.as_value_mut() {
        let decor = value.decor().clone();
        *value = text.into();
        *value.decor_mut() = decor;
    }
}

/// Replaces each string of `list` with those that `replace` returns for it, unless the list has them
/// already. Line breaks and comments stay.
pub fn replace_strings(list: &mut Array, mut replace: impl FnMut(&str) -> Vec<String>) {
    let mut index = 0;
    while let Some(old) = list.get(index).cloned() {
        let mut new = old.as_str().map(&mut replace).unwrap_or_default();
        if old.as_str().is_none_or(|text| new == [text]) {
            index += 1;
            continue;
        }
        list.remove(index);
        new.retain(|text| list.iter().all(|other| other.as_str() != Some(text)));
        let (mut before, after) = (text_of(old.decor().prefix()), text_of(old.decor().suffix()));
        for text in &new {
            list.insert_formatted(index, Value::from(text).decorated(before, ""));
            before = before.rfind('\n').map_or(" ", |feed| &before[feed..]);
            index += 1;
        }
        // The comments before a value that is gone move to whatever comes next.
        let comments =
            before.rfind('\n').filter(|_| new.is_empty()).map_or("", |feed| &before[..feed]);
        if let Some(next) = list.get_mut(index) {
            let own = text_of(next.decor().prefix());
            let takes_its_place = new.is_empty() && !own.contains('\n');
            let prefix =
                if takes_its_place { before.to_owned() } else { format!("{comments}{own}") };
            next.decor_mut().set_prefix(prefix);
        } else {
            let trailing = format!("{comments}{after}{}", text_of(Some(list.trailing())));
            let ends_in_comment = trailing.rsplit('\n').next().is_some_and(|it| it.contains('#'));
            list.set_trailing(if ends_in_comment { trailing + "\n" } else { trailing });
        }
    }
}

fn text_of(raw: Option<&RawString>) -> &str {
    raw.and_then(RawString::as_str).unwrap_or_default()
}

/// `toml_edit` ends every line with LF. This gives each line of `new` the end that it has in `old`.
pub fn with_line_ends_of(old: &str, new: &str) -> String {
    let ends = Vec::from_iter(
        old.split_inclusive('\n').map(|it| &it[it.trim_end_matches(['\r', '\n']).len()..]),
    );
    let [old_lines, new_lines] = [old, new].map(|text| Vec::from_iter(text.lines()));
    let (mut text, mut end) = (String::new(), "\n");
    for change in TextDiff::from_slices(&old_lines, &new_lines).iter_all_changes() {
        end =
            change.old_index().map(|index| ends[index]).filter(|it| !it.is_empty()).unwrap_or(end);
        if change.tag() != ChangeTag::Delete {
            text = text + change.value() + end;
        }
    }
    if !old.ends_with('\n') {
        text.truncate(text.trim_end_matches(['\r', '\n']).len());
    }
    text
}
