//! What stops a stream.

use core::fmt;

/// Why a stream cannot be scanned any further, and where. Every later call returns it again.
///
/// A `Reader` returns it inside an `io::Error` of the kind `InvalidData`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct StreamError {
    /// What is wrong.
    pub cause: Cause,
    /// The offset in the stream of the invalid byte, or of the token's start.
    pub offset: u64,
}

/// The cause of a [`StreamError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The input of a `str` lexer is not UTF-8, or ends inside a character.
    InvalidUtf8,
    /// The input of a `str` lexer opens with the byte-order mark of UTF-16.
    Utf16,
    /// A token, or the attempt to match one, is too long. Scanning goes on if the limit is raised.
    #[non_exhaustive]
    TokenTooLong {
        /// The token limit, or what a fixed buffer leaves room for if that is less.
        limit: usize,
    },
    /// A callback has read past its token with no `lookahead` set, or has moved to the end of it.
    #[non_exhaustive]
    ReadsAhead {
        /// The `lookahead` that was set.
        lookahead: usize,
    },
    /// A callback has called `source` or `seek`, or has replaced its scanner.
    NeedsWholeSource,
    /// A callback has asked for a `span` that does not fit in a `usize`.
    SpanOverflow,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        match self.cause {
            Cause::InvalidUtf8 => write!(f, "invalid UTF-8 at byte {offset}"),
            Cause::Utf16 => {
                write!(f, "UTF-16 byte-order mark at byte {offset}; convert the input to UTF-8")
            }
            Cause::TokenTooLong { limit } => {
                write!(f, "the token at byte {offset} is longer than the limit of {limit} bytes")
            }
            Cause::ReadsAhead { lookahead: 0 } => write!(
                f,
                "the callback at byte {offset} reads past its token, where a stream may be cut \
                 off; say how far it reads with `lookahead(bytes)`"
            ),
            Cause::ReadsAhead { lookahead } => write!(
                f,
                "the callback at byte {offset} has run out of the {lookahead} bytes past its \
                 token; raise `lookahead`"
            ),
            Cause::NeedsWholeSource => write!(
                f,
                "the callback at byte {offset} calls `source` or `seek` or replaces its scanner, \
                 but a stream keeps no whole source; use `slice`, `remainder` and `bump`"
            ),
            Cause::SpanOverflow => write!(
                f,
                "the callback at byte {offset} asks for a span that does not fit in a `usize`; \
                 take the stream's own `span`"
            ),
        }
    }
}

impl core::error::Error for StreamError {}

#[cfg(feature = "std")]
impl StreamError {
    /// The stream error inside `error`, or `None` if that came from reading.
    pub fn from_io(error: &std::io::Error) -> Option<Self> {
        error.get_ref()?.downcast_ref().copied()
    }
}

#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    #[cold]
    fn from(error: StreamError) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
