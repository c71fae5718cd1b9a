//! What a token's first byte tells the table back end, before it looks at any row.
//!
//! Punctuation and white space are most of the matches in a data format, and one lookup is enough for
//! them. Each mode has an entry of [`FirstByte::BYTES`] for each ASCII byte.

/// What a byte at the start of a token leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstByte {
    /// It is a whole token, with this code.
    Token(u16),
    /// It takes the DFA to this state.
    State(u16),
    /// It can be dropped by itself.
    Blank,
    /// The start state has to be asked.
    Unknown,
}

impl FirstByte {
    /// The size of an entry.
    pub const BYTES: usize = 4;
    /// How many entries a mode has.
    pub const PER_MODE: usize = 0x80;

    /// Its entry.
    pub fn pack(self) -> [u8; Self::BYTES] {
        let (kind, value) = match self {
            Self::Token(code) => (0, code),
            Self::State(state) => (1, state),
            Self::Blank => (2, 0),
            Self::Unknown => (3, 0),
        };
        let [low, high] = value.to_le_bytes();
        [low, high, kind, 0]
    }

    /// The inverse of [`Self::pack`].
    #[inline(always)]
    pub fn unpack(&[low, high, kind, _]: &[u8; Self::BYTES]) -> Self {
        match kind {
            0 => Self::Token(u16::from_le_bytes([low, high])),
            1 => Self::State(u16::from_le_bytes([low, high])),
            2 => Self::Blank,
            _ => Self::Unknown,
        }
    }
}
