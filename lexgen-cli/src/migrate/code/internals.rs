//! `LexerInternal`, the hidden trait behind logos's generated code.
//!
//! Callbacks import it for `bump_unchecked` and `end`, which move the token's end. Its other methods
//! have no counterpart.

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
        for (index, window) in tokens.windows(4).enumerate().filter(|it| it.1[1].is('.')) {
            let [receiver, _, method, next] = window else { continue };
            let is_call = next.is_path_separator() || next.inside(Delimiter::Parenthesis).is_some();
            let name = method.word();
            if name == "bump_unchecked" {
                edits.replace(method, "bump");
            } else if !is_call || !receiver.word().starts_with("lex") {
                continue;
            } else if name == "end" && has_argument(next) && !is_field(tokens, index) {
                move_end(window, edits);
            } else if OTHER_METHODS.contains(&name) {
                let text = format!("lexgen has nothing like `{name}` of logos's `{HIDDEN_TRAIT}`");
                edits.error(method.place.clone(), text);
            }
        }
    });
}

fn has_argument(parentheses: &Token) -> bool {
    parentheses.children().last().is_some_and(|last| !last.is(','))
}

fn is_field(tokens: &[Token], index: usize) -> bool {
    tokens[..index].last().is_some_and(|it| it.is('.'))
}

/// `lex.end(offset)`, which goes either way.
fn move_end(call: &[Token], edits: &mut Edits) {
    let (lexer, arguments) = (call[0].word(), &call[3].place);
    edits.replace_range(call[0].place.start..arguments.start + 1, "{ let to: usize = ");
    edits.replace_range(
        arguments.end - 1..arguments.end,
        format!(
            "; {lexer}.bump(to.saturating_sub({lexer}.span().end)); \
             {lexer}.give_back({lexer}.span().end - to) }}"
        ),
    );
}
