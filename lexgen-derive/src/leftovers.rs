//! Reports attributes that are left over from logos, unless another derive may own them.
//!
//! The compiler does not tell a derive which others are on the enum. So if there is such an
//! attribute, and only then, the enum is looked up in its source file. Where that fails, as it does
//! inside a macro, the compiler's own "cannot find attribute" is the only error.

use lexgen_attrs::leftovers;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::{Attribute, DeriveInput, Error};

pub fn errors(input: &DeriveInput) -> Vec<Error> {
    let errors = leftovers::find(input);
    if errors.is_empty() || is_alone_in_source(&input.ident) { errors } else { Vec::new() }
}

/// Whether the file that has `name` declares such an enum, and none with a macro that is unknown.
fn is_alone_in_source(name: &Ident) -> bool {
    let file = name.span().unwrap().local_file().filter(|it| it.extension() == Some("rs".as_ref()));
    let source = file.and_then(|file| std::fs::read_to_string(file).ok());
    let Some(tokens) = source.and_then(|source| source.parse().ok()) else { return false };
    let mut verdicts = Vec::new();
    visit_enums(tokens, name, false, &mut verdicts);
    !verdicts.is_empty() && !verdicts.contains(&false)
}

fn visit_enums(tokens: TokenStream, name: &Ident, in_macro: bool, verdicts: &mut Vec<bool>) {
    let tokens = Vec::from_iter(tokens);
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        match (before.last(), token) {
            (_, TokenTree::Group(group)) => {
                // `name! { .. }` or `macro_rules! name { .. }`
                let is_macro = before.iter().rev().take(2).any(|it| is_punct(it, '!'));
                visit_enums(group.stream(), name, in_macro || is_macro, verdicts);
            }
            (Some(TokenTree::Ident(word)), TokenTree::Ident(it))
                if word == "enum" && it == name =>
            {
                verdicts.push(!in_macro && leftovers::are_unclaimed(&attributes_at_end(before)));
            }
            _ => {}
        }
    }
}

/// The attributes of the item that `tokens` end in, after its visibility and keyword.
fn attributes_at_end(tokens: &[TokenTree]) -> Vec<Attribute> {
    let is_brackets =
        |it: &TokenTree| matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::Bracket);
    let end = tokens.iter().rposition(is_brackets).map_or(0, |last| last + 1);
    let pairs = tokens[..end].rchunks_exact(2);
    let count = pairs.take_while(|pair| is_punct(&pair[0], '#') && is_brackets(&pair[1])).count();
    let attributes = tokens[end - 2 * count..end].iter().cloned().collect();
    Attribute::parse_outer.parse2(attributes).unwrap_or_default()
}

fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}
