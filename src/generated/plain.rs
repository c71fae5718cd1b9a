//! The actions of a lexer of plain tokens.
//!
//! There every error becomes the `unmatched` token, so a callback may fail with an error of any type.
//! No type converts from all others, so generated code imports this trait in place of
//! [`ReturnedWrapped`], whose `__finish` would ask for a conversion.

use super::outcome::{Item, Returned, ReturnedWrapped};
use crate::Lexer;
use crate::scanner::{Filter, FilterResult, PlainLexer, Scanner};

/// Runs `action`, and turns its error into the `unmatched` token.
///
/// This is done in the action, and not by `PlainScanner`, so that peeking, streams and token lists
/// all hold the same tokens.
#[inline(always)]
pub fn without_error<'s, T: PlainLexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    action: impl FnOnce(&mut Scanner<'s, T>) -> Item<'s, T>,
) -> Item<'s, T> {
    let item = action(scanner)?;
    Some(Ok(item.unwrap_or_else(|error| scanner.error_as_token(error))))
}

/// The callback has returned the field in an `Option`, a `Result` or a filter.
pub trait ReturnedPlain<F, M>: Sized {
    /// The item. Any error is reported as a rejected value.
    fn __finish<'s, T: Lexer<'s>>(self, scanner: &mut Scanner<'s, T>) -> Item<'s, T>
    where
        M: FnOnce(F) -> Option<T>;
}

macro_rules! dropping_error {
    ($($wrapper:ident<F $(, $error:ident)?> = |$value:ident| $field:expr;)*) => {$(
        impl<F, M $(, $error)?> ReturnedPlain<F, M> for Returned<$wrapper<F $(, $error)?>, F, M> {
            #[inline(always)]
            fn __finish<'s, T: Lexer<'s>>(self, scanner: &mut Scanner<'s, T>) -> Item<'s, T>
            where
                M: FnOnce(F) -> Option<T>,
            {
                let ($value, make) = self.open()?;
                let field: Option<F> = $field;
                ReturnedWrapped::__finish(Returned::new(field, make), scanner)
            }
        }
    )*};
}

dropping_error! {
    Option<F> = |value| value;
    Result<F, E> = |value| value.ok();
    Filter<F> = |value| match value {
        Filter::Emit(field) => Some(field),
        Filter::Skip => return None,
    };
    FilterResult<F, E> = |value| match value {
        FilterResult::Emit(field) => Some(field),
        FilterResult::Skip => return None,
        FilterResult::Error(_) => None,
    };
}
