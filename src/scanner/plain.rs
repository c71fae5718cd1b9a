//! Plain tokens: a scanner whose items are not wrapped in a `Result`.
//!
//! A parser that recovers from errors treats bad input as one more kind of token, so a `Result`
//! around each token is only in its way. This is a wrapper and not a mode of [`Scanner`], because
//! generic code relies on a scanner's item being a `Result` for every lexer.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Error, Scanner, Span};
use crate::Lexer;

/// A lexer that has a token for every error. `#[lexer(plain)]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no plain tokens",
    note = "add `#[lexer(plain)]` to the enum, and `#[lexer(unmatched)]` to the variant for errors"
)]
pub trait PlainLexer<'s>: Lexer<'s, Error = Error> {
    /// The `unmatched` variant for `text`.
    fn unmatched(text: &'s Self::Source) -> Self;
}

/// An iterator over tokens, with the `unmatched` variant in place of every error.
/// [`Lexer::plain_lexer`] makes one.
///
/// It dereferences to a [`Scanner`], whose [`last_error`](Scanner::last_error) says what went wrong.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(plain, skip " ")]
/// enum Token<'s> {
///     #[regex("[0-9]+")]
///     Byte(u8),
///     #[lexer(unmatched)]
///     Bad(&'s str),
/// }
///
/// let tokens: Vec<Token> = Token::plain_lexer("7 ? 700").collect();
/// assert_eq!(tokens, [Token::Byte(7), Token::Bad("?"), Token::Bad("700")]);
/// ```
#[repr(transparent)]
pub struct PlainScanner<'s, T: Lexer<'s>>(Scanner<'s, T>);

/// An iterator over plain tokens and their spans. [`PlainScanner::spanned`] makes one.
///
/// It dereferences to its [`PlainScanner`].
pub struct PlainSpanned<'s, T: Lexer<'s>>(PlainScanner<'s, T>);

impl<'s, T: PlainLexer<'s>> Scanner<'s, T> {
    /// Continues from here with plain tokens.
    #[inline]
    pub fn plain(self) -> PlainScanner<'s, T> {
        PlainScanner(self)
    }

    /// The `unmatched` token for the current text, with `error` recorded as its cause.
    #[inline]
    pub(crate) fn error_as_token(&mut self, error: Error) -> T {
        self.place.last_error = Some(error);
        T::unmatched(self.slice())
    }
}

impl<'s, T: Lexer<'s>> PlainScanner<'s, T> {
    /// The same as [`Lexer::plain_lexer`].
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self(Scanner::new(source))
    }

    /// The same as [`Lexer::plain_lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self(Scanner::with_extras(source, extras))
    }

    /// An iterator that yields each token with its span.
    #[inline]
    pub fn spanned(self) -> PlainSpanned<'s, T> {
        PlainSpanned(self)
    }

    /// Continues with another lexer, as [`Scanner::morph`] does.
    #[inline]
    pub fn morph<U>(self) -> PlainScanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        PlainScanner(self.0.morph())
    }

    /// The scanner inside, whose items are `Result`s. It owns the extras.
    #[inline]
    pub fn into_inner(self) -> Scanner<'s, T> {
        self.0
    }

    /// Lends `scanner` to a callback, so that callbacks and parsers can share helper functions.
    #[doc(hidden)]
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn __from_mut<'a>(scanner: &'a mut Scanner<'s, T>) -> &'a mut Self {
        // SAFETY: `Self` is a transparent wrapper with no invariant of its own, and the result
        // borrows `scanner` for as long as it lives.
        unsafe { &mut *core::ptr::from_mut(scanner).cast::<Self>() }
    }
}

impl<'s, T: PlainLexer<'s>> Iterator for PlainScanner<'s, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        Some(self.0.next()?.unwrap_or_else(|error| self.0.error_as_token(error)))
    }
}

impl<'s, T: PlainLexer<'s>> Iterator for PlainSpanned<'s, T> {
    type Item = (T, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

macro_rules! wraps {
    ($($wrapper:ident($inner:ident)),*) => {$(
        impl<'s, T: Lexer<'s>> Deref for $wrapper<'s, T> {
            type Target = $inner<'s, T>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lexer<'s>> DerefMut for $wrapper<'s, T> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, T: Lexer<'s, Extras: Clone>> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lexer<'s>> fmt::Debug for $wrapper<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    )*};
}

wraps!(PlainScanner(Scanner), PlainSpanned(PlainScanner));
