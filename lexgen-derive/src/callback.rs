//! The call of a callback, written so that type errors point at it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprPath};

use crate::hygiene::{after, before, spanning, variable};

/// An expression for what `callback` returns when it is given `scanner`, or with `plain` its wrapper.
pub fn call(callback: &Expr, scanner: &Ident, plain: bool) -> TokenStream {
    let tokens = callback.to_token_stream();
    let (start, end) = (before(&tokens), after(&tokens));
    let mut scanner = spanning(scanner, &tokens).into_token_stream();
    if plain {
        let argument = quote_spanned!(end=> (#scanner));
        scanner = quote_spanned!(start=> __rt::PlainScanner::__from_mut #argument);
    }
    let Expr::Path(path) = callback else {
        let arguments = quote_spanned!(end=> (#scanner, #tokens));
        return quote_spanned!(start=> __rt::call #arguments);
    };
    // A function is called directly, so that it may also take `&Scanner`.
    let arguments = quote_spanned!(end=> (#scanner));
    let Some(method) = explanation(path) else { return quote!(#path #arguments) };
    let (function, method) = (variable("__function"), Ident::new(method, start));
    let never = quote_spanned!(start=> <()>);
    quote_spanned! {start=> {
        let #function = &#path;
        __rt::Function::of(#function).#method::#never();
        #function #arguments
    }}
}

/// A block that never returns, in place of a callback that does not parse.
///
/// Such a callback is usually being typed, and rust-analyzer completes it only if its tokens are in
/// the output. They are hidden from the compiler, which would repeat the error that is reported.
pub fn unfinished(tokens: &TokenStream, scanner: &Ident) -> TokenStream {
    quote! {{
        #[allow(unexpected_cfgs)]
        {
            #[cfg(rust_analyzer)]
            {
                macro_rules! __unfinished { ($($token:tt)*) => { $($token)* }; }
                __rt::call(#scanner, __unfinished!(#tokens));
            }
        }
        loop {}
    }}
}

/// For a name that is more likely a mistaken option than a function: the runtime's method that
/// reports the fix, and that does so only if the name does not resolve.
fn explanation(path: &ExprPath) -> Option<&'static str> {
    match path.path.get_ident()?.to_string().as_str() {
        "skip" => Some("__explain_skip"),
        "ignore" | "ignore_case" | "ignore_ascii_case" | "case_insensitive" => {
            Some("__explain_case")
        }
        _ => None,
    }
}
