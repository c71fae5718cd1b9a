//! The derive macro of lexgen. Depend on `lexgen-rs`, which exports it, and not on this crate.
//!
//! The macro reads, compiles and emits. Where the first two find faults, it still emits the `Lexer`
//! impl over an empty automaton, so that one mistake gives one message.

#![forbid(unsafe_code)]

mod actions;
mod automaton;
mod callback;
mod codes;
mod direct;
mod fields;
mod groups;
mod history;
mod hygiene;
mod leftovers;
mod lend;
mod lexer_impl;
mod literal;
mod manual;
mod runs;
mod simple;
mod tables;
mod user_items;

use lexgen_attrs::Definition;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::codes::Codes;

/// Derives the `Lexer` trait for an enum of tokens.
///
/// | Place | Attribute |
/// |---|---|
/// | variant, any number | `#[token("text", ..)]`, `#[regex("pattern", ..)]`, `#[nested("/*", "*/", ..)]` |
/// | variant | `#[lexer(eof)]`, `#[lexer(unmatched)]`, `#[lexer(display = "a name")]`, `#[lexer(layout = newline)]` |
/// | rule options | a callback, `priority = N`, `ignore(case)`, `ignore(ascii_case)`, `followed_by = "pattern"`, `not_followed_by = "pattern"`, `mode = M`, `mode(M, N)`, `mode = *`, `push = M`, `pop`, `goto = M`, `capture(a, b)`, `radix = N`, `until = "text"`, `commit = true`, `after(A, B)`, `not_after(A, B)` |
/// | enum, in `#[lexer(..)]` | `skip "pattern"`, `skip("pattern", options)`, `skip(nested("/*", "*/"))`, `subpattern name = "pattern"`, `extras = T`, `error = E`, `error(E, callback)`, `utf8 = false`, `lifetime = 'a`, `lifetime = none`, `type T = X`, `crate = path`, `modes(M, N)`, `backend = direct`, `backend = table`, `display`, `plain`, `ignore(case)`, `include = "path"`, `tab_width = N`, `allow(unreachable)` |
///
/// Patterns have the syntax of the `regex` crate. The longest match wins; then the higher
/// `priority`, then a `#[token]` over a pattern, then the rule that is written first.
///
/// The page `attributes` of lexgen's `manual` module describes each attribute.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match syn::parse(input) {
        Ok(input) => expand(&input).into(),
        Err(error) => error.into_compile_error().into(),
    }
}

/// A page of lexgen's manual, as a string for `#[doc = ..]`. Only `lexgen-rs` calls it.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let page = syn::parse_macro_input!(input as syn::LitStr);
    let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    match manual::render(root.as_ref(), &page.value()) {
        Ok(text) => quote::quote!(#text).into(),
        Err(problem) => syn::Error::new(page.span(), problem).into_compile_error().into(),
    }
}

fn expand(input: &DeriveInput) -> TokenStream {
    let (definition, mut errors) = lexgen_attrs::read(input);
    errors.extend(leftovers::errors(input));
    let items = match definition {
        None => lexer_impl::stub(input),
        Some(definition) => {
            let codes = Codes::new(&definition);
            let automaton = compile(&definition, &codes).map_err(|more| errors.extend(more));
            let mut output = user_items::emit(&definition);
            output.extend(lexer_impl::emit(&definition, &codes, automaton.ok()));
            output.extend(lend::emit(input, &definition));
            output
        }
    };
    lexgen_core::sort::sort_by_key(&mut errors, |error| {
        let place = error.span().unwrap();
        (place.line(), place.column())
    });
    errors.into_iter().map(syn::Error::into_compile_error).chain([items]).collect()
}

fn compile(definition: &Definition, codes: &Codes) -> Result<automaton::Emitted, Vec<syn::Error>> {
    let compiled =
        definition.compile().map_err(|all| Vec::from_iter(all.into_iter().map(Into::into)))?;
    let plans = definition.plans(&compiled).map_err(|error| vec![error])?;
    Ok(automaton::emit(definition, &compiled, plans.as_deref(), codes))
}
