//! An error with its place, and how it is worded.

use core::fmt::{self, Debug, Display, Write};

use super::excerpt::Excerpt;
use super::{Locator, Position};
use crate::scanner::{Error, Span};

/// An error with its span and position. It prints as `3:14: unexpected character '€'`.
///
/// It does not borrow the source, so `?` turns it into a `Box<dyn Error + Send + Sync>`.
/// [`Scanner::located`](crate::Scanner::located) and [`Locator::locate`] make one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LocatedError<E = Error> {
    /// What went wrong.
    pub error: E,
    /// The bytes at fault.
    pub span: Span,
    /// Where they start.
    pub position: Position,
    excerpt: Excerpt,
}

impl Locator<'_> {
    /// Gives any error, a lexer's or a parser's, the place of `span`.
    #[inline(never)]
    pub fn locate<E>(&mut self, error: E, span: Span) -> LocatedError<E> {
        let end = span.end.min(self.source.len());
        let excerpt = Excerpt::new(&self.source[span.start.min(end)..end]);
        LocatedError { error, position: self.position(span.start), span, excerpt }
    }
}

impl<E> LocatedError<E> {
    /// The message without the position, such as `unexpected character '€'`.
    ///
    /// An error that prints just as an [`Error`] does is told with the text at fault. That is
    /// `Error` itself, or a custom error that passes its `Display` on to one. Any other error prints
    /// in its own words.
    pub fn message(&self) -> impl Display + '_
    where
        E: Display,
    {
        Message(self)
    }

    /// The start of the text at fault, quoted and safe to print: `'€'`, `U+200B` or `'"abc<U+0009>'`.
    pub fn excerpt(&self) -> impl Display + use<E> {
        self.excerpt
    }

    /// Another error in the same place.
    pub fn map<F>(self, map: impl FnOnce(E) -> F) -> LocatedError<F> {
        let Self { error, span, position, excerpt } = self;
        LocatedError { error: map(error), span, position, excerpt }
    }
}

impl<E: Display> Display for LocatedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}

impl<E: Debug + Display> core::error::Error for LocatedError<E> {}

struct Message<'a, E>(&'a LocatedError<E>);

impl<E: Display> Display for Message<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let LocatedError { error, excerpt, .. } = self.0;
        if excerpt.is_empty() {
            write!(f, "{error}")
        } else if prints_as(error, Error::UnexpectedInput) {
            write!(f, "unexpected {} {excerpt}", excerpt.noun())
        } else if prints_as(error, Error::InvalidValue) {
            write!(f, "{error} {excerpt}")
        } else {
            write!(f, "{error}")
        }
    }
}

/// Going by the words, and not the type, also finds a `fault` that a custom error wraps.
#[inline]
fn prints_as(error: &dyn Display, fault: Error) -> bool {
    struct Expected(&'static str);

    impl Write for Expected {
        #[inline]
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
            Ok(())
        }
    }

    let mut rest = Expected(fault.words());
    write!(rest, "{error}").is_ok() && rest.0.is_empty()
}
