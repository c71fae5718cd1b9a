//! Tokens from bit masks: how a block of text is cut, and the table that names the pieces.
//!
//! A DFA branches on the first byte of each token and at the end of each loop, and a processor
//! mispredicts about one of those branches for each token. Most tokens need no DFA, though. They are
//! names, numbers and operators, which end where one kind of byte gives way to another. So 64 bytes
//! at a time are sorted into a few [`Groups`], and bit arithmetic cuts the block into *segments*. One
//! hash lookup then gives a segment's [`Entry`], with no branch.
//!
//! A segment is only a guess at a token. The compiler proves each entry against the DFA, and gives
//! [`Entry::HARD`] to whatever it cannot prove, so the choice of groups affects only speed.

use core::hint::select_unpredictable;

use crate::keyword::{self, PADDING};

/// How many bytes are cut at once.
pub const BLOCK: usize = 64;
/// How many of a segment's first bytes are in its key.
pub const KEY_BYTES: usize = 8;
/// A block, and room to load a whole key from its end.
pub const READ: usize = BLOCK + KEY_BYTES;

/// Something for each group of bytes. Only `digit` may overlap another, and then lies within `word`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Groups<T> {
    /// Bytes of names. A run of them is a segment.
    pub word: T,
    /// A run of these is a segment too. It ends a segment that it starts, even inside a word.
    pub digit: T,
    /// Bytes of longer operators. A run of them is a segment.
    pub operator: T,
    /// White space, which is in no segment: it is dropped, or each run of it is the same token. Any
    /// byte in no group is a segment by itself.
    pub blank: T,
}

impl<T> Groups<T> {
    /// The result of `convert` for each group.
    #[inline(always)]
    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Groups<U> {
        Groups {
            word: convert(&self.word),
            digit: convert(&self.digit),
            operator: convert(&self.operator),
            blank: convert(&self.blank),
        }
    }
}

/// A set of ASCII bytes, laid out for a vector's table lookup: the low four bits of a byte choose an
/// element, and its high four bits choose a bit there.
pub type ByteSet = [u8; 16];

/// The set that has byte `n` if `bits` has bit `n`.
pub fn byte_set(bits: u128) -> ByteSet {
    core::array::from_fn(|low| {
        (0..8).map(|high| ((bits >> (16 * high + low)) as u8 & 1) << high).sum()
    })
}

/// Whether `set` has `byte`.
#[inline]
pub fn contains(set: &ByteSet, byte: u8) -> bool {
    byte < 0x80 && set[usize::from(byte & 15)] >> (byte >> 4) & 1 != 0
}

/// The segments of a block, as a bit for each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segments {
    /// The first byte of each segment.
    pub starts: u64,
    /// The byte after each segment. One that reaches the end of the block has none.
    pub ends: u64,
}

impl Segments {
    /// No segment.
    pub const NONE: Self = Self { starts: 0, ends: 0 };

    /// Where the first segment starts and ends. What is missing is at [`BLOCK`].
    #[inline(always)]
    pub fn first(self) -> (usize, usize) {
        (self.starts.trailing_zeros() as usize, self.ends.trailing_zeros() as usize)
    }

    /// The segments that end at or before the first of the bytes in `mask`, and the next one's start.
    #[inline(always)]
    pub fn before_first(self, mask: u64) -> Self {
        Self { starts: self.starts, ends: self.ends & (mask ^ mask.wrapping_sub(1)) }
    }

    /// The segments after the first.
    #[inline(always)]
    pub fn rest(self) -> Self {
        let Self { starts, ends } = self;
        Self { starts: starts & starts.wrapping_sub(1), ends: ends & ends.wrapping_sub(1) }
    }
}

impl Groups<ByteSet> {
    /// No byte is in any group.
    pub const EMPTY: Self =
        Self { word: [0; 16], digit: [0; 16], operator: [0; 16], blank: [0; 16] };

    /// Cuts `block` a byte at a time, up to its first byte beyond ASCII. This is the definition, to
    /// which tests hold the vector code.
    pub fn cut_slowly(&self, block: &[u8]) -> Segments {
        let mask = |set: &ByteSet| {
            let members = block.iter().take(BLOCK).enumerate().filter(|it| contains(set, *it.1));
            members.map(|(at, _)| 1 << at).sum()
        };
        let wide = block.iter().take(BLOCK).enumerate().filter(|it| !it.1.is_ascii());
        self.map(mask).segments().before_first(wide.map(|(at, _)| 1 << at).sum())
    }
}

impl Groups<u64> {
    /// Cuts a block, given which of its bytes are in each group. Whatever those are, each end has
    /// its own start before it, on which the runtime's unsafe code relies.
    #[inline(always)]
    pub fn segments(self) -> Segments {
        let Self { word, digit, operator, blank } = self;
        let continues = |group: u64| group & group << 1;
        let edges = !(continues(word) | continues(digit) | continues(operator));
        // Adding the first bit of a run of digits carries to the bit after the run.
        let edges = edges | digit.wrapping_add(digit & edges) & !digit | blank | blank << 1;
        Segments { starts: edges & !blank, ends: edges & !blank << 1 }
    }
}

/// What to OR with the first [`KEY_BYTES`] of a segment of `length` bytes, to make its key.
///
/// Segments are ASCII, so the top bit is free to mark those that the key cuts short.
pub const fn key_padding(length: usize) -> u64 {
    match length {
        ..KEY_BYTES => u64::from_le_bytes([PADDING; KEY_BYTES]) << (8 * length),
        KEY_BYTES => 0,
        _ => 1 << 63,
    }
}

