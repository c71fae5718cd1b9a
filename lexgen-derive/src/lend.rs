//! The impl that names the enum with any lifetime in place of the source's, for streams.

use lexgen_attrs::{Definition, Target};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Lifetime};

use crate::hygiene::own;
use crate::hygiene::runtime;
use crate::lexer_impl::with_source_lifetime;

/// `None` for a lexer that cannot scan a stream.
pub fn emit(input: &DeriveInput, definition: &Definition) -> Option<TokenStream> {
    let Definition { name, target, lifetime, extras, .. } = definition;
    let Target { generics, arguments, .. } = target;
    let (source, _) = with_source_lifetime(generics, lifetime.as_ref());
    // The compiler rejects such extras too, but does not say why.
    let extras_borrow = names(extras.to_token_stream(), &source);
    if extras_borrow || lifetime.is_some() && may_imply_outliving(input, target, &source) {
        return None;
    }
    let name = own(name);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let lent = arguments.iter().map(|argument| lent(argument.clone(), &source));
    let lent = if lifetime.is_some() { quote!(#name<#(#lent),*>) } else { quote!(Self) };
    let rt = runtime(definition.crate_path.as_ref());
    Some(quote! {
        #[automatically_derived]
        impl #impl_generics #rt::Lend for #name<#(#arguments),*> #where_clause {
            type Lender = for<'__lent> fn(&'__lent ()) -> #lent;
        }
    })
}

/// `tokens`, with `'__lent` in place of `source`.
fn lent(tokens: TokenStream, source: &Lifetime) -> TokenStream {
    let mut after_quote = false;
    let replace = |token: TokenTree| {
        let is_quote = matches!(&token, TokenTree::Punct(it) if it.as_char() == '\'');
        match (std::mem::replace(&mut after_quote, is_quote), token) {
            (_, TokenTree::Group(it)) => {
                Group::new(it.delimiter(), lent(it.stream(), source)).into()
            }
            (true, TokenTree::Ident(name)) if name.unraw() == source.ident.unraw() => {
                Ident::new("__lent", Span::call_site()).into()
            }
            (_, token) => token,
        }
    };
    tokens.into_iter().map(replace).collect()
}

/// Whether a field may imply that `source` outlives another lifetime, as `&'t &'s str` does.
///
/// Callbacks can rely on such a bound, to keep a slice in the extras. The compiler does not check an
/// implied bound under `for<'a>`, so in a stream that slice would outlive the buffer.
fn may_imply_outliving(input: &DeriveInput, target: &Target, source: &Lifetime) -> bool {
    let Data::Enum(data) = &input.data else { return false };
    let lifetimes = input.generics.lifetimes().map(|param| &param.lifetime);
    let others: Vec<_> = lifetimes.filter(|&other| other != source).collect();
    let mut fields = data.variants.iter().flat_map(|variant| &variant.fields);
    fields.any(|field| {
        let ty = || target.substitute(field.ty.to_token_stream());
        let may_have = |lifetime| names(ty(), lifetime) || can_hide_lifetimes(ty());
        others.iter().any(|other| may_have(other)) && may_have(source)
    })
}

fn names(ty: TokenStream, lifetime: &Lifetime) -> bool {
    leaves(ty).windows(2).any(|pair| match pair {
        [TokenTree::Punct(mark), TokenTree::Ident(name)] => {
            mark.as_char() == '\'' && name.unraw() == lifetime.ident.unraw()
        }
        _ => false,
    })
}

/// Whether a type has a `Self` or a macro in it.
fn can_hide_lifetimes(ty: TokenStream) -> bool {
    leaves(ty).iter().any(|token| matches!(token.to_string().as_str(), "Self" | "!"))
}

fn leaves(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) => leaves(group.stream()),
        leaf => vec![leaf],
    };
    tokens.into_iter().flat_map(open).collect()
}
