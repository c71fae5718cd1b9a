//! Keeps a user's `for<'s>` from shadowing the source's lifetime.
//!
//! Where the enum has no lifetime, the `Lexer` impl declares `'s`, and attributes may use it. The
//! enum's bounds and field types are repeated inside that impl, where `for<'s>` would be an error.
//! A bound lifetime means the same under any name, so it is renamed.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;

/// `tokens`, with another name for each `'s` that a `for<..>` binds.
pub(crate) fn rename_bound_lifetimes(tokens: TokenStream) -> TokenStream {
    rename(tokens, false)
}

/// Whether there is a `for<'s>` anywhere in `tokens`.
pub(crate) fn has_binder(tokens: TokenStream) -> bool {
    let tokens = Vec::from_iter(tokens);
    (0..tokens.len()).any(|index| match &tokens[index] {
        TokenTree::Group(group) => has_binder(group.stream()),
        _ => starts_with_binder(&tokens[index..]),
    })
}

fn rename(tokens: TokenStream, is_bound: bool) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens);
    let mut bound_until = if is_bound { tokens.len() } else { 0 };
    for index in 0..tokens.len() {
        if starts_with_binder(&tokens[index..]) {
            bound_until = bound_until.max(index + scope_length(&tokens[index..]));
        }
        let is_bound = index < bound_until;
        if let TokenTree::Group(group) = &tokens[index] {
            let mut renamed = Group::new(group.delimiter(), rename(group.stream(), is_bound));
            renamed.set_span(group.span());
            tokens[index] = renamed.into();
        } else if is_bound && starts_with_lifetime_s(&tokens[index..]) {
            tokens[index + 1] = Ident::new("__bound", tokens[index + 1].span()).into();
        }
    }
    tokens.into_iter().collect()
}

fn starts_with_binder(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Ident(word), TokenTree::Punct(open), rest @ ..] = tokens else { return false };
    // Each lifetime is three tokens, with the comma or the bracket after it.
    let mut lifetimes = rest.chunks(3).scan(true, |more, lifetime| {
        let is_last = !matches!(lifetime, [_, _, TokenTree::Punct(it)] if it.as_char() == ',');
        std::mem::replace(more, *more && !is_last).then_some(lifetime)
    });
    open.as_char() == '<' && word == "for" && lifetimes.any(starts_with_lifetime_s)
}

fn starts_with_lifetime_s(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Punct(quote), TokenTree::Ident(name), ..] = tokens else { return false };
    quote.as_char() == '\'' && name.unraw() == "s"
}

/// How many tokens the type or the bound has that `tokens` start with.
pub(crate) fn scope_length(tokens: &[TokenTree]) -> usize {
    let (mut depth, mut in_arrow) = (0usize, false);
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Punct(punct) = token else { continue };
        match punct.as_char() {
            '>' if in_arrow => {}
            ',' | ';' | '=' | '>' if depth == 0 => return index,
            '<' => depth += 1,
            '>' => depth -= 1,
            _ => {}
        }
        in_arrow = punct.as_char() == '-' && punct.spacing() == Spacing::Joint;
    }
    tokens.len()
}
