//! Expressions that make a variant with no callback: from the token's text, or from its groups.

use lexgen_attrs::{Action, Shape, Variant};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;

use crate::hygiene::{before, own, variable};

/// The names that those expressions use.
pub struct Fields<'a> {
    /// The variable that holds `&mut Scanner`.
    pub scanner: &'a Ident,
    /// The lexer's source type.
    pub source: TokenStream,
    /// Its error type.
    pub error: &'a TokenStream,
}

impl Fields<'_> {
    /// A `Result` of the variant, with its field filled from the whole text.
    pub fn of_text(&self, variant: &Variant) -> TokenStream {
        let Self { scanner, source, .. } = self;
        match &variant.shape {
            Shape::Several(_) => self.invalid(),
            _ => self.token(variant, |_, ty| {
                quote_spanned!(before(ty)=> __rt::field::<#ty, #source, _, _>(__rt::Scanner::slice(#scanner)))
            }),
        }
    }

    /// The same for a rule with `capture` or `radix`, whose groups have this index.
    pub fn of_groups(
        &self,
        variant: &Variant,
        action: &Action,
        groups: Option<usize>,
    ) -> TokenStream {
        let (Self { scanner, source, .. }, fields) = (self, variant.shape.fields());
        let count = action.captures.len().max(1);
        let texts = match groups {
            // The error has been reported.
            _ if count != fields.len() => return self.invalid(),
            None if !action.captures.is_empty() => return self.invalid(),
            None => quote!([__rt::Some(__rt::Scanner::slice(#scanner))]),
            Some(index) => quote!(__rt::Scanner::__groups::<#count>(#scanner, #index)),
        };
        let (all, mut checks) = (variable("__groups"), TokenStream::new());
        for (_, (_, ty)) in action.captures.iter().zip(&fields).filter(|it| it.0.can_be_absent) {
            checks.extend(quote_spanned!(before(ty)=> __rt::optional_group_field::<#ty>();));
        }
        if let Some((_, span)) = action.radix.filter(|_| count > 1) {
            let types = fields.iter().map(|field| field.1);
            checks.extend(quote_spanned! {span=>
                use __rt::NoInteger as _;
                const {
                    ::core::assert!(
                        #(<__rt::InRadix<#types>>::__IS_INTEGER)||*,
                        "`radix` needs an integer field to fill; add one, or remove it",
                    )
                };
            });
        }
        let token = self.token(variant, |index, ty| {
            let index = Literal::usize_unsuffixed(index);
            match action.radix {
                None => quote_spanned!(before(ty)=> __rt::group_field::<#ty, #source, _, _>(#all[#index])),
                Some((radix, _)) if count == 1 => {
                    quote_spanned!(before(ty)=> __rt::integer_field::<#ty, #source>(#all[#index], #radix))
                }
                Some((radix, _)) => quote_spanned!(before(ty)=> <__rt::InRadix<#ty>>::__field(#all[#index], #radix)),
            }
        });
        quote!({ #checks let #all = #texts; #token })
    }

    /// The variant, or the error of its first field that fails. `fill` makes a `Result` of a field.
    fn token(&self, variant: &Variant, fill: impl Fn(usize, &Type) -> TokenStream) -> TokenStream {
        let (Self { scanner, error, .. }, name) = (self, own(&variant.name));
        let fields = variant.shape.fields();
        let values =
            Vec::from_iter((0..fields.len()).map(|index| variable(&format!("__field_{index}"))));
        let members = fields.iter().map(|field| field.0);
        let mut token = quote!(__rt::Ok(Self::#name { #(#members: #values),* }));
        for (index, (_, ty)) in fields.iter().enumerate().rev() {
            let (filled, value) = (fill(index, ty), &values[index]);
            token = quote_spanned! {before(ty)=>
                match #filled {
                    __rt::Ok(#value) => #token,
                    __rt::Err(__cause) => {
                        __rt::Err(__rt::Conversion::to::<#error>(__cause).__error(#scanner))
                    }
                }
            };
        }
        token
    }

    fn invalid(&self) -> TokenStream {
        let scanner = self.scanner;
        quote!(__rt::Err(__rt::Scanner::__fail(#scanner, __rt::Error::InvalidValue)))
    }
}
