//! For each file, the words that refer to logos and the names that are in use for something else.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::collect::{Collected, CrateLayout, Use, collect};
use super::items;
use super::scopes::{Meaning, Route, ScopeId, ScopedImport, Scopes};
use crate::migrate::tokens::{Declaration, Token};

/// What a file's words refer to.
#[derive(Default)]
pub struct Names<'t> {
    /// By offset.
    pub mentions: BTreeMap<usize, Mention<'t>>,
    /// The names that are imported from lexgen.
    pub migrated: HashSet<&'t str>,
    pub(super) declarations: BTreeMap<usize, Declaration<'t>>,
    /// The offsets of imports that bring in what another import of their scope does, once logos and
    /// logos-derive are one crate.
    pub(super) duplicates: BTreeSet<usize>,
    pub(super) usage: Usage<'t>,
    /// Whether another file sees this one's imports of logos, or the other way round.
    pub shares_imports: bool,
}

/// Files that share an import must agree on its new name, so they have this in common.
#[derive(Clone, Default)]
pub(super) struct Usage<'t> {
    /// The names that refer to something other than logos's item of that name.
    pub taken: HashSet<&'t str>,
    /// The items of logos that are mentioned.
    pub items: BTreeSet<&'t str>,
}

#[derive(Clone, Copy)]
pub struct Mention<'t> {
    pub token: &'t Token<'t>,
    /// logos's name for the item. Empty for the crate, its modules and `*`.
    pub item: &'t str,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `logos`
    Crate,
    /// The `source` of `logos::source::Item`.
    InnerModule,
    /// `use logos::source`
    ModuleImport,
    /// The `source` of `source::Item`, where that module is imported.
    ImportedModule,
    /// `logos::Item`, outside a `use` or before its `as`.
    Qualified,
    /// `use logos::Item`
    Import,
    /// `pub use logos::Item`
    Export,
    /// `use logos::*`
    Glob,
    /// `Item`, where it is imported.
    Local,
    /// A name that will not change: one given with `as`, or an exported one.
    Alias,
}

/// The names of each of `files`, which make up `crates`.
pub fn resolve<'t>(files: &[&'t [Token<'t>]], crates: &'t [CrateLayout]) -> Vec<Names<'t>> {
    let Collected { scopes, uses, declarations, declared, .. } = collect(files, crates);
    let names = files.iter().map(|_| Names::default()).collect();
    let mut resolver = Resolver { scopes: &scopes, names, links: BTreeSet::new() };
    for (file, declaration) in declarations {
        let offset = declaration.imports().first().map(|import| import.last().place.start);
        resolver.names[file].declarations.extend(offset.map(|offset| (offset, declaration)));
    }
    for (file, name) in declared {
        resolver.names[file].usage.taken.insert(name);
    }
    resolver.imports();

    // A lookup may search every glob import, so it is spared for words that cannot be logos's.
    let aliases = scopes.imports.iter().filter_map(|it| Some(it.import.alias?.word()));
    let aliases: HashSet<&str> = aliases.collect();
    for used @ Use { path, scope, .. } in &uses {
        let matters = |word: &str| {
            items::matters(word) || aliases.contains(word) || scopes.names_logos(*scope, word)
        };
        if path.iter().any(|token| matters(token.word())) {
            resolver.path(used);
        }
    }
    resolver.finish()
}

struct Resolver<'a, 't> {
    scopes: &'a Scopes<'t>,
    names: Vec<Names<'t>>,
    /// Pairs of a file and another whose import of logos it sees.
    links: BTreeSet<(usize, usize)>,
}

