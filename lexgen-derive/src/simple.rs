//! The items of the `Lexer` impl that make tokens with no action: those with no field, and those whose
//! field is the matched text.
//!
//! A jump on the code would be mispredicted about as often as the user's own `match` on the token, so
//! both functions are written to compile to a lookup. There may be thousands of variants, so their
//! bodies are written as text.

use std::fmt::Write;

use lexgen_attrs::{Definition, Shape, Variant};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Lifetime, Member};

use crate::codes::Codes;

pub fn items(definition: &Definition, codes: &Codes, lifetime: &Lifetime) -> TokenStream {
    let (plain, simple) = (codes.plain.len() as u32, (codes.plain.len() + codes.text.len()) as u32);
    let tokens = |variants: &[usize]| {
        Vec::from_iter(variants.iter().map(|&it| token(&definition.variants[it])))
    };
    let (plain_tokens, text_tokens) = (tokens(&codes.plain), tokens(&codes.text));
    let mut items = quote! {
        const __PLAIN: __rt::u32 = #plain;
        const __SIMPLE: __rt::u32 = #simple;
    };
    if plain > 0 {
        let has_fields = definition.variants.iter().any(|it| !matches!(it.shape, Shape::Unit));
        let body = parse(&by_array(&plain_tokens, has_fields));
        items.extend(quote! {
            #[inline(always)]
            fn __plain(__code: __rt::u32) -> __rt::Option<Self> { #body }
        });
    }
    if simple > plain {
        // The arms differ only in the variant. The compiler looks that up, and stores the text
        // whatever the variant is.
        let body = parse(&by_match(&[plain_tokens, text_tokens].concat()));
        items.extend(quote! {
            #[inline(always)]
            fn __simple(
                __code: __rt::u32,
                __text: &#lifetime <Self as __rt::Lexer<#lifetime>>::Source,
            ) -> __rt::Option<Self> { #body }
        });
    }
    items
}

/// An expression for `variant`, and a comma.
fn token(variant: &Variant) -> String {
    // Names are raw, since this text is read in the macro's edition, which may have more keywords.
    let field = match &variant.shape {
        Shape::Field(Member::Named(name), _) => format!("r#{}: __text", name.unraw()),
        Shape::Field(..) => "0: __text".to_owned(),
        _ => String::new(),
    };
    format!("Self::r#{} {{ {field} }},", variant.name.unraw())
}

fn by_match(tokens: &[String]) -> String {
    let mut arms = String::new();
    tokens.iter().enumerate().for_each(|(code, token)| _ = write!(arms, "{code} => {token}"));
    format!("__rt::Some(match __code {{ {arms} _ => return __rt::None }})")
}

fn by_array(tokens: &[String], has_fields: bool) -> String {
    // An array that fits in registers would be built on the stack for each token.
    let (count, array) = (tokens.len(), tokens.concat().repeat(17_usize.div_ceil(tokens.len())));
    let by_array = format!("__rt::pick(const {{ [{array}] }}, {count}, __code)");
    // An unoptimised build copies the whole array, so there it has to be small.
    if count <= 256 && !has_fields {
        return by_array;
    }
    format!(
        "#[cfg(not(debug_assertions))]
        if const {{ __rt::size_of::<Self>() <= 64 }} {{ return {by_array}; }}
        {}",
        by_match(tokens)
    )
}

/// The compiler's own tokeniser is optimised even where this macro is not.
fn parse(body: &str) -> TokenStream {
    body.parse::<proc_macro::TokenStream>().expect("variants' names are valid tokens").into()
}
