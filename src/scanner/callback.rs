//! What callbacks can return beside values, options and results.

use super::Scanner;
use crate::Lexer;

/// Returned by a callback to pass over the match and yield no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields a token with this value.
    Emit(T),
    /// Passes over the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields a token with this value.
    Emit(T),
    /// Passes over the match.
    Skip,
    /// Yields this error, converted to the lexer's error type.
    Error(E),
}

/// A callback that passes over every match: `#[regex(" +", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}
