//! Tokens with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Scanner, Span};
use crate::Lexer;

/// An iterator over tokens and their spans. [`Scanner::spanned`] makes one.
///
/// It dereferences to its [`Scanner`].
pub struct Spanned<'s, T: Lexer<'s>>(pub(crate) Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

/// Makes a newtype dereference to the scanner inside it, and clone and print as that does.
macro_rules! wraps {
    ($wrapper:ident($inner:ident)) => {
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
    };
}
pub(super) use wraps;

wraps!(Spanned(Scanner));