impl<'t> Resolver<'_, 't> {
    fn imports(&mut self) {
        // For each scope and name, the first word of the import that brought it in.
        let mut first_imports = HashMap::new();
        for (index, ScopedImport { import, scope, file }) in self.scopes.imports.iter().enumerate()
        {
            let (meanings, last) = (self.scopes.resolve_import(index), import.last());
            self.words(&import.path, &meanings, *scope, *file);
            let meaning = meanings.last().copied().unwrap_or(Meaning::Other);
            match (meaning, import.alias) {
                (Meaning::Logos, _) if last.is('*') => {
                    self.mention(*file, last, "", Form::Glob);
                    self.names[*file].usage.items.insert("Logos");
                }
                (Meaning::Module(module), _) if last.is('*') => self.glob(module, *scope, *file),
                (Meaning::LogosModule, None) if !last.is('*') => {
                    self.mention(*file, last, "", Form::ModuleImport);
                }
                (Meaning::Item(item, Route::Qualified), None) => {
                    let form = if import.exported { Form::Export } else { Form::Import };
                    self.mention(*file, last, item, form);
                }
                _ => {}
            }
            let names = &mut self.names[*file];
            let is_renamed = match meaning {
                Meaning::Item(_, Route::Qualified) => !import.exported,
                Meaning::Item(_, route) => route != Route::Alias,
                _ => false,
            };
            if !is_renamed || import.alias.is_some() {
                names.usage.taken.insert(import.name());
            }
            if import.path[0].word() == "lexgen" {
                names.migrated.insert(import.name());
            }
            let name = match meaning {
                Meaning::Logos if import.alias.is_none() && !last.is('*') => "lexgen",
                Meaning::Item("Logos", _) => import.name(),
                _ => continue,
            };
            let origin = import.path[0].word();
            if self.scopes.names_logos(*scope, origin)
                && *first_imports.entry((*scope, name)).or_insert(origin) != origin
            {
                names.duplicates.insert(last.place.start);
            }
        }
    }

    /// A glob import of `module` brings in its imports of logos, whether or not they are mentioned.
    fn glob(&mut self, module: ScopeId, scope: ScopeId, file: usize) {
        for item in items::RENAMED {
            let found = self.scopes.member(module, item.old, self.scopes.module_of(scope));
            let Some(Meaning::Item(item, route)) = found else { continue };
            self.names[file].usage.items.insert(item);
            if let Route::ImportedIn(origin) = route {
                self.links.insert((file, origin));
            }
        }
    }

    fn path(&mut self, &Use { ref path, is_global, scope, file }: &Use<'t>) {
        let meanings = self.scopes.resolve(scope, path, is_global);
        match meanings[..] {
            // A variable that is called `logos` or `source`.
            [Meaning::Logos | Meaning::LogosModule] => return,
            [Meaning::Other | Meaning::Module(_), ..] => {
                self.names[file].usage.taken.insert(path[0].word());
            }
            _ => {}
        }
        self.words(path, &meanings, scope, file);
    }

    fn words(
        &mut self,
        path: &[&'t Token<'t>],
        meanings: &[Meaning<'t>],
        scope: ScopeId,
        file: usize,
    ) {
        for (index, (&token, &meaning)) in path.iter().zip(meanings).enumerate() {
            let follows_logos = index > 0 && meanings[index - 1] == Meaning::Logos;
            let (item, form) = match meaning {
                Meaning::Logos if self.scopes.names_logos(scope, token.word()) => ("", Form::Crate),
                Meaning::LogosModule if follows_logos => ("", Form::InnerModule),
                Meaning::LogosModule => ("", Form::ImportedModule),
                Meaning::Item(item, Route::Qualified) => (item, Form::Qualified),
                Meaning::Item(item, Route::Alias) => (item, Form::Alias),
                Meaning::Item(item, Route::ImportedIn(origin)) => {
                    self.links.insert((file, origin));
                    (item, Form::Local)
                }
                _ => continue,
            };
            self.mention(file, token, item, form);
        }
    }

    fn mention(&mut self, file: usize, token: &'t Token<'t>, item: &'t str, form: Form) {
        self.names[file].mentions.insert(token.place.start, Mention { token, item, form });
        self.names[file].usage.items.insert(item);
    }

    /// Gives all the files that are linked, directly or not, the same [`Usage`].
    fn finish(mut self) -> Vec<Names<'t>> {
        let mut group_of = Vec::from_iter(0..self.names.len());
        for &(file, origin) in self.links.iter().filter(|link| link.0 != link.1) {
            let (from, to) = (group_of[file], group_of[origin]);
            group_of.iter_mut().filter(|group| **group == from).for_each(|group| *group = to);
            self.names[file].shares_imports = true;
            self.names[origin].shares_imports = true;
        }
        let mut usages = vec![Usage::default(); self.names.len()];
        for (names, &group) in self.names.iter().zip(&group_of) {
            usages[group].taken.extend(names.usage.taken.iter().filter(|it| items::matters(it)));
            usages[group].items.extend(&names.usage.items);
        }
        for (names, &group) in self.names.iter_mut().zip(&group_of) {
            names.usage = usages[group].clone();
        }
        self.names
    }
}

impl<'t> Names<'t> {
    /// logos's name for the item that `token` refers to, or the empty string.
    pub fn item(&self, token: &Token) -> &'t str {
        self.mentions.get(&token.place.start).map_or("", |mention| mention.item)
    }

    /// Whether this file mentions an item of logos, or shares its imports with one that does.
    pub fn sees(&self, item: &str) -> bool {
        self.usage.items.contains(item)
    }

    pub fn form(&self, token: &Token) -> Option<Form> {
        self.mentions.get(&token.place.start).map(|mention| mention.form)
    }
}
