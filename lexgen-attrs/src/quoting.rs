//! Prepares the user's types and expressions to be repeated in generated code, with the same meaning.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Generics;
use syn::parse::Parse;

use crate::binders::{has_binder, rename_bound_lifetimes};
use crate::grouping::{bracket_fragments, has_fragment};

/// `tokens` as generated code has to spell them.
pub(crate) fn quotable_tokens(tokens: TokenStream) -> TokenStream {
    rewritten(&tokens).unwrap_or(tokens)
}

/// The same for what is already parsed.
pub(crate) fn quotable<T: Clone + Parse + ToTokens>(syntax: &T) -> T {
    let parsed = rewritten(&syntax.to_token_stream()).and_then(|tokens| syn::parse2(tokens).ok());
    parsed.unwrap_or_else(|| syntax.clone())
}

/// The same for generics, which are printed and parsed without their where-clause.
pub(crate) fn quotable_generics(generics: &Generics) -> Generics {
    Generics { where_clause: generics.where_clause.as_ref().map(quotable), ..quotable(generics) }
}

/// `None` if there is nothing to rewrite, as in nearly every program.
fn rewritten(tokens: &TokenStream) -> Option<TokenStream> {
    (has_fragment(tokens.clone()) || has_binder(tokens.clone()))
        .then(|| rename_bound_lifetimes(bracket_fragments(tokens.clone())))
}
