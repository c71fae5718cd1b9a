//! From a symbol to its class. [`lexgen_format::classes`] describes the tables.

use lexgen_format::classes::Interval;

use crate::vector::unchecked::u16_at;

/// The tables that give each symbol's class.
pub struct Classes {
    /// The class of each of the first 256 symbols (2 bytes).
    pub low: &'static [u8; 512],
    /// For each 64 characters of the Basic Multilingual Plane, where they start in `leaves` (2
    /// bytes). May be empty.
    pub index: &'static [u8],
    /// Blocks of 64 classes (1 byte each).
    pub leaves: &'static [u8],
    /// An [`Interval`] for each range of characters that the others leave out.
    pub intervals: &'static [u8],
}

impl Classes {
    #[inline(always)]
    pub(super) fn of_low(&self, byte: u8) -> usize {
        u16_at(self.low, 2 * byte as usize) as usize
    }

    /// The class and the length of the character at `at`, which is not ASCII.
    #[inline(never)]
    pub fn of_wide(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        let bits = |byte: u8| byte as usize & 0x3F;
        let (block, last, length) = match bytes[at..] {
            [a @ ..0xE0, b, ..] => (bits(a), b, 2),
            [a @ ..0xF0, b, c, ..] => ((a as usize & 0x0F) << 6 | bits(b), c, 3),
            [a, b, c, d, ..] => ((a as usize & 0x07) << 12 | bits(b) << 6 | bits(c), d, 4),
            _ => (0, 0, 1),
        };
        if 2 * block < self.index.len().saturating_sub(1) {
            (self.leaves[u16_at(self.index, 2 * block) as usize + bits(last)] as usize, length)
        } else {
            (self.search((block << 6 | bits(last)) as u32), length)
        }
    }

    #[cold]
    #[inline(never)]
    fn search(&self, character: u32) -> usize {
        let intervals = self.intervals.as_chunks().0;
        let count = intervals.partition_point(|it| Interval::unpack(it).first <= character);
        intervals[..count].last().map_or(0, |it| Interval::unpack(it).class.into())
    }
}
