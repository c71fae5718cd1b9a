//! The arguments of an attribute, split apart so that a fault in one does not hide the others.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Expr, Ident, Meta, Result};

/// The tokens between two commas. Never empty.
pub(crate) struct Argument(Vec<TokenTree>);

impl Argument {
    /// The word that the argument opens with.
    pub(crate) fn name(&self) -> Option<Ident> {
        let first = |input: ParseStream| Ok((Ident::parse_any(input)?, input.parse()?));
        first.parse2(self.to_token_stream()).ok().map(|(name, _): (_, TokenStream)| name)
    }

    /// Whether it is one word and no more.
    pub(crate) fn is_word(&self) -> bool {
        matches!(self.0[..], [TokenTree::Ident(_)])
    }

    /// The tokens after the `=` of `name = ..`.
    pub(crate) fn value(&self) -> Option<Self> {
        match &self.0[..] {
            [_, equals, value @ ..] if is_punct(equals, '=') => Self::new(value),
            _ => None,
        }
    }

    /// The arguments of `name(..)`.
    pub(crate) fn list(&self) -> Option<Result<Vec<Self>>> {
        match &self.0[..] {
            [_, TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(split(group.stream()))
            }
            _ => None,
        }
    }

    /// All but the first token.
    pub(crate) fn rest(&self) -> Option<Self> {
        Self::new(&self.0[1..])
    }

    /// Whether it has the form of an option with a value, which no path or closure has.
    pub(crate) fn has_value(&self) -> bool {
        let is_value = |second: &TokenTree| match second {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Parenthesis,
            TokenTree::Literal(_) => true,
            _ => is_punct(second, '='),
        };
        matches!(&self.0[..], [TokenTree::Ident(_), second, ..] if is_value(second))
    }

    /// The span of its last token, which is the literal or the parentheses of most options.
    pub(crate) fn span(&self) -> Span {
        self.0[self.0.len() - 1].span()
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(self, message)
    }

    /// Looks inside the invisible groups that `macro_rules!` puts around a whole argument.
    fn new(tokens: &[TokenTree]) -> Option<Self> {
        match tokens {
            [] => None,
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                Self::new(&Vec::from_iter(group.stream()))
            }
            _ => Some(Self(tokens.to_vec())),
        }
    }
}

impl ToTokens for Argument {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

/// The arguments of `attribute`, which has parentheses like `example`. A macro's repetition may
/// leave them empty.
pub(crate) fn arguments(attribute: &Attribute, example: &str) -> Result<Vec<Argument>> {
    match &attribute.meta {
        Meta::List(list) => split(list.tokens.clone()),
        _ => Err(Error::new_spanned(attribute, format!("expected `{example}`"))),
    }
}

pub(crate) fn split(stream: TokenStream) -> Result<Vec<Argument>> {
    let tokens = Vec::from_iter(stream);
    let mut rest = &tokens[..];
    let mut arguments = Vec::new();
    while let Some(first) = rest.first() {
        let (argument, after) = rest.split_at(argument_length(rest));
        let stray = || Error::new(first.span(), "expected an argument before this comma");
        arguments.push(Argument::new(argument).ok_or_else(stray)?);
        rest = after.get(1..).unwrap_or_default();
    }
    Ok(arguments)
}

/// Commas also stand in `Map<K, V>` and in closures, where only a parser can tell `<` from less-than.
fn argument_length(tokens: &[TokenTree]) -> usize {
    if matches!(&tokens[0], TokenTree::Ident(name) if name == "callback") {
        return expression_length(tokens);
    }
    let mut depth = 0usize;
    let mut in_arrow = false;
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Punct(punct) = token else { continue };
        match punct.as_char() {
            ',' if depth == 0 => return index,
            '|' => return index + expression_length(&tokens[index..]),
            '<' => depth += 1,
            '>' if !in_arrow => depth = depth.saturating_sub(1),
            _ => {}
        }
        in_arrow = punct.as_char() == '-' && punct.spacing() == Spacing::Joint;
    }
    tokens.len()
}

/// An expression that does not parse has no known end, and takes all that is left.
fn expression_length(tokens: &[TokenTree]) -> usize {
    let left_over = |input: ParseStream| {
        input.parse::<Expr>()?;
        Ok(input.parse::<TokenStream>()?.into_iter().count())
    };
    let left = left_over.parse2(tokens.iter().cloned().collect()).unwrap_or(0);
    let end = tokens.len().saturating_sub(left);
    tokens[end..].iter().position(|token| is_punct(token, ',')).map_or(tokens.len(), |n| end + n)
}

fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}
