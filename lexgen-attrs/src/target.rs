//! The type that `Lexer` is implemented for.
//!
//! That is the enum with its own parameters, unless `type T = X` replaces some. The impl is then for
//! `Token<X>` alone, and `X` is substituted for `T` in each type that the impl repeats.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parse;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, Type, WherePredicate};

use crate::binders::scope_length;

/// The enum as the `Lexer` impl names it.
pub struct Target {
    /// The impl's parameters and where-clause.
    pub generics: Generics,
    /// What goes between the angle brackets after the enum's name.
    pub arguments: Vec<TokenStream>,
    replaced: Vec<(Ident, TokenStream)>,
}

impl Target {
    /// The enum that has `generics`, with the `replaced` parameters fixed.
    ///
    /// An elided lifetime in a replacement is the `source`'s. If the enum has none for that, the impl
    /// gets one, which is stored in `source`.
    pub(crate) fn new(
        generics: &Generics,
        replaced: &[(Ident, Type)],
        source: &mut Option<Lifetime>,
    ) -> Self {
        let fresh = fresh_lifetime(generics);
        let mut elision =
            Elision { source: source.clone().unwrap_or(fresh.clone()), fresh, is_used: false };
        let replaced =
            replaced.iter().map(|(name, ty)| (name.clone(), elision.fill(ty.to_token_stream())));
        let mut target = Self {
            generics: generics.clone(),
            arguments: Vec::new(),
            replaced: replaced.collect(),
        };
        target.arguments = generics.params.iter().map(|it| target.argument(it)).collect();
        if !target.replaced.is_empty() {
            target.generics = target.remaining(generics);
        }
        if elision.is_used && source.is_none() {
            let parameter = LifetimeParam::new(source.insert(elision.source).clone());
            target.generics.params.insert(0, GenericParam::Lifetime(parameter));
        }
        target
    }

