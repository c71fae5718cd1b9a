//! Replaces logos's names with lexgen's, and removes the imports that are no longer needed.

use std::collections::{BTreeSet, HashMap};

use super::items::{COMMON_EXTRAS, RENAMED, RENAMED_PLAIN, Renamed, UNCHANGED};
use super::mentions::{Form, Mention, Names};
use crate::migrate::tokens::{Edits, Token, walk};

/// With `plain`, the scanners become those of plain tokens. Imports of `unused_items` are removed.
pub fn rename<'t>(
    tokens: &'t [Token<'t>],
    names: &Names,
    plain: bool,
    unused_items: &[&str],
    edits: &mut Edits,
) {
    let renamer = Renamer { names, renamed: if plain { RENAMED_PLAIN } else { RENAMED } };
    let mut removed = BTreeSet::clone(&names.duplicates);
    let swapped = renamer.swapped_imports(edits.source());
    for (offset, &Mention { token, item, form }) in &names.mentions {
        let item = swapped.get(offset).copied().unwrap_or(item);
        match (form, renamer.renamed.into_iter().find(|renamed| renamed.old == item)) {
            (Form::Crate | Form::ImportedModule, _) => edits.replace(token, "lexgen"),
            (Form::Glob, _) => edits.replace(token, renamer.glob()),
            (Form::ModuleImport, _) => drop(removed.insert(*offset)),
            (Form::Import, _) if unused_items.contains(&item) => drop(removed.insert(*offset)),
            (Form::Alias | Form::InnerModule, _) | (Form::Local, None) => {}
            (Form::Local, Some(item)) => edits.replace(token, renamer.local_name(item)),
            (Form::Import, Some(item)) => edits.replace(token, renamer.import(item)),
            (Form::Export, Some(Renamed { old, new, .. })) => {
                edits.replace(token, format!("{new} as {old}"));
            }
            (Form::Qualified, Some(item)) => edits.replace(token, item.new),
            (_, None) if UNCHANGED.contains(&item) || unused_items.contains(&item) => {}
            (_, None) => {
                edits.error(
                    token.place.clone(),
                    format!("lexgen has nothing like logos's `{item}`"),
                );
            }
        }
    }
    for declaration in names.declarations.values() {
        declaration.remove_imports(&|last| removed.contains(&last.place.start), edits);
    }
    walk(tokens, &mut |tokens| {
        let modules = tokens.windows(2).filter(|it| names.form(&it[0]) == Some(Form::InnerModule));
        modules.filter(|pair| pair[1].is_path_separator()).for_each(|pair| edits.remove(pair));
    });
}

struct Renamer<'a, 't> {
    names: &'a Names<'t>,
    renamed: [Renamed; 3],
}

impl<'t> Renamer<'_, 't> {
    fn clashes(&self, item: Renamed) -> bool {
        self.names.usage.taken.contains(item.new)
    }

    fn local_name(&self, item: Renamed) -> &'static str {
        if self.clashes(item) { item.fallback } else { item.new }
    }

    /// What follows `use lexgen::`.
    fn import(&self, item: Renamed) -> String {
        match self.clashes(item) {
            true => format!("{} as {}", item.new, item.fallback),
            false => item.new.to_owned(),
        }
    }

    /// What replaces the `*` of `use logos::*`.
    fn glob(&self) -> String {
        let needed = self.renamed.iter().filter(|it| self.names.sees(it.old));
        let mut list = Vec::new();
        // lexgen exports more than logos, and a name that two globs bring in cannot be used.
        if COMMON_EXTRAS.iter().any(|name| self.names.usage.taken.contains(name)) {
            list.extend(needed.map(|&item| self.import(item)));
            list.extend(UNCHANGED.into_iter().filter(|it| self.names.sees(it)).map(String::from));
        } else {
            list.push("*".to_owned());
            list.extend(needed.filter(|&&it| self.clashes(it)).map(|&item| self.import(item)));
        }
        if let [single] = &list[..] { single.clone() } else { format!("{{{}}}", list.join(", ")) }
    }

    /// In each `{Lexer, Logos}`, the item that the other word refers to, by offset. With the two
    /// swapped, the new names are still in the order that rustfmt wants.
    fn swapped_imports(&self, source: &str) -> HashMap<usize, &'t str> {
        let mut swapped = HashMap::new();
        if self.renamed.iter().any(|&item| self.clashes(item) && self.names.sees(item.old)) {
            return swapped;
        }
        let imports = self.names.mentions.values().filter(|it| it.form == Form::Import);
        for pair in Vec::from_iter(imports).windows(2) {
            let (first, second) = (&pair[0].token.place, &pair[1].token.place);
            if (pair[0].item, pair[1].item) == ("Lexer", "Logos")
                && source[first.end..second.start].trim() == ","
                && !self.names.duplicates.contains(&second.start)
            {
                swapped.extend([(first.start, "Logos"), (second.start, "Lexer")]);
            }
        }
        swapped
    }
}
