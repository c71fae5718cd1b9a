//! Code completion inside a callback that is still being typed.
//!
//! rust-analyzer expands the derive twice: as the file is, and with a made-up name at the cursor. It
//! offers completions only if the two outputs are alike up to that place. With the name, `lex.` would
//! parse and the outputs would differ, so whether a callback parses is decided without it.

use proc_macro2::{Group, TokenStream, TokenTree};

const MARKER: &str = "raCompletionMarker";

/// `tokens` without the made-up name, if they have it.
pub(crate) fn without_marker(tokens: TokenStream) -> Option<TokenStream> {
    let mut found = false;
    let tokens = remove(tokens, &mut found);
    found.then_some(tokens)
}

fn remove(tokens: TokenStream, found: &mut bool) -> TokenStream {
    let kept = |token| match token {
        TokenTree::Ident(name) if name == MARKER => {
            *found = true;
            None
        }
        TokenTree::Group(group) => {
            Some(Group::new(group.delimiter(), remove(group.stream(), found)).into())
        }
        other => Some(other),
    };
    tokens.into_iter().filter_map(kept).collect()
}
