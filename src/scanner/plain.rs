//! Plain tokens: a scanner whose items are not wrapped in a `Result`.
//!
//! A parser that recovers from errors treats bad input as one more kind of token, so a `Result`
//! around each token is only in its way. This is a wrapper and not a mode of [`Scanner`], because
//! generic code relies on a scanner's item being a `Result` for every lexer.
//!
//! A `PlainScanner` repeats the fields of a `Scanner`, and has the common methods itself. Through
//! `DerefMut` alone, the borrow checker would refuse `lex.bump(lex.remainder().len())` and
//! `lex.extras.push(lex.span())`, and the extras could not be moved out.

use core::mem::offset_of;
use core::ops::{Deref, DerefMut};
use core::{fmt, ptr};

use lexgen_engine::{Automaton, Masking, Parked};

use super::spanned::wraps;
use super::{Error, Input, MaskingOf, Place, Scanner, Span};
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
#[repr(C)]
pub struct PlainScanner<'s, T: Lexer<'s>> {
    input: Input<'s, T::Source>,
    place: Place<'s, T>,
    memory: <T::__Automaton as Automaton>::Memory,
    ahead: <MaskingOf<'s, T> as Masking>::State<'s>,
    running: <T::__Automaton as Automaton>::Running,
    parked: Parked,
    /// The state that callbacks share.
    pub extras: T::Extras,
}

/// The conversions between the two scanners. They compile only if both have exactly these fields, of
/// the same types and at the same offsets.
macro_rules! conversions {
    ($($field:ident),*) => {
        impl<'s, T: Lexer<'s>> PlainScanner<'s, T> {
            const HAS_SAME_LAYOUT: () = assert!(
                $(offset_of!(Self, $field) == offset_of!(Scanner<'s, T>, $field))&&*
            );

            #[inline]
            fn from_inner(Scanner { $($field),* }: Scanner<'s, T>) -> Self {
                Self { $($field),* }
            }

            /// The same scanner, with items that are `Result`s.
            #[inline]
            pub fn into_inner(self) -> Scanner<'s, T> {
                Scanner { $($field: self.$field),* }
            }
        }
    };
}

conversions!(input, place, memory, ahead, running, parked, extras);

/// An iterator over plain tokens and their spans. [`PlainScanner::spanned`] makes one.
///
/// It dereferences to its [`PlainScanner`].
pub struct PlainSpanned<'s, T: Lexer<'s>>(PlainScanner<'s, T>);

impl<'s, T: PlainLexer<'s>> Scanner<'s, T> {
    /// Continues from here with plain tokens.
    #[inline]
    pub fn plain(self) -> PlainScanner<'s, T> {
        PlainScanner::from_inner(self)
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
        Self::from_inner(Scanner::new(source))
    }

    /// The same as [`Lexer::plain_lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_inner(Scanner::with_extras(source, extras))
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
        PlainScanner::from_inner(self.into_inner().morph())
    }

    /// Lends `scanner` to a callback, so that callbacks and parsers can share helper functions.
    #[doc(hidden)]
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn __from_mut<'a>(scanner: &'a mut Scanner<'s, T>) -> &'a mut Self {
        let () = Self::HAS_SAME_LAYOUT;
        // SAFETY: both are `repr(C)` with the same fields, and `Self` has no invariant of its own. The
        // result borrows `scanner` for as long as it lives.
        unsafe { &mut *ptr::from_mut(scanner).cast::<Self>() }
    }
}

macro_rules! forward {
    ($(fn $name:ident($receiver:ty $(, $argument:ident)?) $(-> $result:ty)?;)*) => {
        impl<'s, T: Lexer<'s>> PlainScanner<'s, T> {$(
            #[doc = concat!("The same as [`Scanner::", stringify!($name), "`].")]
            #[inline]
            #[track_caller]
            pub fn $name(self: $receiver $(, $argument: usize)?) $(-> $result)? {
                Scanner::$name(self $(, $argument)?)
            }
        )*}
    };
}

forward! {
    fn source(&Self) -> &'s T::Source;
    fn span(&Self) -> Span;
    fn slice(&Self) -> &'s T::Source;
    fn remainder(&Self) -> &'s T::Source;
    fn bump(&mut Self, bytes);
    fn try_bump(&mut Self, bytes) -> bool;
    fn give_back(&mut Self, bytes);
    fn seek(&mut Self, offset);
}

impl<'s, T: PlainLexer<'s>> Iterator for PlainScanner<'s, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let scanner: &mut Scanner<'s, T> = self;
        Some(scanner.next()?.unwrap_or_else(|error| scanner.error_as_token(error)))
    }
}

impl<'s, T: PlainLexer<'s>> Iterator for PlainSpanned<'s, T> {
    type Item = (T, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Lexer<'s>> Deref for PlainScanner<'s, T> {
    type Target = Scanner<'s, T>;

    #[inline(always)]
    #[allow(unsafe_code)]
    fn deref(&self) -> &Self::Target {
        let () = Self::HAS_SAME_LAYOUT;
        // SAFETY: both are `repr(C)` with the same fields, which have come from a `Scanner`.
        unsafe { &*ptr::from_ref(self).cast() }
    }
}

impl<'s, T: Lexer<'s>> DerefMut for PlainScanner<'s, T> {
    #[inline(always)]
    #[allow(unsafe_code)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        let () = Self::HAS_SAME_LAYOUT;
        // SAFETY: as for `deref`.
        unsafe { &mut *ptr::from_mut(self).cast() }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for PlainScanner<'s, T> {
    fn clone(&self) -> Self {
        Self::from_inner(Scanner::clone(self))
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for PlainScanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PlainScanner").field(&**self).finish()
    }
}

wraps!(PlainSpanned(PlainScanner));
