//! Lines and columns, and errors that say where they are.
//!
//! The scanner keeps only byte offsets, since counting lines for every token would slow all users
//! down. A position is worked out from an offset when someone asks for it.

mod count;
mod error;
mod excerpt;
mod located;
mod locator;
#[cfg(test)]
mod tests;

use core::fmt;

pub use error::LocatedError;
pub use located::{Located, Triples};
pub use locator::Locator;

/// A line and a column, both counted from 1. It prints as `3:14`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// A line ends with LF, CRLF or a lone CR.
    pub line: usize,
    /// In characters, unless the [`Locator`] was given another [`ColumnUnit`].
    pub column: usize,
}

/// What a column counts.
///
/// Where a source of bytes is not UTF-8, its characters are those of `String::from_utf8_lossy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes.
    Bytes,
    /// Unicode scalar values, as [`str::chars`] gives them. A tab is one.
    #[default]
    Chars,
    /// UTF-16 code units, which the Language Server Protocol counts by default.
    Utf16,
}

impl Default for Position {
    /// The start of a source, `1:1`.
    #[inline]
    fn default() -> Self {
        Self { line: 1, column: 1 }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
