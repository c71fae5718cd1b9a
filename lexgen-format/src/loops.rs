//! The self-loops of a DFA, which the table back end passes over a vector at a time.
//!
//! Each state has a [`Loop`] of one byte. It names the set of ASCII bytes that end the loop, and such
//! sets are stored once each, as [`ByteSet`](crate::masks::ByteSet)s.

/// What is known of one state's edges to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loop(pub u8);

impl Loop {
    /// The state has no loop, or none that is worth a vector.
    pub const NONE: Self = Self(0xFF);
    /// How many different sets a lexer's loops can name.
    pub const MOST_SETS: usize = 127;

    /// A loop that ends at the bytes of this `set`, and at every byte beyond ASCII unless it is `wide`.
    pub fn new(set: usize, wide: bool) -> Self {
        assert!(set < Self::MOST_SETS);
        Self((set as u8) << 1 | wide as u8)
    }

    /// The index of the set of bytes that end it.
    #[inline(always)]
    pub fn set(self) -> usize {
        self.0 as usize >> 1
    }

    /// Whether it goes on over everything beyond ASCII.
    #[inline(always)]
    pub fn is_wide(self) -> bool {
        self.0 & 1 != 0
    }
}
