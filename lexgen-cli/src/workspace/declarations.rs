//! Finds where a file brings in other files: `mod name;` and `include!(..)`.
//!
//! It reads tokens and not a syntax tree, so it sees into macro calls such as `cfg_if!`, and works
//! on a file that is half written.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::rust::cfg::{Attribute, Condition};
use crate::rust::token::{is_group, is_punct, is_word, list, string};

/// Macros whose argument is not compiled as part of this crate.
pub const TEMPLATE_MACROS: [&str; 4] = ["quote", "quote_spanned", "parse_quote", "stringify"];
/// Brackets that nest more deeply are not searched.
const MAX_DEPTH: usize = 256;

pub struct Declaration {
    /// The inline modules around it, the outermost first.
    pub inside: Vec<Module>,
    pub kind: Kind,
    /// Whether it is under a `cfg` or in a macro, so that its file need not exist.
    pub conditional: bool,
    pub line: usize,
}

pub enum Kind {
    /// `mod name;`
    Module(Module),
    /// `include!("path")`, which is relative to the file.
    Include(String),
    /// `include!(concat!(env!("CARGO_MANIFEST_DIR"), "/path"))`, without that first slash.
    IncludeFromPackage(String),
}

#[derive(Clone)]
pub struct Module {
    pub name: String,
    /// The `#[path]` of each configuration, with `None` for one that has no such attribute.
    pub paths: Vec<Option<String>>,
}

pub fn find(file: TokenStream) -> Vec<Declaration> {
    let mut search = Search::default();
    search.scope(file, false, 0);
    search.found
}

#[derive(Default)]
struct Search {
    inside: Vec<Module>,
    found: Vec<Declaration>,
}

impl Search {
    fn scope(&mut self, tokens: TokenStream, conditional: bool, depth: usize) {
        use TokenTree::{Group, Ident};
        if depth > MAX_DEPTH {
            return;
        }
        let tokens = Vec::from_iter(tokens);
        let mut rest = &tokens[..];
        // The attributes of the item that is being read.
        let mut attributes = Vec::new();
        while let [first, ..] = rest {
            let requirements = attributes.iter().filter_map(Attribute::requirement);
            let compiled = Condition::All(requirements.collect()).constant();
            let conditional = conditional || compiled.is_none();
            let mut declared = None;
            let length = match rest {
                [hash, Group(attribute), ..] if is_punct(hash, '#') => {
                    let expanded = Attribute::expand(Vec::from_iter(attribute.stream()));
                    let matters = |it: &Attribute| it.requirement().is_some() || path(it).is_some();
                    attributes.extend(expanded.into_iter().filter(matters));
                    2
                }
                _ if compiled == Some(false) => 1,
                [keyword, Ident(name), body, ..] if is_word(keyword, "mod") => {
                    let name = name.unraw().to_string();
                    let module = Module { name, paths: paths(&attributes) };
                    if let Group(body) = body {
                        self.inside.push(module);
                        self.scope(body.stream(), conditional, depth + 1);
                        self.inside.pop();
                    } else if is_punct(body, ';') {
                        declared = Some(Kind::Module(module));
                    }
                    3
                }
                [Ident(name), bang, Group(body), ..]
                | [Ident(name), bang, Ident(_), Group(body), ..]
                    if is_punct(bang, '!') =>
                {
                    if name == "include" {
                        declared = included(body);
                    } else if !TEMPLATE_MACROS.iter().any(|template| name == template) {
                        self.scope(body.stream(), true, depth + 1);
                    }
                    if matches!(rest[2], Group(_)) { 3 } else { 4 }
                }
                [Group(group), ..] => {
                    self.scope(group.stream(), conditional, depth + 1);
                    1
                }
                _ => 1,
            };
            if let Some(kind) = declared {
                let (inside, line) = (self.inside.clone(), first.span().start().line);
                self.found.push(Declaration { inside, kind, conditional, line });
            }
            let last = &rest[length - 1];
            if is_punct(last, ';') || is_group(last, Delimiter::Brace) {
                attributes.clear();
            }
            rest = &rest[length..];
        }
    }
}

/// The value of `#[path = ".."]`.
fn path(attribute: &Attribute) -> Option<String> {
    match &attribute.tokens[..] {
        [name, _, value] if is_word(name, "path") => string(value),
        _ => None,
    }
}

/// The compiler takes the first `#[path]` that applies.
fn paths(attributes: &[Attribute]) -> Vec<Option<String>> {
    let mut paths = Vec::new();
    for attribute in attributes.iter().filter(|it| path(it).is_some()) {
        match attribute.condition.constant() {
            Some(false) => {}
            None => paths.push(path(attribute)),
            Some(true) => return [paths, vec![path(attribute)]].concat(),
        }
    }
    paths.push(None);
    paths
}

/// `None` for a path that is only known during the build, such as one in `OUT_DIR`.
fn included(arguments: &Group) -> Option<Kind> {
    let parts = match &list(arguments.stream()).first()?[..] {
        [path] => return string(path).map(Kind::Include),
        [name, _, TokenTree::Group(parts)] if is_word(name, "concat") => list(parts.stream()),
        _ => return None,
    };
    let joined = |parts: &[Vec<TokenTree>]| -> Option<String> {
        parts.iter().map(|part| string(&part[0])).collect()
    };
    match &parts.first()?[..] {
        [name, _, TokenTree::Group(variable)] if is_word(name, "env") => {
            let variable = string(&variable.stream().into_iter().next()?)?;
            let path = joined(&parts[1..]).filter(|_| variable == "CARGO_MANIFEST_DIR")?;
            Some(Kind::IncludeFromPackage(path.trim_start_matches('/').to_owned()))
        }
        _ => joined(&parts).map(Kind::Include),
    }
}
