//! Reads which modules of a crate use which, from its `use` items and its paths.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, Meta, UseTree, Visibility};

use crate::{files, read, root};

/// The names from the crate's root down to a module or an item.
pub type Names = Vec<String>;

/// The files of a crate, by module path. An inline module counts as part of its file.
pub struct Crate(BTreeMap<Names, Module>);

#[derive(Default)]
struct Module {
    /// Every path in it, as written.
    paths: Vec<Names>,
    /// The path behind each name that a `use` brings in.
    imports: BTreeMap<String, Names>,
    /// How many inline modules the visitor is inside.
    depth: usize,
}

impl Crate {
    /// Reads the sources in `folder`, without their tests.
    pub fn read(folder: &str) -> Self {
        let source = |path: &Path| {
            let relative = path.strip_prefix(root().join(folder)).unwrap().with_extension("");
            (relative.to_str().unwrap().replace('\\', "/"), read(path))
        };
        Self::new(files(&format!("{folder}/**/*.rs")).iter().map(|path| source(path)))
    }

    /// Takes each file's path without `.rs`, and its text.
    pub fn new(sources: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut modules = BTreeMap::new();
        for (path, text) in sources {
            let parts = path.split('/').filter(|part| !matches!(*part, "lib" | "mod"));
            let name: Names = parts.map(String::from).collect();
            if !name.iter().any(|part| part == "tests") {
                let mut module = Module::default();
                module.visit_file(&syn::parse_file(&text).expect(&path));
                modules.insert(name, module);
            }
        }
        Self(modules)
    }

    /// Each module, paired with each other module that defines something that it names.
    pub fn uses(&self) -> BTreeSet<(&Names, &Names)> {
        let paths = self.0.iter().flat_map(|(user, it)| it.paths.iter().map(move |p| (user, p)));
        let uses = paths.map(|(user, path)| (user, self.definition(user, path)));
        uses.filter(|(user, used)| user != used).collect()
    }

    /// The module that defines what `path` names in `user`, following re-exports. For a path into
    /// another crate, that is `user` itself.
    fn definition<'a>(&'a self, user: &'a Names, path: &[String]) -> &'a Names {
        let mut current = user;
        for (index, name) in path.iter().enumerate() {
            let next = match name.as_str() {
                "crate" => Vec::new(),
                "super" => current[..current.len() - 1].to_vec(),
                "self" => continue,
                _ => [current, std::slice::from_ref(name)].concat(),
            };
            if let Some((module, _)) = self.0.get_key_value(&next) {
                current = module;
                continue;
            }
            // In `use quote::quote`, the first name is not the imported one.
            return match self.0[current].imports.get(name).filter(|import| import[0] != *name) {
                Some(import) => self.definition(current, &[import, &path[index + 1..]].concat()),
                None => current,
            };
        }
        current
    }
}

impl Module {
    /// `path` as it would be written outside the inline modules of its file.
    fn in_file(&self, path: &[String]) -> Names {
        let supers = path.iter().take(self.depth).take_while(|name| *name == "super").count();
        path[supers..].to_vec()
    }

    fn add_use(&mut self, tree: &UseTree, prefix: &[String]) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        let (name, path) = match tree {
            UseTree::Path(it) => return self.add_use(&it.tree, &with(&it.ident)),
            UseTree::Group(it) => return it.items.iter().for_each(|it| self.add_use(it, prefix)),
            UseTree::Glob(_) => return self.paths.push(self.in_file(prefix)),
            UseTree::Name(it) => (&it.ident, self.in_file(&with(&it.ident))),
            UseTree::Rename(it) => (&it.rename, self.in_file(&with(&it.ident))),
        };
        self.imports.insert(name.to_string(), path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_use(&item.tree, &[]);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        // A single name is a local one, or has been seen in its `use`.
        if path.segments.len() > 1 {
            let names: Names = path.segments.iter().map(|it| it.ident.to_string()).collect();
            self.paths.push(self.in_file(&names));
        }
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        let is_test = item.attrs.iter().any(|attribute| {
            matches!(&attribute.meta, Meta::List(it) if it.path.is_ident("cfg") && it.tokens.to_string() == "test")
        });
        if !is_test {
            self.depth += 1;
            visit::visit_item_mod(self, item);
            self.depth -= 1;
        }
    }

    /// `pub(in path)` uses nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}
}
