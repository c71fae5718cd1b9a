//! One pass over each crate's tokens, which builds its scopes and lists the paths that it uses.

use std::collections::HashMap;

use proc_macro2::Delimiter;

use super::scopes::{Binding, Meaning, ScopeId, ScopedImport, Scopes};
use crate::migrate::tokens::{Declaration, Kind, Token};

/// How files make up a crate.
#[derive(Default)]
pub struct CrateLayout {
    /// The name under which other crates know it, if it is a library.
    pub library: Option<String>,
    /// The names that its manifest gives logos by renaming it.
    pub logos_names: Vec<String>,
    /// The index of each file, with the path of its module.
    pub files: Vec<(usize, Vec<String>)>,
}

impl CrateLayout {
    /// A file whose place in its crate is not known, so that `crate::` and `super::` lead nowhere.
    pub fn lone_file(file: usize) -> Self {
        Self { files: vec![(file, vec![String::new()])], ..Self::default() }
    }
}

/// A path outside an import.
pub struct Use<'t> {
    pub path: Vec<&'t Token<'t>>,
    /// Whether it starts with `::`.
    pub is_global: bool,
    pub scope: ScopeId,
    pub file: usize,
}

#[derive(Default)]
pub struct Collected<'t> {
    pub scopes: Scopes<'t>,
    pub uses: Vec<Use<'t>>,
    /// Each `use` and `extern crate`, with its file.
    pub declarations: Vec<(usize, Declaration<'t>)>,
    /// The names that each file gives to types and modules of its own.
    pub declared: Vec<(usize, &'t str)>,
    modules: HashMap<(ScopeId, &'t str), ScopeId>,
    file: usize,
}

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Items,
    Variants,
    /// The branches of a `cfg_if!`, whose items belong to the module around it.
    Branches,
    Other,
}

pub fn collect<'t>(files: &[&'t [Token<'t>]], crates: &'t [CrateLayout]) -> Collected<'t> {
    let mut all = Collected::default();
    for layout in crates {
        let root = all.scopes.add(None, true);
        all.scopes.logos_names.insert(root, &layout.logos_names);
        all.scopes.libraries.extend(layout.library.as_deref().map(|name| (name, root)));
        for (file, path) in &layout.files {
            all.file = *file;
            let module = path.iter().fold(root, |parent, name| all.module(parent, name));
            all.read(files[*file], module, Content::Items);
        }
    }
    all
}

