//! Code for logos 0.12, whose scanner returns tokens that are not in a `Result`.

use std::collections::HashMap;

use lexgen_core::Diagnostic;
use proc_macro2::Delimiter;

use super::impls::{Declarations, impls, last_name};
use crate::migrate::names::Names;
use crate::migrate::tokens::{Edits, Token, closing_angle, opening_angle, place_of, walk};

/// `error_variants` has the name of each enum's `#[error]` variant.
pub fn convert<'t>(
    tokens: &'t [Token<'t>],
    names: &Names,
    declarations: &Declarations,
    error_variants: &HashMap<&str, &str>,
    edits: &mut Edits,
) {
    let mut self_types = Vec::new();
    walk(tokens, &mut |tokens| {
        self_types.extend(
            impls(tokens)
                .filter(|it| !it.body.is_empty())
                .map(|it| (place_of(it.body), it.type_name.word())),
        );
    });
    walk(tokens, &mut |tokens| {
        for (index, token) in tokens.iter().enumerate() {
            if names.item(token) == "FilterResult" {
                add_error_type(tokens, index, edits);
            }
            let word = token.word();
            let Some(owner) = matches!(word, "lexer" | "lexer_with_extras" | "ERROR")
                .then(|| owner(tokens, index))
                .flatten()
            else {
                continue;
            };
            let name = match owner.word() {
                "Self" => self_types
                    .iter()
                    .rfind(|it| it.0.contains(&token.place.start))
                    .map_or("Self", |it| it.1),
                name => name,
            };
            let is_trait = names.item(owner) == "Logos";
            match (word, error_variants.get(name)) {
                ("ERROR", Some(variant)) => edits.replace(token, *variant),
                ("ERROR", None) if is_trait || name.len() == 1 && names.sees("Logos") => {
                    let text = Diagnostic::new("lexgen has no constant for the error token")
                        .help("call `lexgen::PlainLexer::unmatched` with the token's text");
                    edits.error(token.place.clone(), text);
                }
                ("ERROR", None) => {}
                _ if !is_trait && declarations.functions.contains(&(name, word)) => {}
                _ => edits.replace(token, format!("plain_{word}")),
            }
        }
    });
}

/// The type or trait whose member the word at `index` is. `None` for a member of a module, which is
/// told by its lower-case name.
fn owner<'t>(tokens: &'t [Token<'t>], index: usize) -> Option<&'t Token<'t>> {
    let [path @ .., separator] = &tokens[..index] else { return None };
    let is_module = tokens.get(index + 1).is_some_and(Token::is_path_separator);
    if !separator.is_path_separator() || is_module {
        return None;
    }
    // In `<Token>::lexer` and `<T as Logos>::lexer`, the name is inside the brackets.
    let is_name = |token: &&Token| {
        token.word().starts_with(char::is_uppercase)
            || path.iter().rev().take(3).any(|it| it.is('$'))
    };
    let has_arguments = opening_angle(path, path.len().checked_sub(1)?)
        .is_some_and(|open| open > 0 && path[open - 1].is_path_separator());
    let is_bracketed = path.last()?.is('>') && !has_arguments;
    last_name(&path[..path.len() - usize::from(is_bracketed)]).filter(is_name)
}

/// In 0.12, `FilterResult` has one parameter and its `Error` has no field.
fn add_error_type(tokens: &[Token], index: usize, edits: &mut Edits) {
    let mut next = index + 1;
    let turbofish = tokens.get(next).is_some_and(Token::is_path_separator);
    if let Some(close) = closing_angle(tokens, next + usize::from(turbofish)) {
        edits.insert(tokens[close - 1].place.end, ", ()");
        next = close + 1;
    }
    if let [separator, variant, rest @ ..] = &tokens[next..]
        && separator.is_path_separator()
        && variant.word() == "Error"
        && rest.first().is_none_or(|it| it.inside(Delimiter::Parenthesis).is_none())
        && !tokens[..index].iter().rev().take(4).any(|it| it.word() == "use")
    {
        edits.insert(variant.place.end, "(())");
    }
}
