//! What the derive gives its user beside the `Lexer` impl: the mode enum and `Display`.

use lexgen_attrs::Definition;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::hygiene::{own, runtime};

pub fn emit(definition: &Definition) -> TokenStream {
    let (visibility, name) = (&definition.visibility, name_for_modes(definition));
    let mut items = match placeholder_type(definition, "modes") {
        _ if !definition.modes.is_empty() => modes(definition, &name),
        Some(ty) => quote!(#visibility type #name = #ty;),
        None => TokenStream::new(),
    };
    if definition.display || definition.doubt("display").is_some() {
        items.extend(display(definition));
    }
    items
}

/// The name of the mode enum, if there are modes.
pub fn mode_name(definition: &Definition) -> Option<Ident> {
    (!definition.modes.is_empty()).then(|| name_for_modes(definition))
}

/// A stand-in for the type that a faulty `option` may have been meant to give.
///
/// It is made from the option's error. The compiler prints that once, and lets a type that it could
/// not work out be used in any way. In the place of a whole type, the error would count as `()`.
pub fn placeholder_type(definition: &Definition, option: &str) -> Option<TokenStream> {
    let error = definition.doubt(option)?.to_compile_error();
    Some(quote!(<[(); #error] as ::core::ops::Deref>::Target))
}

fn name_for_modes(definition: &Definition) -> Ident {
    format_ident!("{}Mode", definition.name, span = Span::call_site())
}

fn modes(definition: &Definition, name: &Ident) -> TokenStream {
    let Definition { visibility, modes, .. } = definition;
    let rt = runtime(definition.crate_path.as_ref());
    let doc = format!("The modes of `{}`.", definition.name);
    let docs = modes.iter().map(|mode| format!("The mode `{mode}`."));
    let modes: Vec<Ident> = modes.iter().map(own).collect();
    let first = &modes[0];
    quote! {
        #[doc = #doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
        #visibility enum #name { #(#[doc = #docs] #modes,)* }

        #[automatically_derived]
        impl ::core::default::Default for #name {
            fn default() -> Self {
                Self::#first
            }
        }

        #[automatically_derived]
        impl #rt::Mode for #name {
            type __Stack = [#rt::u8; 255];
            const __EMPTY: [#rt::u8; 255] = [0; 255];
            const __ALL: &'static [Self] = &[#(Self::#modes),*];

            #[inline(always)]
            fn __index(self) -> #rt::u8 {
                self as #rt::u8
            }
        }
    }
}

fn display(definition: &Definition) -> TokenStream {
    let Definition { name, generics, variants, .. } = definition;
    let name = own(name);
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let names = variants.iter().map(|variant| own(&variant.name));
    let texts = variants.iter().map(|variant| &variant.display);
    quote! {
        #[automatically_derived]
        impl #impl_generics ::core::fmt::Display for #name #type_generics #where_clause {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Formatter::pad(__formatter, match *self { #(Self::#names { .. } => #texts,)* })
            }
        }
    }
}
