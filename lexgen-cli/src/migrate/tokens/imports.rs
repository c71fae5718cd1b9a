//! `use` and `extern crate`, flattened to one path for each name that they bring in.

use proc_macro2::Delimiter;

use super::edits::Edits;
use super::tree::{Kind, Token, elements};

#[derive(Clone, Copy)]
pub struct Declaration<'t> {
    /// From its attributes to its `;`.
    whole: &'t [Token<'t>],
    /// What follows the keyword.
    tree: &'t [Token<'t>],
    /// Whether it has a `pub` of any kind.
    exported: bool,
}

pub struct Import<'t> {
    /// The words of the path, and then the `*` of a glob. Never empty.
    pub path: Vec<&'t Token<'t>>,
    /// Whether the path starts with `::`.
    pub is_global: bool,
    /// What follows `as`.
    pub alias: Option<&'t Token<'t>>,
    /// Whether modules other than its own and that module's children can see the name.
    pub exported: bool,
}

impl<'t> Declaration<'t> {
    /// If a declaration's keyword is at `start`, the declaration and the index of its `;`.
    pub fn at(tokens: &'t [Token<'t>], start: usize) -> Option<(Self, usize)> {
        let tree = match &tokens[start..] {
            [keyword, next, ..] if keyword.word() == "use" && !next.is('<') => start + 1,
            [first, second, ..] if first.word() == "extern" && second.word() == "crate" => {
                start + 2
            }
            _ => return None,
        };
        let is_end = |token: &Token| token.is(';') || matches!(token.word(), "use" | "extern");
        let end = tree + tokens[tree..].iter().position(is_end)?;
        let mut before = match &tokens[..start] {
            [before @ .., public, scope]
                if public.word() == "pub" && scope.inside(Delimiter::Parenthesis).is_some() =>
            {
                before
            }
            [before @ .., public] if public.word() == "pub" => before,
            before => before,
        };
        let exported = before.len() < start;
        while let [rest @ .., hash, brackets] = before
            && hash.is('#')
            && brackets.inside(Delimiter::Bracket).is_some()
        {
            before = rest;
        }
        let whole = &tokens[before.len()..=end];
        tokens[end].is(';').then_some((Self { whole, tree: &tokens[tree..end], exported }, end))
    }

    pub fn imports(&self) -> Vec<Import<'t>> {
        let mut imports = Vec::new();
        let empty =
            Import { path: Vec::new(), is_global: false, alias: None, exported: self.exported };
        flatten(self.tree, empty, &mut imports);
        imports
    }

    /// Removes each import whose path ends in an unwanted token, and the declaration if none is left.
    pub fn remove_imports(&self, is_unwanted: &dyn Fn(&Token) -> bool, edits: &mut Edits) {
        if !prune(self.tree, is_unwanted, edits) {
            edits.remove(self.whole);
        }
    }
}

impl<'t> Import<'t> {
    pub fn last(&self) -> &'t Token<'t> {
        self.path[self.path.len() - 1]
    }

    /// The name that it brings in. Empty for a glob.
    pub fn name(&self) -> &'t str {
        self.alias.unwrap_or(self.last()).word()
    }
}

fn flatten<'t>(tree: &'t [Token<'t>], mut import: Import<'t>, imports: &mut Vec<Import<'t>>) {
    for (index, token) in tree.iter().enumerate() {
        if let Some(branches) = token.inside(Delimiter::Brace) {
            for branch in elements(branches) {
                flatten(branch.tokens, Import { path: import.path.clone(), ..import }, imports);
            }
            // `use logos::{};` still names the crate.
            if !branches.is_empty() {
                return;
            }
            break;
        } else if token.is_path_separator() {
            import.is_global |= import.path.is_empty();
        } else if token.word() == "as" {
            import.alias = tree.get(index + 1);
            break;
        } else if token.is('*')
            || matches!(token.kind, Kind::Word(word) if word != "self" || import.path.is_empty())
        {
            import.path.push(token);
        }
    }
    imports.extend((!import.path.is_empty()).then_some(import));
}

/// Returns whether anything of `tree` is left. If not, removing it is up to the caller.
fn prune(tree: &[Token], is_unwanted: &dyn Fn(&Token) -> bool, edits: &mut Edits) -> bool {
    let Some(last) = tree.iter().take_while(|token| token.word() != "as").last() else {
        return true;
    };
    let Some(branches) = last.inside(Delimiter::Brace).map(elements) else {
        return !is_unwanted(last);
    };
    let keep = Vec::from_iter(branches.iter().map(|it| prune(it.tokens, is_unwanted, edits)));
    if keep.contains(&false) {
        edits.retain(&branches, &keep);
    }
    keep.is_empty() || keep.contains(&true)
}
