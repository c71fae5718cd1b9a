//! A DFA's states and edges, as the classic `base`, `next`, `check` and `default` arrays.
//!
//! A state has a [`Row`]. Its edge on a class is in the [`Slot`] at `base + class` if it owns that
//! slot, and is otherwise given by its default.

/// The state that accepts nothing, now or later.
pub const DEAD: u16 = 0xFFFF;

/// A state's record: `base` (3 bytes), flags (1), `default` (2) and label (2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row(pub u64);

impl Row {
    /// Its size in a table.
    pub const BYTES: usize = 8;

    /// A match of the rule in its label ends here.
    pub const ACCEPTS: u8 = 1;
    /// It takes no input, and asks the predicate in its label.
    pub const TESTS: u8 = 2;
    /// Its default is a state whose edges it shares, and not a target.
    pub const LIKE: u8 = 4;
    /// Some of its edges are left to the careful path.
    pub const HANDS_OVER: u8 = 8;
    /// It accepts an opener, whose closer has to be searched for.
    pub const OPENS: u8 = 16;
    /// It has no edges.
    pub const FINAL: u8 = 32;
    /// What it accepts may be a keyword.
    pub const HOST: u8 = 64;

    /// Packs the fields. `base` must fit in 3 bytes.
    #[inline]
    pub fn new(base: usize, flags: u8, default: u16, label: u16) -> Self {
        assert!(base >> 24 == 0);
        Self(base as u64 | (flags as u64) << 24 | (default as u64) << 32 | (label as u64) << 48)
    }

    /// The slot of class 0.
    #[inline(always)]
    pub fn base(self) -> usize {
        self.0 as usize & 0xFF_FFFF
    }

    /// Whether it has any of `flags`.
    #[inline(always)]
    pub fn has(self, flags: u8) -> bool {
        (self.0 >> 24) as u8 & flags != 0
    }

    /// Where a class leads that has no slot.
    #[inline(always)]
    pub fn default(self) -> u16 {
        (self.0 >> 32) as u16
    }

    /// The rule that it accepts, or the predicate that it asks.
    #[inline(always)]
    pub fn label(self) -> u16 {
        (self.0 >> 48) as u16
    }
}

/// An edge: `check` (2 bytes) and `next` (2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(pub u32);

impl Slot {
    /// Its size in a table.
    pub const BYTES: usize = 4;

    /// An edge of `owner` to `target`.
    #[inline]
    pub fn new(owner: u16, target: u16) -> Self {
        Self(owner as u32 | (target as u32) << 16)
    }

    /// The state whose edge this is.
    #[inline(always)]
    pub fn owner(self) -> u16 {
        self.0 as u16
    }

    /// Where it leads.
    #[inline(always)]
    pub fn target(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_come_back_as_they_were_packed() {
        let row = Row::new(0xAB_CDEF, Row::HOST | Row::ACCEPTS, DEAD, 0x1234);
        assert_eq!((row.base(), row.default(), row.label()), (0xAB_CDEF, DEAD, 0x1234));
        assert_eq!([Row::HOST, Row::ACCEPTS, Row::LIKE].map(|it| row.has(it)), [true, true, false]);
        assert_eq!((Slot::new(7, DEAD).owner(), Slot::new(7, DEAD).target()), (7, DEAD));
    }
}