    /// `tokens`, which spell a type or a bound, with each replaced parameter substituted.
    pub fn substitute(&self, tokens: TokenStream) -> TokenStream {
        if self.replaced.is_empty() {
            return tokens;
        }
        let tokens = Vec::from_iter(tokens);
        let substituted = tokens.iter().enumerate().map(|(index, token)| {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            match (token, self.replacement(token)) {
                (TokenTree::Group(group), _) => regroup(group, self.substitute(group.stream())),
                (_, Some(ty)) if !continues_name(before) && !starts_with(after, '=') => {
                    if starts_with_path_separator(after) {
                        quote!(<#ty>)
                    } else {
                        ty.clone()
                    }
                }
                _ => token.to_token_stream(),
            }
        });
        substituted.collect()
    }

    /// The same for what is already parsed.
    pub(crate) fn substituted<T: Clone + Parse + ToTokens>(&self, syntax: &T) -> T {
        if self.replaced.is_empty() {
            return syntax.clone();
        }
        syn::parse2(self.substitute(syntax.to_token_stream())).unwrap_or_else(|_| syntax.clone())
    }

    /// A field's type. `T::Item` has no spelling without its trait once `T` is replaced, so such a
    /// type is left to inference.
    pub(crate) fn field_type(&self, ty: &Type) -> Type {
        match !self.replaced.is_empty() && self.has_projection(ty.to_token_stream()) {
            true => syn::parse_quote!(_),
            false => self.substituted(ty),
        }
    }

    fn has_projection(&self, tokens: TokenStream) -> bool {
        let tokens = Vec::from_iter(tokens);
        tokens.iter().enumerate().any(|(index, token)| match token {
            TokenTree::Group(group) => self.has_projection(group.stream()),
            _ => {
                self.replacement(token).is_some()
                    && starts_with_path_separator(&tokens[index + 1..])
            }
        })
    }

    fn replacement(&self, token: &TokenTree) -> Option<&TokenStream> {
        let TokenTree::Ident(word) = token else { return None };
        self.replaced.iter().find(|(name, _)| name == word).map(|(_, ty)| ty)
    }

    fn argument(&self, parameter: &GenericParam) -> TokenStream {
        match parameter {
            GenericParam::Lifetime(it) => it.lifetime.to_token_stream(),
            GenericParam::Type(it) => self.substitute(it.ident.to_token_stream()),
            GenericParam::Const(it) => it.ident.to_token_stream(),
        }
    }

    /// The parameters that are not replaced. The compiler checks the bounds of the others anyway.
    fn remaining(&self, generics: &Generics) -> Generics {
        let is_replaced = |tokens: TokenStream| {
            tokens.into_iter().next().is_some_and(|first| self.replacement(&first).is_some())
        };
        let stays = |parameter: &&GenericParam| match parameter {
            GenericParam::Type(it) => !is_replaced(it.ident.to_token_stream()),
            _ => true,
        };
        let mut remaining = generics.clone();
        remaining.params =
            generics.params.iter().filter(stays).map(|it| self.substituted(it)).collect();
        if let Some(clause) = &mut remaining.where_clause {
            let stays = |predicate: &&WherePredicate| match predicate {
                WherePredicate::Type(it) => !is_replaced(it.bounded_ty.to_token_stream()),
                _ => true,
            };
            let predicates = clause.predicates.iter().filter(stays);
            clause.predicates = predicates.map(|it| self.substituted(it)).collect();
        }
        remaining
    }
}

/// The name of the source's lifetime in an impl that has to declare it.
pub fn fresh_lifetime(generics: &Generics) -> Lifetime {
    let is_taken = generics.lifetimes().any(|parameter| parameter.lifetime.ident == "s");
    Lifetime::new(if is_taken { "'__source" } else { "'s" }, Span::call_site())
}

/// Spells out the source's lifetime in a type: for `&T`, `'_`, and an `'s` that the enum lacks.
struct Elision {
    source: Lifetime,
    fresh: Lifetime,
    is_used: bool,
}

impl Elision {
    fn fill(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let (mut rest, mut filled) = (&tokens[..], TokenStream::new());
        while let [first, after @ ..] = rest {
            let (length, source) = (signature_length(rest), &self.source);
            if length > 0 {
                filled.extend(rest[..length].iter().cloned());
                rest = &rest[length..];
                continue;
            }
            let is_source = |name: &Ident| name == "_" || *name == self.fresh.ident;
            let (output, next) = match (first, after) {
                (TokenTree::Group(group), _) => (regroup(group, self.fill(group.stream())), after),
                (_, [TokenTree::Ident(name), next @ ..])
                    if starts_with(rest, '\'') && is_source(name) =>
                {
                    self.is_used = true;
                    (quote!(#source), next)
                }
                _ if starts_with(rest, '&') && !starts_with(after, '\'') => {
                    self.is_used = true;
                    (quote!(&#source), after)
                }
                _ => (first.to_token_stream(), after),
            };
            filled.extend(output);
            rest = next;
        }
        filled
    }
}

/// The length of the `fn(..) -> R` or `Fn(..) -> R` that `tokens` start with, or 0. Elided lifetimes
/// in a signature are its own.
fn signature_length(tokens: &[TokenTree]) -> usize {
    match tokens {
        [TokenTree::Ident(word), TokenTree::Group(group), ..]
            if group.delimiter() == Delimiter::Parenthesis
                && ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| word == name) =>
        {
            scope_length(tokens)
        }
        _ => 0,
    }
}

fn regroup(group: &Group, content: TokenStream) -> TokenStream {
    let mut new = Group::new(group.delimiter(), content);
    new.set_span(group.span());
    new.into_token_stream()
}

/// Whether a word after `tokens` is a lifetime's name, or a later segment of a path.
fn continues_name(tokens: &[TokenTree]) -> bool {
    let last = |count: usize| &tokens[tokens.len().saturating_sub(count)..];
    starts_with(last(1), '\'') || starts_with_path_separator(last(2))
}

fn starts_with_path_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), rest @ ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && starts_with(rest, ':'))
}

fn starts_with(tokens: &[TokenTree], expected: char) -> bool {
    matches!(tokens, [TokenTree::Punct(punct), ..] if punct.as_char() == expected)
}
