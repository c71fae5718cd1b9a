//! A machine word as a vector, on any processor.

use core::ops::{BitAnd, BitOr};

use super::Lanes;

const ONES: usize = usize::MAX / 0xFF;
const TOPS: usize = ONES * 0x80;

/// The first byte is the lowest. An answer is the top bit of its lane.
#[derive(Clone, Copy)]
pub struct Word(usize);

impl Word {
    /// Which lanes are at least `least`.
    #[inline(always)]
    fn at_least(self, least: u8) -> usize {
        // With every top bit set, no lane borrows from the next.
        let low_bits_suffice = (self.0 | TOPS) - ONES * usize::from(least & 0x7F);
        if least < 0x80 { self.0 | low_bits_suffice } else { self.0 & low_bits_suffice }
    }
}

impl Lanes for Word {
    const COUNT: usize = size_of::<usize>();

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        Some(Self(usize::from_le_bytes(*bytes.get(at..)?.first_chunk()?)))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ (ONES * usize::from(byte))).at_least(1))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let above = high.checked_add(1).map_or(0, |next| self.at_least(next));
        Self(self.at_least(low) & !above)
    }

    #[inline(always)]
    fn folded(self) -> Self {
        Self(self.0 | (ONES * 0x20))
    }

    #[inline(always)]
    fn first(self, answer: bool) -> Option<usize> {
        let tops = if answer { self.0 & TOPS } else { !self.0 & TOPS };
        if tops != 0 { Some(tops.trailing_zeros() as usize / 8) } else { None }
    }
}

impl BitAnd for Word {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Word {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
