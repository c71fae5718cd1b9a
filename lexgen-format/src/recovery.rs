//! Where scanning goes on when no rule matches.
//!
//! An error covers all that the failed attempt has read, so that a string which is never closed is
//! one error, and no byte is read again because of it.

use crate::text::width;

/// U+FEFF in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a stretch of input with no match turns out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unmatched {
    /// A byte-order mark at the start, which is passed over.
    ByteOrderMark,
    /// A token that the end of the input cuts short.
    CutShort,
    /// Anything else.
    Unexpected,
}

/// What recovery depends on in a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Recovery {
    /// Whether an error covers whole characters.
    pub utf8: bool,
    /// Whether a byte-order mark that no rule matches is passed over.
    pub skips_mark: bool,
}

impl Recovery {
    /// Where scanning goes on, and why, after an attempt from `start` has failed at `reached`.
    #[cold]
    pub fn recover(self, bytes: &[u8], start: usize, reached: usize) -> (usize, Unmatched) {
        if let Some(end) = self.end_of_mark(bytes, start) {
            (end, Unmatched::ByteOrderMark)
        } else if reached == bytes.len() {
            (reached, Unmatched::CutShort)
        } else {
            let character = bytes.get(start..start + width(bytes[start]));
            let character = character.filter(|it| self.utf8 && str::from_utf8(it).is_ok());
            (reached.max(start + character.map_or(1, <[u8]>::len)), Unmatched::Unexpected)
        }
    }

    /// Where scanning goes on if the attempt from `start` has failed at a mark that is passed over.
    #[inline(always)]
    pub fn end_of_mark(self, bytes: &[u8], start: usize) -> Option<usize> {
        let is_passed = start == 0 && self.skips_mark && bytes.starts_with(BYTE_ORDER_MARK);
        if is_passed { Some(BYTE_ORDER_MARK.len()) } else { None }
    }

    /// Whether more input could change what [`Self::recover`] says of these first `bytes`.
    #[inline]
    pub fn needs_input(self, bytes: &[u8], start: usize, reached: usize) -> bool {
        let in_mark = bytes.len() < BYTE_ORDER_MARK.len() && BYTE_ORDER_MARK.starts_with(bytes);
        reached >= bytes.len() || start == 0 && self.skips_mark && in_mark
    }
}
