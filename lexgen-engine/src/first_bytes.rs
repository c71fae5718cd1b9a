//! The table back end's shortcut at the start of a token.

use lexgen_format::first_byte::FirstByte;
use lexgen_format::masks::ByteSet;

use crate::vector::run_to_exit;
use crate::vector::unchecked::chunk_at;

/// A [`FirstByte`] for each ASCII byte, in each of the first modes.
pub struct FirstBytes {
    /// The entries, mode by mode.
    pub entries: &'static [u8],
    /// For each of those modes, the bytes that are not [blank](FirstByte::Blank).
    pub not_blank: &'static [ByteSet],
}

impl FirstBytes {
    pub(super) const NONE: Self = Self { entries: &[], not_blank: &[] };

    /// Drops the blanks from `at` on, and returns where it has stopped and what the byte there tells.
    #[inline(always)]
    pub(super) fn after_blanks(&self, mode: u8, bytes: &[u8], at: usize) -> (usize, FirstByte) {
        let mut first = (at, self.at(mode, bytes, at));
        // A single space is the commonest run, and is not worth a vector.
        if first.1 == FirstByte::Blank {
            first = (at + 1, self.at(mode, bytes, at + 1));
        }
        if let (at, FirstByte::Blank) = first {
            let end = run_to_exit(bytes, at, &self.not_blank[usize::from(mode)], false);
            first = (end, self.at(mode, bytes, end));
        }
        first
    }

    #[inline(always)]
    fn at(&self, mode: u8, bytes: &[u8], at: usize) -> FirstByte {
        let Some(&byte @ ..0x80) = bytes.get(at) else { return FirstByte::Unknown };
        let index = FirstByte::PER_MODE * usize::from(mode) + usize::from(byte);
        chunk_at(self.entries, FirstByte::BYTES * index)
            .map_or(FirstByte::Unknown, FirstByte::unpack)
    }
}
