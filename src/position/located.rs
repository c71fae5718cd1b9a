//! Tokens with their spans, and errors that say where they are.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{LocatedError, Locator, Position};
use crate::Lexer;
use crate::scanner::{Scanner, Span};

/// An iterator over tokens with their spans, whose errors can be shown as they are.
///
/// [`Scanner::located`] makes one. It dereferences to its [`Scanner`]. Lines are counted only when
/// there is an error, and in linear time in all.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Int(u32),
/// }
///
/// let mut tokens = Token::lexer("12\n 5€").located();
/// assert_eq!(tokens.next(), Some(Ok((Token::Int(12), 0..2))));
/// let error = tokens.find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "2:3: unexpected character '€'");
/// assert_eq!(error.span, 5..8);
/// ```
pub struct Located<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    locator: Locator<'s>,
}

/// A [`Located`] that yields each token as `(start, token, end)`, which is what LALRPOP takes.
///
/// [`Scanner::triples`] makes one.
pub struct Triples<'s, T: Lexer<'s>>(Located<'s, T>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An iterator that yields each token with its span, and each error as a [`LocatedError`].
    #[inline]
    pub fn located(self) -> Located<'s, T> {
        Located { locator: Locator::new(self.source()), scanner: self }
    }

    /// Like [`located`](Self::located), but yields each token as `(start, token, end)`.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self.located())
    }
}

impl<'s, T: Lexer<'s>> Located<'s, T> {
    /// The line and column at which the current token starts.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.locator.position(self.scanner.span().start)
    }

    /// The locator, for other offsets and for the parser's own errors.
    #[inline]
    pub fn locator(&mut self) -> &mut Locator<'s> {
        &mut self.locator
    }
}

impl<'s, T: Lexer<'s>> Iterator for Located<'s, T> {
    type Item = Result<(T, Span), LocatedError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.scanner.next()? {
            Ok(token) => Ok((token, self.scanner.span())),
            Err(error) => Err(self.locator.locate(error, self.scanner.span())),
        })
    }
}

impl<'s, T: Lexer<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), LocatedError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|(token, span)| (span.start, token, span.end)))
    }
}

impl<'s, T: Lexer<'s>> Deref for Located<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, T: Lexer<'s>> DerefMut for Located<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Located<'s, T> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), locator: self.locator.clone() }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Triples<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Located<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Located").field(&self.scanner).finish()
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Triples<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Triples").field(&self.0.scanner).finish()
    }
}
