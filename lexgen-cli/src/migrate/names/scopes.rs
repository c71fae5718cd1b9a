//! The scopes of a set of crates, and the lookup of a path in them.
//!
//! Imports are resolved on demand, since they can refer to each other in any order and in circles.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use super::items;
use crate::migrate::tokens::{Import, Token};

/// How long a chain of imports is followed.
const MAX_IMPORT_CHAIN: usize = 64;

pub type ScopeId = usize;

/// What a name refers to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning<'t> {
    /// The crate logos or logos-derive.
    Logos,
    /// `logos::source` or `logos::internal`
    LogosModule,
    /// An item of logos, by logos's name for it.
    Item(&'t str, Route),
    Module(ScopeId),
    Other,
}

/// How a name came to refer to an item of logos.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    /// It follows `logos::`.
    Qualified,
    /// This file imports it under its own name, which will change.
    ImportedIn(usize),
    /// It was given with `as` or exported with `pub use`, so it will not change.
    Alias,
}

#[derive(Clone, Copy)]
pub enum Binding<'t> {
    Declared {
        meaning: Meaning<'t>,
        exported: bool,
    },
    /// An index into [`Scopes::imports`].
    Imported(usize),
}

pub struct Scope<'t> {
    /// The scope around a block, or the parent of a module.
    pub parent: Option<ScopeId>,
    pub is_module: bool,
    /// The root module of its crate.
    pub root: ScopeId,
    pub bindings: HashMap<&'t str, Binding<'t>>,
    /// Indices into [`Scopes::imports`].
    pub globs: Vec<usize>,
}

pub struct ScopedImport<'t> {
    pub import: Import<'t>,
    pub scope: ScopeId,
    pub file: usize,
}

#[derive(Default)]
pub struct Scopes<'t> {
    pub scopes: Vec<Scope<'t>>,
    pub imports: Vec<ScopedImport<'t>>,
    /// The root of each library, by the name under which other crates know it.
    pub libraries: HashMap<&'t str, ScopeId>,
    /// For each crate's root, the names under which it knows logos.
    pub logos_names: HashMap<ScopeId, &'t [String]>,
    resolved: RefCell<HashMap<usize, Meaning<'t>>>,
    /// The imports that are being resolved.
    open: RefCell<Vec<usize>>,
}