/// What a segment is: a token's code (2 bytes), and a bit for the set of bytes that would make it
/// something else by following it (2 bytes).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u32);

impl Entry {
    /// The bit of the set that has every byte.
    pub const EVERY_BYTE: u16 = 1;
    /// The DFA has to scan this segment, whatever follows it.
    pub const HARD: Self = Self::new(0, Self::EVERY_BYTE);

    /// A token of this `code`, unless a byte of one of the sets in `unless` follows.
    pub const fn new(code: u16, unless: u16) -> Self {
        Self((unless as u32) << 16 | code as u32)
    }

    /// What the table holds for a following byte that is in these `sets`.
    pub const fn follower(sets: u16) -> u32 {
        (sets as u32) << 16 | 0xFFFF
    }

    /// The code of the token before this [`follower`](Self::follower), or a number above every code
    /// if the DFA is needed.
    #[inline(always)]
    fn code_before(self, follower: u32) -> u32 {
        self.0 & follower
    }
}

/// Where the parts of one mode's table are. All of a lexer's modes have the same layout, so that the
/// offsets are constants in its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaskLayout {
    /// The hash table has `1 << bits` slots.
    pub bits: u32,
    /// The bits that the hash ignores in each byte of a key.
    pub fold: u8,
}

impl MaskLayout {
    /// For each byte, its [`Entry::follower`] (4 bytes).
    pub const FOLLOWERS: usize = 0;
    /// For each length, its [`key_padding`] (8 bytes).
    pub const PADDINGS: usize = Self::FOLLOWERS + 4 * 256;
    /// What the hash multiplies a key by (8 bytes).
    pub const FACTOR: usize = Self::PADDINGS + 8 * BLOCK;
    /// For each slot, its key (8 bytes).
    pub const KEYS: usize = Self::FACTOR + 8;

    /// If `fold` is not 0: for each slot, the bits that the comparison with its key ignores (8 bytes).
    #[inline(always)]
    pub const fn ignored(self) -> usize {
        Self::KEYS + (8 << self.bits)
    }

    /// For each first byte, the [`Entry`] of a segment that is not in the hash table (4 bytes).
    #[inline(always)]
    pub const fn defaults(self) -> usize {
        self.ignored() + if self.fold == 0 { 0 } else { 8 << self.bits }
    }

    /// For each slot, its [`Entry`] (4 bytes).
    #[inline(always)]
    pub const fn entries(self) -> usize {
        self.defaults() + 4 * 256
    }

    /// For each bucket of the hash, its displacement (2 bytes).
    #[inline(always)]
    pub const fn displacements(self) -> usize {
        self.entries() + (4 << self.bits)
    }

    /// The size of the whole table.
    #[inline(always)]
    pub const fn size(self) -> usize {
        (self.displacements() + (1 << self.bits)).next_multiple_of(8)
    }

    /// The code that `table` gives the segment of `block` from `start` to `end`, or a number above every
    /// code if it needs the DFA. With a constant layout, no bounds check is left in this.
    #[inline(always)]
    pub fn code(self, table: &[u8], block: &[u8; READ], (start, end): (usize, usize)) -> u32 {
        let Self { bits, fold } = self;
        let word = |at| u64::from_le_bytes(bytes_at(table, at));
        let half_word = |at| u32::from_le_bytes(bytes_at(table, at));

        let text = u64::from_le_bytes(bytes_at(block, start));
        let key = text | word(Self::PADDINGS + 8 * (end - start));
        let hash = keyword::hash(key, 0, fold, [word(Self::FACTOR), 0]);
        let displacement = bytes_at(table, self.displacements() + 2 * keyword::bucket(hash, bits));
        let slot = keyword::slot(hash, bits, u16::from_le_bytes(displacement));
        let ignored = if fold == 0 { 0 } else { word(self.ignored() + 8 * slot) };
        // A choice between two loads is often compiled to a branch, and one between indices is not.
        let is_listed = key | ignored == word(Self::KEYS + 8 * slot);
        let index = select_unpredictable(is_listed, 256 + slot, text as u8 as usize);
        let entry = half_word(self.defaults() + 4 * index);
        Entry(entry).code_before(half_word(Self::FOLLOWERS + 4 * block[end] as usize))
    }
}

#[inline(always)]
fn bytes_at<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    *bytes[at..].first_chunk().expect("a lexer's table is too short")
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use super::*;

    fn cut(text: &str) -> Vec<&str> {
        let set = |members: &&str| byte_set(members.bytes().fold(0, |bits, it| bits | 1 << it));
        let groups = Groups { word: "abx012", digit: "012", operator: "+=", blank: " " };
        let Segments { starts, ends } = groups.map(set).cut_slowly(text.as_bytes());
        let bits = |mask: u64| (0..=text.len()).filter(move |at| mask >> at & 1 != 0);
        bits(starts).zip(bits(ends)).map(|(start, end)| &text[start..end]).collect()
    }

    #[test]
    fn a_segment_is_a_run_of_one_group_or_a_single_byte() {
        assert_eq!(cut("  a1b+= ((\n\n12 "), ["a1b", "+=", "(", "(", "\n", "\n", "12"]);
    }

    #[test]
    fn leading_digits_end_a_segment() {
        assert_eq!(cut("0x12 12ab0+1"), ["0", "x12", "12", "ab0", "+", "1"]);
    }
}
