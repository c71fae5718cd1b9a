//! The edits to each rule: its pattern, its priority and its other options.

use lexgen_core::{Diagnostic, Text};

use super::lexer::{Lexer, Rule, is_named};
use super::reading::Reading;
use crate::migrate::patterns;
use crate::migrate::tokens::{Edits, Element, Kind, Token, place_of};

pub const UNKNOWN_OPTION: &str = "this is no option of logos 0.12 to 0.16, and is left as it is";

pub fn convert(lexer: &Lexer, reading: &Reading, edits: &mut Edits) {
    let mut converted = vec![None; lexer.rules.len()];
    for ((index, rule), &priority) in reading.rules.iter().zip(&reading.ranking.priorities) {
        converted[*index] = Some((priority, rule.new_text.as_ref()));
    }
    lexer.rules.iter().zip(converted).for_each(|(it, converted)| rule(it, converted, edits));
}

/// `converted` has its priority and its new text. Without it, the rule's priority is left alone.
fn rule(rule: &Rule, converted: Option<(i64, Option<&Text>)>, edits: &mut Edits) {
    let mut priority = converted.map(|it| it.0).filter(|&priority| priority != 0);
    if let Some((_, Some(text))) = converted {
        edits.replace_all(rule.arguments[0].tokens, patterns::literal(text));
    }
    rule.callback().inspect(|callback| brace_statements(callback, edits));
    let mut keep = vec![true];
    for option in &rule.arguments[1..] {
        keep.push(match if is_named(option) { option.name() } else { "" } {
            "allow_greedy" => false,
            "priority" if converted.is_some() => {
                let value = option.value().unwrap_or_default();
                priority.take().map(|new| edits.replace_all(value, new.to_string())).is_some()
            }
            "ignore" if rule.variant.is_none() => {
                let text = Diagnostic::new(
                    "logos does not apply `ignore` to a skip rule, so it is removed",
                )
                .help("lexgen does apply it; put it back if that is what you meant");
                edits.note(option.place(), text);
                false
            }
            "priority" | "ignore" | "callback" => true,
            "" => {
                if needs_a_name(option) {
                    edits.insert(option.place().start, "callback = ");
                }
                true
            }
            _ => {
                edits.error(option.place(), UNKNOWN_OPTION);
                true
            }
        });
    }
    edits.retain(&rule.arguments, &keep);
    let Some(priority) = priority else { return };
    let last_kept = rule.arguments[keep.iter().rposition(|&keep| keep).unwrap_or(0)].place();
    edits.insert(last_kept.end, format!(", priority = {priority}"));
    if let Some(skip) = rule.bare {
        edits.open_parenthesis(skip.place.end..last_kept.start);
        edits.insert(last_kept.end, ")");
    }
}

/// logos pastes all that follows `|lex|` into a function, so it may be statements with no braces.
pub fn brace_statements(callback: &[Token], edits: &mut Edits) {
    if let [open, _, close, body @ ..] = callback
        && open.is('|')
        && close.is('|')
        && body.iter().any(|token| token.is(';'))
    {
        edits.insert(place_of(body).start, "{ ");
        edits.insert(place_of(body).end, " }");
    }
}

/// Whether lexgen would take this callback for something else without `callback =`.
fn needs_a_name(callback: &Element) -> bool {
    match callback.tokens {
        [word] => matches!(word.word(), "pop" | "allow_greedy"),
        [first, ..] if first.is('|') || first.is('$') => false,
        tokens => tokens.iter().any(|it| it.is('.') || matches!(it.kind, Kind::Group(..))),
    }
}
