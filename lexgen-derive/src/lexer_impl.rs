//! The `Lexer` impl: everything that involves the user's types.

use lexgen_attrs::{Definition, Shape, Target, fresh_lifetime};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{DeriveInput, GenericParam, Generics, Lifetime, LifetimeParam};

use crate::actions::Actions;
use crate::automaton::Emitted;
use crate::codes::Codes;
use crate::hygiene::{before, own, runtime, variable};
use crate::user_items::{mode_name, placeholder_type};
use crate::{groups, history, simple};

/// The impl over `automaton`, or over an empty one.
pub fn emit(definition: &Definition, codes: &Codes, automaton: Option<Emitted>) -> TokenStream {
    let Definition { name, target, extras, error, .. } = definition;
    let (name, Target { generics, arguments, .. }) = (own(name), target);
    let (lifetime, impl_generics) = with_source_lifetime(generics, definition.lifetime.as_ref());
    let (impl_generics, _, _) = impl_generics.split_for_impl();
    let where_clause = &generics.where_clause;
    let runtime = runtime(definition.crate_path.as_ref());

    let source = if definition.grammar.utf8 { quote!(__rt::str) } else { quote!([__rt::u8]) };
    let extras = extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = error.as_ref().map_or(quote!(__rt::Error), ToTokens::to_token_stream);
    let mode = mode_name(definition).map_or(quote!(()), ToTokens::into_token_stream);
    let [source, extras, error, mode] =
        [("utf8", source), ("extras", extras), ("error", error), ("modes", mode)]
            .map(|(option, ty)| placeholder_type(definition, option).unwrap_or(ty));
    let next = automaton.as_ref().and_then(|it| next_method(definition, it, &lifetime));
    let automaton = automaton.map(|it| it.items).unwrap_or_else(|| {
        let running: TokenStream =
            groups::running_type(definition).parse().expect("a type is valid tokens");
        quote! { type __Automaton = __rt::NoRules<#running>; }
    });
    // Reading a file through the compiler makes it a dependency, so that a change rebuilds the lexer.
    let included = definition.included.iter().filter_map(|path| path.to_str());
    let simple = simple::items(definition, codes, &lifetime);
    let (acts, computes) = (codes.any_acts(), codes.any_computes());
    let actions = Actions::new(definition, &lifetime).methods(codes);
    let plain_lexer = definition.plain.map(|_| {
        let (text, token) = (variable("__text"), unmatched_token(definition, &variable("__text")));
        quote! {
            #[automatically_derived]
            impl #impl_generics __rt::PlainLexer<#lifetime> for #name<#(#arguments),*> #where_clause {
                #[inline]
                fn unmatched(#text: &#lifetime <Self as __rt::Lexer<#lifetime>>::Source) -> Self {
                    #token
                }
            }
        }
    });
    quote! {
        const _: () = {
            use #runtime as __rt;
            #automaton
            #(const _: &[__rt::u8] = ::core::include_bytes!(#included);)*

            #[automatically_derived]
            impl #impl_generics __rt::Lexer<#lifetime> for #name<#(#arguments),*> #where_clause {
                type Source = #source;
                type Error = #error;
                type Extras = #extras;
                type Mode = #mode;
                type __Automaton = __Automaton;

                const __ACTS: __rt::bool = #acts;
                const __COMPUTES: __rt::bool = #computes;

                #next
                #simple
                #actions
            }

            #plain_lexer
        };
    }
}

/// `__next`, unless the default serves.
fn next_method(
    definition: &Definition,
    automaton: &Emitted,
    lifetime: &Lifetime,
) -> Option<TokenStream> {
    let method = match automaton.has_masks {
        true => quote!(__next_with_masks),
        false if history::is_kept(definition) => quote!(__next_with_history),
        false => return None,
    };
    Some(quote! {
        #[inline(always)]
        fn __next<__P: __rt::Pass>(
            __scanner: &mut __rt::Scanner<#lifetime, Self>,
            __reach: &mut __rt::usize,
        ) -> __rt::Option<__rt::Result<Self, <Self as __rt::Lexer<#lifetime>>::Error>> {
            __rt::Scanner::#method::<__P>(__scanner, __reach)
        }
    })
}

/// The `unmatched` variant for `text`. Its absence has been reported.
fn unmatched_token(definition: &Definition, text: &Ident) -> TokenStream {
    let variant = definition.unmatched.map(|index| &definition.variants[index]);
    match variant.map(|variant| (own(&variant.name), &variant.shape)) {
        Some((name, Shape::Unit)) => quote!(Self::#name {}),
        Some((name, Shape::Field(member, ty))) => {
            quote_spanned!(before(ty)=> Self::#name { #member: __rt::Into::into(#text) })
        }
        _ => quote!(loop {}),
    }
}

/// An impl for a type that is no enum.
pub fn stub(input: &DeriveInput) -> TokenStream {
    let (name, (lifetime, impl_generics)) =
        (&input.ident, with_source_lifetime(&input.generics, None));
    let (impl_generics, _, _) = impl_generics.split_for_impl();
    let (_, type_generics, where_clause) = input.generics.split_for_impl();
    let runtime = runtime(None);
    quote! {
        const _: () = {
            use #runtime as __rt;

            impl #impl_generics __rt::Lexer<#lifetime> for #name #type_generics #where_clause {
                type Source = __rt::str;
                type Error = __rt::Error;
                type Extras = ();
                type Mode = ();
                type __Automaton = __rt::NoRules;

                fn __error(_: &mut __rt::Scanner<#lifetime, Self>, __fault: __rt::Error) -> __rt::Error {
                    __fault
                }
            }
        };
    }
}

/// The source's lifetime, and generics that declare it.
pub fn with_source_lifetime(generics: &Generics, own: Option<&Lifetime>) -> (Lifetime, Generics) {
    let mut generics = generics.clone();
    let lifetime = own.cloned().unwrap_or_else(|| {
        let fresh = fresh_lifetime(&generics);
        generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(fresh.clone())));
        fresh
    });
    (lifetime, generics)
}
