//! What to write in place of a `#[regex]` that was probably meant otherwise.

use crate::grammar::{Rule, literal};

/// Advice to match `pattern` as plain text, if it looks like an operator such as `+`, `(` or `||`.
pub(super) fn as_literal(rule: &Rule, pattern: &str) -> Option<String> {
    let is_sign = |c: char| c.is_ascii_punctuation();
    let is_operator = (1..=3).contains(&pattern.len()) && pattern.chars().all(is_sign);
    // `.*` and `\.*` are the work of someone who knows that this is a pattern.
    let is_deliberate = pattern.len() > 1 && pattern.starts_with(['.', '\\']);
    (is_operator && !is_deliberate).then(|| match rule.name {
        Some(_) => format!("to match this text as it is, write `#[token({})]`", literal(pattern)),
        None => {
            let escaped = literal(&regex_syntax::escape(pattern));
            format!("to match this text as it is, write `{escaped}`")
        }
    })
}

/// `pattern` with one optional repetition made compulsory, for each of the last few. The caller
/// has to check that the result parses and no longer matches the empty string.
pub(super) fn without_empty_match(pattern: &str) -> impl Iterator<Item = String> {
    const MOST_TRIES: usize = 4;
    let rewrites = [("*", "+"), ("{0,", "{1,"), ("?", "")];
    rewrites.into_iter().flat_map(move |(optional, compulsory)| {
        let opens_group = |at: usize| pattern[..at].ends_with('(');
        let places = pattern.rmatch_indices(optional).filter(move |found| !opens_group(found.0));
        let places = places.take(MOST_TRIES);
        places.map(move |(at, _)| {
            [&pattern[..at], compulsory, &pattern[at + optional.len()..]].concat()
        })
    })
}
