//! Names and spans that keep generated code apart from the user's.
//!
//! Generated code lives in the user's scope, so it follows three rules:
//!
//! - Its own names start with two underscores. Span hygiene is not enough: it hides a variable from
//!   a callback, but a constant of the same name would still turn the binding into a pattern.
//! - It calls functions by their paths. Where it needs method lookup, the method's name starts with
//!   two underscores, since a user's blanket trait can take over any other.
//! - Its tokens never cover one of the user's. An editor treats all tokens that cover the cursor as
//!   the same, and would offer the definition of each.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Path;
use syn::ext::IdentExt;

/// A variable of generated code, which callbacks cannot see.
pub fn variable(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// `name` as generated code's own use of it, which no lint reports.
///
/// That gives it the macro's edition, where it may be a keyword, as `gen` is. So it is made raw.
pub fn own(name: &Ident) -> Ident {
    Ident::new_raw(&name.unraw().to_string(), Span::call_site().located_at(name.span()))
}

/// An empty span just before `place`. Type errors appear there, and lints know it as generated.
pub fn before(place: &impl ToTokens) -> Span {
    let first = place.to_token_stream().into_iter().next();
    first.map_or_else(Span::call_site, |token| generated_at(token.span().unwrap().start()))
}

/// An empty span just after `place`.
pub fn after(place: &impl ToTokens) -> Span {
    let last = place.to_token_stream().into_iter().last();
    last.map_or_else(Span::call_site, |token| generated_at(token.span().unwrap().end()))
}

/// The scanner as an argument that spans `place`, so that a type error in the call underlines that.
pub fn spanning(scanner: &Ident, place: &impl ToTokens) -> TokenStream {
    let mut scanner = scanner.clone();
    scanner.set_span(after(place));
    quote_spanned!(before(place)=> &mut *#scanner)
}

fn generated_at(place: proc_macro::Span) -> Span {
    Span::mixed_site().located_at(place.into())
}

/// The path of the runtime's hidden module.
pub fn runtime(crate_path: Option<&Path>) -> TokenStream {
    crate_path.map_or(quote!(::lexgen::__private), |path| quote!(#path::__private))
}
