//! What a scanner needs to know about the rule that has matched.

/// Where a token ends within a match that includes its `followed_by`. `E` names an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trail<E> {
    /// At the end.
    None,
    /// This many bytes after the start.
    KeepBytes(usize),
    /// This many bytes before the end.
    DropBytes(usize),
    /// This many characters before the end.
    DropChars(usize),
    /// At the last place where `head` accepts and from which `tail` accepts the rest.
    Search {
        /// The automaton of the token.
        head: E,
        /// The automaton of the look-ahead.
        tail: E,
    },
}

impl<E> Trail<E> {
    /// The same trail, with its automata under other names.
    pub fn map<F>(self, rename: impl Fn(E) -> F) -> Trail<F> {
        match self {
            Self::None => Trail::None,
            Self::KeepBytes(count) => Trail::KeepBytes(count),
            Self::DropBytes(count) => Trail::DropBytes(count),
            Self::DropChars(count) => Trail::DropChars(count),
            Self::Search { head, tail } => Trail::Search { head: rename(head), tail: rename(tail) },
        }
    }
}

/// A rule's record: its code, its rank, the kind of its trail, and two numbers of the trail's.
#[derive(Clone, Copy)]
pub struct Record<'a>(pub &'a [u8; RECORD_BYTES]);

/// The size of a [`Record`].
pub const RECORD_BYTES: usize = 10;

const NONE: u16 = 0;
const KEEP_BYTES: u16 = 1;
const DROP_BYTES: u16 = 2;
const DROP_CHARS: u16 = 3;
const SEARCH: u16 = 4;

impl Record<'_> {
    /// The bytes of a record. A trail's automata are named by their start states.
    pub fn pack(code: u16, rank: u16, trail: Trail<u16>) -> [u8; RECORD_BYTES] {
        let counted = |kind, count: usize| [kind, count as u16, (count >> 16) as u16];
        let [kind, low, high] = match trail {
            Trail::None => [NONE, 0, 0],
            Trail::KeepBytes(count) => counted(KEEP_BYTES, count),
            Trail::DropBytes(count) => counted(DROP_BYTES, count),
            Trail::DropChars(count) => counted(DROP_CHARS, count),
            Trail::Search { head, tail } => [SEARCH, head, tail],
        };
        let numbers = [code, rank, kind, low, high];
        core::array::from_fn(|index| numbers[index / 2].to_le_bytes()[index % 2])
    }

    /// What to do with a match.
    #[inline(always)]
    pub fn code(self) -> u32 {
        self.number(0) as u32
    }

    /// Between equally long matches, the lower rank wins.
    #[inline(always)]
    pub fn rank(self) -> u16 {
        self.number(1)
    }

    /// Where the token ends.
    #[inline(always)]
    pub fn trail(self) -> Trail<u16> {
        let kind = self.number(2);
        if kind == NONE {
            return Trail::None;
        }
        let (low, high) = (self.number(3), self.number(4));
        let count = ((high as u32) << 16 | low as u32) as usize;
        match kind {
            KEEP_BYTES => Trail::KeepBytes(count),
            DROP_BYTES => Trail::DropBytes(count),
            DROP_CHARS => Trail::DropChars(count),
            _ => Trail::Search { head: low, tail: high },
        }
    }

    #[inline(always)]
    fn number(self, index: usize) -> u16 {
        self.0[2 * index] as u16 | (self.0[2 * index + 1] as u16) << 8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_come_back_as_they_were_packed() {
        let counted = [Trail::KeepBytes(70_000), Trail::DropBytes(1), Trail::DropChars(300)];
        for trail in counted.into_iter().chain([Trail::None, Trail::Search { head: 2, tail: 999 }])
        {
            let bytes = Record::pack(0xFFFC, 513, trail);
            let record = Record(&bytes);
            assert_eq!((record.code(), record.rank(), record.trail()), (0xFFFC, 513, trail));
        }
    }
}
