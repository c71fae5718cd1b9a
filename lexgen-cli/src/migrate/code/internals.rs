//! `LexerInternal`, the hidden trait behind logos's generated code.
//!
//! Callbacks import it for `bump_unchecked`, which `bump` replaces. Its other methods have no
//! counterpart.

use proc_macro2::Delimiter;

use crate::migrate::names::Names;
use crate::migrate::tokens::{Edits, Token, walk};

/// Its imports are removed.
pub const HIDDEN_TRAIT: &str = "LexerInternal";
const OTHER_METHODS: [&str; 8] =
    ["end", "error", "read", "read_at", "read_byte", "set", "test", "trivia"];

pub fn convert<'t>(tokens: &'t [Token<'t>], names: &Names, edits: &mut Edits) {
    if !names.sees(HIDDEN_TRAIT) {
        return;
    }
    walk(tokens, &mut |tokens| {
        for window in tokens.windows(4).filter(|window| window[1].is('.')) {
            let [receiver, _, method, next] = window else { continue };
            let is_call = next.is_path_separator() || next.inside(Delimiter::Parenthesis).is_some();
            let name = method.word();
            if name == "bump_unchecked" {
                edits.replace(method, "bump");
            } else if is_call && receiver.word().starts_with("lex") && OTHER_METHODS.contains(&name)
            {
                let text = format!("lexgen has nothing like `{name}` of logos's `{HIDDEN_TRAIT}`");
                edits.error(method.place.clone(), text);
            }
        }
    });
}