impl<'t> Collected<'t> {
    fn read(&mut self, tokens: &'t [Token<'t>], scope: ScopeId, content: Content) {
        let (mut index, mut in_enum_head) = (0, false);
        while let Some(token) = tokens.get(index) {
            let before = &tokens[..index];
            if let Some((declaration, end)) = Declaration::at(tokens, index) {
                self.import(declaration, scope);
                index = end;
            } else if let Some(inside) = token.inside(Delimiter::Brace) {
                let (scope, content) = match before {
                    [.., keyword, name] if keyword.word() == "mod" => {
                        (self.module(scope, unraw(name)), Content::Items)
                    }
                    [.., name, bang] if name.word() == "cfg_if" && bang.is('!') => {
                        (scope, Content::Branches)
                    }
                    _ if content == Content::Branches => (scope, Content::Items),
                    _ if in_enum_head => (scope, Content::Variants),
                    _ => (self.scopes.add(Some(scope), false), Content::Other),
                };
                in_enum_head = false;
                self.read(inside, scope, content);
            } else if !token.children().is_empty() {
                let block = self.scopes.add(Some(scope), false);
                self.read(token.children(), block, Content::Other);
            } else if token.is(';') || token.word() == "enum" {
                in_enum_head = !token.is(';');
            } else if declares(before, content) && !token.word().is_empty() {
                self.declare(token, before, scope);
            } else if !token.word().is_empty() {
                let path = path_at(&tokens[index..]);
                index += 2 * (path.len() - 1);
                if content != Content::Variants && is_looked_up(before, &path, &tokens[index + 1..])
                {
                    let is_global = before.last().is_some_and(Token::is_path_separator);
                    self.uses.push(Use { path, is_global, scope, file: self.file });
                }
            }
            index += 1;
        }
    }

    /// Binds the name of a type or a module. `before` ends with its keyword.
    fn declare(&mut self, name: &'t Token<'t>, before: &[Token], scope: ScopeId) {
        let [head @ .., keyword] = before else { return };
        let exported = head.iter().rev().take(2).any(|token| token.word() == "pub");
        let meaning = match keyword.word() {
            "mod" => Meaning::Module(self.module(scope, unraw(name))),
            _ => Meaning::Other,
        };
        let binding = Binding::Declared { meaning, exported };
        self.scopes.scopes[scope].bindings.insert(name.word(), binding);
        self.declared.push((self.file, name.word()));
    }

    fn import(&mut self, declaration: Declaration<'t>, scope: ScopeId) {
        self.declarations.push((self.file, declaration));
        for import in declaration.imports() {
            let index = self.scopes.imports.len();
            let table = &mut self.scopes.scopes[scope];
            if import.last().is('*') {
                table.globs.push(index);
            } else {
                table.bindings.entry(import.name()).or_insert(Binding::Imported(index));
            }
            self.scopes.imports.push(ScopedImport { import, scope, file: self.file });
        }
    }

    /// The scope of a module, which its `mod` and its file may reach in either order.
    fn module(&mut self, parent: ScopeId, name: &'t str) -> ScopeId {
        *self.modules.entry((parent, name)).or_insert_with(|| self.scopes.add(Some(parent), true))
    }
}

fn unraw<'t>(name: &Token<'t>) -> &'t str {
    name.word().trim_start_matches("r#")
}

/// Whether the next word is the name of a new type or module.
fn declares(before: &[Token], content: Content) -> bool {
    match before.last().map_or("", Token::word) {
        "struct" | "enum" | "union" | "trait" | "mod" => true,
        // Elsewhere it may be an associated type.
        "type" => content == Content::Items,
        _ => false,
    }
}

/// The words of the path that `tokens` opens with.
fn path_at<'t>(tokens: &'t [Token<'t>]) -> Vec<&'t Token<'t>> {
    if matches!(tokens[0].word(), "as" | "dyn" | "for" | "impl" | "in" | "mut" | "return") {
        return vec![&tokens[0]];
    }
    let goes_on = |pair: &&[Token]| pair[0].is_path_separator() && !pair[1].word().is_empty();
    let rest = tokens[1..].chunks_exact(2).take_while(goes_on).map(|pair| &pair[1]);
    std::iter::once(&tokens[0]).chain(rest).collect()
}

/// Whether `path` is looked up in the scope. A field, a lifetime, a macro's variable, a member of a
/// type and the `skip` of `skip "pattern"` are not.
fn is_looked_up(before: &[Token], path: &[&Token], after: &[Token]) -> bool {
    let is_literal = |token: &Token| matches!(token.kind, Kind::Literal(_));
    let first_argument = after.first().map(|next| next.children().first().unwrap_or(next));
    let is_assigned =
        matches!(after, [sign, next, ..] if sign.is('=') && !next.is('=') && !next.is('>'));
    match before {
        _ if path.len() == 1
            && path[0].word() == "skip"
            && first_argument.is_some_and(is_literal) =>
        {
            false
        }
        // The `Source` of `Logos<'s, Source = str>`.
        [.., last] if (last.is(',') || last.is('<')) && path.len() == 1 && is_assigned => false,
        [.., first, second] if first.is('.') && second.is('.') => true,
        // `::logos::Span`, and not `<T as Parser>::Lexer::new`.
        [.., last] if last.is_path_separator() => {
            path.len() > 1 && path[0].word().starts_with(char::is_lowercase)
        }
        [.., last] if last.is('$') => path[0].word() == "crate",
        [.., last] => !(last.is('.') || last.is('\'') || last.word() == "type"),
        [] => true,
    }
}
