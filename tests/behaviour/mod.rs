//! What a user of the derive can rely on. `lexer!` derives `Lexer` with one back end or the other.

mod assertions;
mod bytes;
mod callbacks;
mod captures;
#[cfg(unix)]
mod edges;
mod enums;
mod errors;
mod fields;
mod include;
mod inference;
mod last_token;
mod layout;
mod linear;
mod linear_moves;
mod list_edits;
mod lists;
mod located;
mod long_moves;
mod look_ahead;
mod matching;
mod misuse;
mod modes;
mod moving;
mod nested;
mod peeking;
mod plain;
mod resources;
mod scanner;
mod special_tokens;
mod until;

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Scanner};

/// A token or an error, its text, and where that starts.
type Expected<'a, T, E, S> = (Result<T, E>, &'a S, usize);

/// Scans to the end, compares each token, text and span, and returns the extras.
#[track_caller]
fn check<'s, T, const N: usize>(
    mut scanner: Scanner<'s, T>,
    expected: [Expected<'s, T, T::Error, T::Source>; N],
) -> T::Extras
where
    T: Lexer<'s, Error: Debug + PartialEq> + Debug + PartialEq,
{
    let mut actual = Vec::new();
    while let Some(token) = scanner.next() {
        actual.push((token, scanner.slice(), scanner.span()));
    }
    let length = |text: &T::Source| text.as_ref().len();
    assert_eq!(actual, expected.map(|(token, text, at)| (token, text, at..at + length(text))));
    let end = length(scanner.source());
    assert_eq!((scanner.next(), scanner.span()), (None, end..end), "past the last token");
    scanner.extras
}

/// The message with which `action` panics, if it does.
fn panic_of<R>(action: impl FnOnce() -> R) -> Option<String> {
    let payload = catch_unwind(AssertUnwindSafe(action)).err()?;
    let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
    literal.or_else(|| payload.downcast_ref::<String>().cloned())
}
