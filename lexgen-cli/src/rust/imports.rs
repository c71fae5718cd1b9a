//! Works out whether a callback's path means `lexgen::skip`, from the `use` items of its own file.
//!
//! The derive needs none of this, since the compiler resolves the name. The command runs no code,
//! so it has to recognise the one callback whose effect it knows.

use proc_macro2::TokenStream;
use syn::{ItemUse, UseTree};

/// A longer chain of imports is assumed to be a cycle.
const MAX_STEPS: usize = 16;

/// What one module, or one block inside it, declares.
pub struct Namespace {
    /// The index of the namespace around this one. `None` for the file's.
    parent: Option<usize>,
    /// A module does not see the names around it, but a block does.
    is_module: bool,
    pub functions: Vec<String>,
    /// Each imported name, or `*`, with its path.
    imports: Vec<(String, Vec<String>)>,
}

impl Namespace {
    pub fn new(parent: Option<usize>, is_module: bool) -> Self {
        Self { parent, is_module, functions: Vec::new(), imports: Vec::new() }
    }

    /// Adds the names of a `use` item, if it parses.
    pub fn add_use(&mut self, item: TokenStream) {
        if let Ok(item) = syn::parse2::<ItemUse>(item) {
            self.add_tree(Vec::new(), &item.tree);
        }
    }

    fn add_tree(&mut self, mut path: Vec<String>, tree: &UseTree) {
        let (last, alias) = match tree {
            UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.add_tree(path, &inner.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_tree(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.imports.push(("*".to_owned(), path)),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        path.extend((last != "self").then(|| last.to_string()));
        self.imports.extend(alias.or(path.last().cloned()).map(|name| (name, path)));
    }
}

/// Whether `path`, written in the namespace at `index`, is `lexgen::skip`.
pub fn is_skip(namespaces: &[Namespace], index: usize, path: &[String]) -> bool {
    resolves(namespaces, index, path, &mut { MAX_STEPS })
}

fn resolves(all: &[Namespace], index: usize, path: &[String], steps: &mut usize) -> bool {
    let (here, Some((first, rest))) = (&all[index], path.split_first()) else { return false };
    if path == ["lexgen", "skip"] {
        return true;
    }
    if *steps == 0 || here.functions.contains(first) && rest.is_empty() {
        return false;
    }
    *steps -= 1;
    let mut follow = |index: Option<usize>, path: &[String]| {
        index.is_some_and(|index| resolves(all, index, path, steps))
    };
    let module_of = |index| {
        std::iter::successors(index, |&it: &usize| all[it].parent).find(|&it| all[it].is_module)
    };
    let module = module_of(Some(index));
    match (first.as_str(), here.imports.iter().find(|import| import.0 == *first)) {
        ("self", _) => follow(module, rest),
        ("super", _) => follow(module_of(module.and_then(|it| all[it].parent)), rest),
        (_, Some((_, imported))) => follow(Some(index), &[imported, rest].concat()),
        (_, None) => {
            // These are the only glob imports whose contents are known.
            let globs = here.imports.iter().filter(|import| import.0 == "*");
            let mut known = globs.filter(|glob| glob.1 == ["lexgen"] || glob.1 == ["super"]);
            known.any(|glob| follow(Some(index), &[&glob.1, path].concat()))
                || follow(here.parent.filter(|_| !here.is_module), path)
        }
    }
}
