//! The default error.

use core::fmt;

/// Why a stretch of input gave no token. The scanner's [span](crate::Scanner::span) says where.
///
/// It converts from the standard library's parse errors, so a callback can return the result of
/// [`str::parse`] as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// No rule matches here.
    #[default]
    UnexpectedInput,
    /// The input ends inside a token, such as a string or a comment that is never closed.
    UnexpectedEnd,
    /// A rule matched, but its callback or its field's `FromStr` rejected the text.
    InvalidValue,
    /// A `push` found 255 modes on the stack already.
    ModeStackFull,
    /// A line dedents to a column at which no block is open.
    UnmatchedDedent,
    /// A line is indented past the limit of 128 levels.
    IndentTooDeep,
}

impl Error {
    #[inline]
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::UnexpectedInput => "unexpected input",
            Self::UnexpectedEnd => "input ends inside a token",
            Self::InvalidValue => "invalid value",
            Self::ModeStackFull => "modes are nested too deeply",
            Self::UnmatchedDedent => "indentation matches no outer block",
            Self::IndentTooDeep => "blocks are indented too deeply",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.words())
    }
}

impl core::error::Error for Error {}

macro_rules! invalid_value_from {
    ($($cause:ty,)*) => {$(
        impl From<$cause> for Error {
            #[inline]
            fn from(_: $cause) -> Self {
                Self::InvalidValue
            }
        }
    )*};
}

invalid_value_from! {
    (),
    core::char::CharTryFromError,
    core::char::ParseCharError,
    core::convert::Infallible,
    core::net::AddrParseError,
    core::num::ParseFloatError,
    core::num::ParseIntError,
    core::num::TryFromIntError,
    core::str::ParseBoolError,
    core::str::Utf8Error,
}

#[cfg(feature = "std")]
invalid_value_from! {
    std::string::FromUtf8Error,
}
