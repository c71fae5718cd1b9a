//! The `impl` blocks that bear on a migration, from all of its files.

use std::collections::HashSet;

use proc_macro2::Delimiter;

use crate::migrate::tokens::{Token, closing_angle, elements, opening_angle, walk};

/// An `impl` block, taken apart.
pub struct Impl<'t> {
    /// What is between the angle brackets after `impl`.
    generics: &'t [Token<'t>],
    /// Empty if it implements no trait.
    pub trait_path: &'t [Token<'t>],
    /// The last word of the type's path.
    pub type_name: &'t Token<'t>,
    pub body: &'t [Token<'t>],
}

/// What one file has to know about the others. Types are known by their names alone.
#[derive(Default)]
pub struct Declarations<'t> {
    /// The types with an `impl<E> From<E>`, and their aliases.
    pub blanket_errors: Vec<&'t str>,
    /// The types that have an associated function of their own, by type and function.
    pub functions: HashSet<(&'t str, &'t str)>,
}

impl<'t> Declarations<'t> {
    pub fn new(files: &[&'t [Token<'t>]]) -> Self {
        let (mut found, mut aliases) = (Self::default(), Vec::new());
        for file in files {
            walk(file, &mut |tokens| {
                for block in impls(tokens) {
                    let name = block.type_name.word();
                    found.blanket_errors.extend(block.is_blanket_from().then_some(name));
                    found.functions.extend(block.functions().map(|it| (name, it.word())));
                }
                aliases.extend((0..tokens.len()).filter_map(|index| alias(&tokens[index..])));
            });
        }
        while let Some(index) = aliases.iter().position(|(_, of)| found.blanket_errors.contains(of))
        {
            found.blanket_errors.push(aliases.swap_remove(index).0);
        }
        found
    }
}

impl<'t> Impl<'t> {
    /// The names of its functions.
    pub fn functions(&self) -> impl Iterator<Item = &'t Token<'t>> + use<'t> {
        self.body.windows(2).filter(|pair| pair[0].word() == "fn").map(|pair| &pair[1])
    }

    fn is_blanket_from(&self) -> bool {
        let [.., name, _, argument, _] = self.trait_path else { return false };
        name.word() == "From"
            && elements(self.generics).iter().any(|it| it.name() == argument.word())
    }
}

/// The `impl` blocks among `tokens`, and not those inside their groups.
pub fn impls<'t>(tokens: &'t [Token<'t>]) -> impl Iterator<Item = Impl<'t>> {
    let is_end = |token: &Token| token.is(';') || token.inside(Delimiter::Brace).is_some();
    tokens.split_inclusive(is_end).filter_map(|item| {
        // After any other word, `impl` is part of a type.
        let start = item.iter().position(|it| !matches!(it.word(), "" | "unsafe"))?;
        let (body, head) = item[start..].split_last().filter(|_| item[start].word() == "impl")?;
        let (generics, head) = match closing_angle(head, 1) {
            Some(close) => (&head[2..close], &head[close + 1..]),
            None => (&[][..], head.get(1..)?),
        };
        let head = head.split(|token| token.word() == "where").next()?;
        let (trait_path, own_type) = match head.iter().position(|token| token.word() == "for") {
            Some(at) => (&head[..at], &head[at + 1..]),
            None => (&[][..], head),
        };
        let (type_name, body) = (last_name(own_type)?, body.inside(Delimiter::Brace)?);
        Some(Impl { generics, trait_path, type_name, body })
    })
}

/// The last word of the path that `tokens` ends with, before any generic arguments.
pub fn last_name<'t>(tokens: &'t [Token<'t>]) -> Option<&'t Token<'t>> {
    let end = opening_angle(tokens, tokens.len().checked_sub(1)?).unwrap_or(tokens.len());
    tokens[..end]
        .iter()
        .rfind(|token| !token.is_path_separator())
        .filter(|it| !it.word().is_empty())
}

/// The new name and the old one, if `tokens` opens with `type New = Old;` or `Old as New`.
fn alias<'t>(tokens: &'t [Token<'t>]) -> Option<(&'t str, &'t str)> {
    let (new, old) = match tokens {
        [keyword, new, rest @ ..] if keyword.word() == "type" => {
            let is_end = |token: &Token| token.is(';') || token.word() == "type";
            (new, last_name(rest.split(is_end).next()?)?)
        }
        [old, keyword, new, ..] if keyword.word() == "as" => (new, old),
        _ => return None,
    };
    Some((new.word(), old.word())).filter(|(new, old)| !new.is_empty() && !old.is_empty())
}
