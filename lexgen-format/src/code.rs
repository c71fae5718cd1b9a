//! The number that a scan returns to say what to do with its match.
//!
//! The lowest codes are tokens that need no action, and the next ones select actions. The highest
//! are reserved, and are ordered so that one comparison with [`SKIP`] finds all that are no match.

/// The first of the codes of [`Due`](crate::layout::Due) tokens, which end below [`SKIP`].
pub const DUE: u32 = 0xFFF0;
/// A match that is dropped.
pub const SKIP: u32 = 0xFFFC;
/// An opener that is never closed.
pub const UNCLOSED: u32 = 0xFFFD;
/// The fast path has left this token to the careful path.
pub const CAREFUL: u32 = 0xFFFE;
/// No rule matched.
pub const NO_MATCH: u32 = 0xFFFF;
