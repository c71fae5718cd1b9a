//! The tables that give a character's class.
//!
//! The first 256 symbols have a flat table. The rest of the Basic Multilingual Plane may have a trie
//! of two levels. Whatever those leave out is found by binary search in a list of intervals.

/// How many characters a leaf of the trie holds: those that differ only in their last UTF-8 byte.
pub const LEAF: usize = 64;
/// The first character past the trie.
pub const TRIE_END: usize = 0x1_0000;

/// The characters from `first` up to the next interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    /// Its first character.
    pub first: u32,
    /// The class of them all.
    pub class: u16,
}

impl Interval {
    /// Its size in a table.
    pub const BYTES: usize = 6;

    /// Its record.
    #[inline]
    pub fn pack(self) -> [u8; Self::BYTES] {
        let ([a, b, c, d], [e, f]) = (self.first.to_le_bytes(), self.class.to_le_bytes());
        [a, b, c, d, e, f]
    }

    /// The interval of a record.
    #[inline]
    pub fn unpack(&[a, b, c, d, e, f]: &[u8; Self::BYTES]) -> Self {
        Self { first: u32::from_le_bytes([a, b, c, d]), class: u16::from_le_bytes([e, f]) }
    }
}
