//! The items of the `Lexer` impl that make tokens with no action: those with no field, and those whose
//! field is the matched text.
//!
//! Both kinds come from one `match` whose arms differ only in the variant. The compiler turns that into
//! a table of discriminants and stores the text whatever the variant, so making a token takes no branch.

use std::fmt::Write;

use lexgen_attrs::{Definition, Shape};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Lifetime, Member};

use crate::codes::Codes;

pub fn items(definition: &Definition, codes: &Codes, lifetime: &Lifetime) -> TokenStream {
    let (plain, simple) = (codes.plain.len() as u32, (codes.plain.len() + codes.text.len()) as u32);
    if simple == 0 {
        return TokenStream::new();
    }
    let body: proc_macro::TokenStream =
        body(definition, codes).parse().expect("variants' names are valid tokens");
    let body = TokenStream::from(body);
    quote! {
        const __PLAIN: __rt::u32 = #plain;
        const __SIMPLE: __rt::u32 = #simple;

        #[inline(always)]
        fn __simple(
            __code: __rt::u32,
            __text: &#lifetime <Self as __rt::Lexer<#lifetime>>::Source,
        ) -> __rt::Option<Self> {
            #body
        }
    }
}

/// There may be thousands of variants, so this is written as text.
fn body(definition: &Definition, codes: &Codes) -> String {
    let (mut tokens, mut arms) = (String::new(), String::new());
    for (code, &variant) in codes.plain.iter().chain(&codes.text).enumerate() {
        let variant = &definition.variants[variant];
        // Names are raw, since this text is read in the macro's edition, which may have more keywords.
        let field = match &variant.shape {
            Shape::Field(Member::Named(name), _) => format!("r#{}: __text", name.unraw()),
            Shape::Field(..) => "0: __text".to_owned(),
            _ => String::new(),
        };
        let token = format!("Self::r#{} {{ {field} }},", variant.name.unraw());
        let _ = write!(arms, "{code} => {token}");
        tokens += &token;
    }
    let by_match = format!("__rt::Some(match __code {{ {arms} _ => return __rt::None }})");
    if definition.variants.iter().any(|it| !matches!(it.shape, Shape::Unit)) {
        return by_match;
    }
    // An array that fits in registers would be built on the stack for each token.
    let (count, tokens) = (codes.plain.len(), tokens.repeat(17_usize.div_ceil(codes.plain.len())));
    let by_array = format!("__rt::pick(const {{ [{tokens}] }}, {count}, __code)");
    // An unoptimised build copies the whole array, so there it has to be small.
    match count {
        ..=256 => by_array,
        _ => format!(
            "#[cfg(not(debug_assertions))] return {by_array}; #[cfg(debug_assertions)] return {by_match};"
        ),
    }
}
