//! Code that is generic over a lexer or over its source.
//!
//! logos's traits promise more than lexgen's: an error is always `Debug` and so on, and a source has
//! a type of slices. The first promise moves into each bound. The second is not needed, since a slice
//! of `S` is always `&S`.

use std::collections::HashSet;

use lexgen_core::Diagnostic;

use crate::migrate::names::{Form, Names};
use crate::migrate::tokens::{Edits, Token, closing_angle, opening_angle, path_start, walk};

const ERROR_BOUND: &str = "Error: Clone + Default + PartialEq + core::fmt::Debug";

/// Returns whether that leaves no use for an import of `Source`. `plain` is for logos 0.12.
pub fn convert<'t>(tokens: &'t [Token<'t>], names: &Names, plain: bool, edits: &mut Edits) -> bool {
    let (mut source_parameters, mut projections) = (HashSet::new(), 0);
    walk(tokens, &mut |tokens| {
        for (index, token) in tokens.iter().enumerate() {
            let before = || &tokens[..path_start(tokens, index)];
            match names.item(token) {
                "Logos" if is_bound(before()) => strengthen_bound(tokens, index, plain, edits),
                "Source" if before().last().is_some_and(|last| last.word() == "as") => {
                    let converted = convert_projection(tokens, index, edits).is_some();
                    projections += usize::from(converted && names.form(token) == Some(Form::Local));
                }
                "Source" => {
                    source_parameters.extend(bounded_parameter(before()));
                    if let Some(close) = closing_angle(tokens, index + 1) {
                        let text = Diagnostic::new("lexgen's `Source` has no `Slice` to constrain")
                            .help("constrain the lexer, as in `T: Lexer<'s, Source = str>`");
                        edits.error(token.place.start..tokens[close].place.end, text);
                    }
                }
                _ => {}
            }
        }
    });
    // `S::Slice`, where `S: Source`.
    walk(tokens, &mut |tokens| {
        for index in 0..tokens.len().saturating_sub(2) {
            if source_parameters.contains(tokens[index].word())
                && path_start(tokens, index) == index
            {
                convert_slice(tokens, index, index + 1, edits);
            }
        }
    });
    let uses = names.mentions.values().filter(|it| it.item == "Source" && it.form == Form::Local);
    projections == uses.count() && !names.shares_imports
}

/// Whether the token at `index` is the trait of a bound that allows any type of source.
pub(super) fn leaves_source_open(tokens: &[Token], index: usize, names: &Names) -> bool {
    let before = || &tokens[..path_start(tokens, index)];
    match names.item(&tokens[index]) {
        "Source" => is_bound(before()),
        "Logos" if is_bound(before()) => closing_angle(tokens, index + 1)
            .is_some_and(|close| tokens[index..close].iter().all(|it| it.word() != "Source")),
        _ => false,
    }
}

/// Whether a trait that follows `before` is a bound. `impl<'s> Logos<'s> for` is not.
fn is_bound(before: &[Token]) -> bool {
    let Some(last) = before.last() else { return false };
    match opening_angle(before, before.len() - 1) {
        Some(open) => open > 0 && before[open - 1].word() == "for",
        None => last.is(':') || last.is('+') || last.word() == "impl",
    }
}

fn strengthen_bound(tokens: &[Token], index: usize, plain: bool, edits: &mut Edits) {
    let Some(close) = closing_angle(tokens, index + 1) else { return };
    let arguments = &tokens[index + 2..close];
    let Some(last) = arguments.last() else { return };
    let names_error =
        |pair: &[Token]| pair[0].word() == "Error" && (pair[1].is('=') || pair[1].is(':'));
    if tokens.get(close + 1).is_some_and(|next| next.word() == "for") {
        // An `impl` by hand, which is reported.
    } else if plain {
        let start = path_start(tokens, index);
        let binder = opening_angle(tokens, start - 1).map_or(String::new(), |open| {
            format!(
                "for{} ",
                &edits.source()[tokens[open].place.start..tokens[start - 1].place.end]
            )
        });
        let lifetime = arguments.get(1).map_or("_", Token::word);
        edits
            .insert(tokens[close].place.end, format!(" + {binder}lexgen::PlainLexer<'{lifetime}>"));
    } else if !arguments.windows(2).any(names_error) {
        let comma = if last.is(',') { "" } else { "," };
        edits.insert(last.place.end, format!("{comma} {ERROR_BOUND}"));
    }
}

/// The `S` of `S: Source` or `S: ?Sized + Source`, given what precedes the trait.
fn bounded_parameter<'t>(before: &[Token<'t>]) -> Option<&'t str> {
    let in_bounds = |token: &&Token| !token.is(',') && !token.is('<');
    let colon = before.iter().rev().take_while(in_bounds).take(32).position(|it| it.is(':'))?;
    let name = before.len().checked_sub(colon + 2).filter(|&at| path_start(before, at) == at)?;
    Some(before[name].word()).filter(|name| !name.is_empty())
}

/// `<S as Source>::Slice`, given the index of `Source`.
fn convert_projection(tokens: &[Token], index: usize, edits: &mut Edits) -> Option<()> {
    let (open, keyword) = (opening_angle(tokens, index + 1)?, path_start(tokens, index) - 1);
    convert_slice(tokens, open, index + 2, edits)?;
    edits.replace(&tokens[open], "");
    edits.cut(&tokens[keyword..=index + 1]);
    Some(())
}

/// Removes a `::Slice` at `suffix` from the type at `start`. Since logos 0.14 it has a lifetime and is
/// a reference, so `S::Slice<'a>` becomes `&'a S`.
fn convert_slice(tokens: &[Token], start: usize, suffix: usize, edits: &mut Edits) -> Option<()> {
    tokens
        .get(suffix..suffix + 2)
        .filter(|it| it[0].is_path_separator() && it[1].word() == "Slice")?;
    let end = closing_angle(tokens, suffix + 2).unwrap_or(suffix + 1);
    if let [_, _, _, _, lifetime, ..] = &tokens[suffix..=end] {
        edits.insert(tokens[start].place.start, format!("&'{} ", lifetime.word()));
    }
    edits.cut(&tokens[suffix..=end]);
    Some(())
}
