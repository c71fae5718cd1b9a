//! Assertions and `not_followed_by`: the questions that a test state asks about a position.

/// A question that takes bounded time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predicate {
    /// An assertion.
    Look(TruthTable),
    /// Whether the automaton that starts in this state accepts some of what follows.
    Follows(u16),
}

/// What an assertion can tell about the character on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The start or the end of the source.
    Edge,
    /// `\n`
    LineFeed,
    /// `\r`
    Return,
    /// `[0-9A-Za-z_]`
    AsciiWord,
    /// Any other `\w`.
    WideWord,
    /// Any other character.
    Other,
    /// A byte that is no whole character.
    Fragment,
}

impl Side {
    /// Every side.
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::Return,
        Self::AsciiWord,
        Self::WideWord,
        Self::Other,
        Self::Fragment,
    ];

    /// The side that `byte` makes by itself.
    pub const fn of_byte(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Self::AsciiWord,
            ..0x80 => Self::Other,
            0x80.. => Self::Fragment,
        }
    }

    /// The side that `character` makes. `is_word` says whether one beyond ASCII is in `\w`.
    pub fn of(character: char, is_word: impl FnOnce(char) -> bool) -> Self {
        match character {
            '\0'..='\x7F' => Self::of_byte(character as u8),
            _ if is_word(character) => Self::WideWord,
            _ => Self::Other,
        }
    }
}

/// An assertion's answer for each pair of sides: a byte for the side before the position, and in it a
/// bit for the side after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TruthTable(pub u64);

impl TruthTable {
    /// The table of an assertion that `holds` between some sides before and after.
    pub fn new(holds: impl Fn(Side, Side) -> bool) -> Self {
        let mut table = 0;
        for before in Side::ALL {
            for after in Side::ALL {
                table |= u64::from(holds(before, after)) << (8 * before as u32 + after as u32);
            }
        }
        Self(table)
    }

    /// Whether the assertion holds between these sides.
    #[inline(always)]
    pub fn holds(self, before: Side, after: Side) -> bool {
        self.answers(before) >> after as u32 & 1 != 0
    }

    /// Whether the side `before` is enough to answer.
    #[inline(always)]
    pub fn is_decided_by(self, before: Side) -> bool {
        let answers = self.answers(before);
        answers == 0 || answers == (1 << Side::ALL.len()) - 1
    }

    #[inline(always)]
    fn answers(self, before: Side) -> u8 {
        (self.0 >> (8 * before as u32)) as u8
    }
}