impl<'t> Scopes<'t> {
    /// What each word of `path` refers to, as seen from `scope`. A global path starts with `::`, and
    /// so passes over a module that is named like logos.
    pub fn resolve(
        &self,
        scope: ScopeId,
        path: &[&'t Token<'t>],
        is_global: bool,
    ) -> Vec<Meaning<'t>> {
        let module = self.module_of(scope);
        let parent = |module: ScopeId| self.scopes[module].parent.map(|it| self.module_of(it));
        let mut meanings = Vec::new();
        for word in path.iter().map(|token| token.word()) {
            let meaning = match (meanings.last(), word) {
                (None, "crate") => Some(Meaning::Module(self.scopes[scope].root)),
                (None, "self") => Some(Meaning::Module(module)),
                (None, "super") => parent(module).map(Meaning::Module),
                (None, _) if is_global && self.names_logos(scope, word) => Some(Meaning::Logos),
                (None, _) => self.look_up(scope, word),
                (Some(&Meaning::Module(inner)), "super") => parent(inner).map(Meaning::Module),
                (Some(&Meaning::Module(inner)), _) => self.member(inner, word, module),
                (Some(Meaning::Logos | Meaning::LogosModule), "") => None,
                (Some(Meaning::Logos), _) if items::MODULES.contains(&word) => {
                    Some(Meaning::LogosModule)
                }
                (Some(Meaning::Logos | Meaning::LogosModule), _) => {
                    Some(Meaning::Item(word, Route::Qualified))
                }
                (Some(_), _) => None,
            };
            meanings.push(meaning.unwrap_or(Meaning::Other));
        }
        meanings
    }

    /// As [`resolve`](Self::resolve), for an import's path. A glob's `*` is left out.
    pub fn resolve_import(&self, index: usize) -> Vec<Meaning<'t>> {
        let ScopedImport { import, scope, .. } = &self.imports[index];
        let path = &import.path[..import.path.len() - usize::from(import.last().is('*'))];
        self.open.borrow_mut().push(index);
        // In edition 2015, an import's path begins at the root.
        let is_in_scope = path.first().is_none_or(|first| {
            matches!(first.word(), "self" | "super") || self.look_up(*scope, first.word()).is_some()
        });
        let from = if is_in_scope { *scope } else { self.scopes[*scope].root };
        let meanings = self.resolve(from, path, import.is_global);
        self.open.borrow_mut().pop();
        meanings
    }

    /// What `name` refers to in `module`, for code in the module `viewer`.
    pub fn member(&self, module: ScopeId, name: &'t str, viewer: ScopeId) -> Option<Meaning<'t>> {
        let (mut pending, mut seen) = (vec![(module, viewer)], HashSet::from([module]));
        while let Some((id, viewer)) = pending.pop() {
            let scope = &self.scopes[id];
            let is_visible = |exported| exported || self.is_inside(viewer, self.module_of(id));
            let bound = scope.bindings.get(name).and_then(|&binding| match binding {
                Binding::Declared { meaning, exported } => Some((meaning, exported)),
                Binding::Imported(index) => {
                    Some((self.imported(index)?, self.imports[index].import.exported))
                }
            });
            match bound {
                Some((meaning, exported)) if is_visible(exported) => return Some(meaning),
                // It hides what this scope's globs would bring in.
                Some(_) => continue,
                None => {}
            }
            for &glob in &scope.globs {
                let ScopedImport { import, file, .. } = &self.imports[glob];
                match is_visible(import.exported).then(|| self.imported(glob)).flatten() {
                    Some(Meaning::Logos) if items::is_exported(name) => {
                        return Some(Meaning::Item(name, Route::ImportedIn(*file)));
                    }
                    Some(Meaning::Module(next)) if seen.insert(next) => {
                        pending.push((next, self.module_of(id)));
                    }
                    _ => {}
                }
            }
        }
        None
    }

    /// The first word of a path: in the enclosing blocks, then in their module, then among the crates.
    fn look_up(&self, mut scope: ScopeId, name: &'t str) -> Option<Meaning<'t>> {
        let viewer = self.module_of(scope);
        loop {
            match (self.member(scope, name, viewer), self.scopes[scope].parent) {
                (Some(meaning), _) => return Some(meaning),
                (None, Some(parent)) if scope != viewer => scope = parent,
                (None, _) if self.names_logos(scope, name) => return Some(Meaning::Logos),
                (None, _) => return self.libraries.get(name).copied().map(Meaning::Module),
            }
        }
    }

    /// Whether the crate of `scope` depends on logos under this name.
    pub fn names_logos(&self, scope: ScopeId, name: &str) -> bool {
        matches!(name, "logos" | "logos_derive")
            || self.logos_names[&self.scopes[scope].root].iter().any(|known| known == name)
    }

    /// What the name that an import brings in refers to, or a glob's module. `None` while that very
    /// import is being resolved: `use logos;` does not refer to itself.
    fn imported(&self, index: usize) -> Option<Meaning<'t>> {
        if self.open.borrow().contains(&index) || self.open.borrow().len() > MAX_IMPORT_CHAIN {
            return None;
        } else if let Some(&meaning) = self.resolved.borrow().get(&index) {
            return Some(meaning);
        }
        let ScopedImport { import, file, .. } = &self.imports[index];
        let meaning = match self.resolve_import(index).pop().unwrap_or(Meaning::Other) {
            Meaning::Item(item, _) if import.alias.is_some() => Meaning::Item(item, Route::Alias),
            Meaning::Item(item, Route::Qualified) if import.exported => {
                Meaning::Item(item, Route::Alias)
            }
            Meaning::Item(item, Route::Qualified) => Meaning::Item(item, Route::ImportedIn(*file)),
            meaning => meaning,
        };
        self.resolved.borrow_mut().insert(index, meaning);
        Some(meaning)
    }

    pub fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.ancestors(scope).find(|&id| self.scopes[id].is_module).unwrap_or(scope)
    }

    fn is_inside(&self, scope: ScopeId, module: ScopeId) -> bool {
        self.ancestors(scope).any(|id| id == module)
    }

    fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&id| self.scopes[id].parent)
    }

    /// Adds a scope. One with no parent is a crate's root.
    pub fn add(&mut self, parent: Option<ScopeId>, is_module: bool) -> ScopeId {
        let id = self.scopes.len();
        let root = parent.map_or(id, |parent| self.scopes[parent].root);
        let (bindings, globs) = Default::default();
        self.scopes.push(Scope { parent, is_module, root, bindings, globs });
        id
    }
}
