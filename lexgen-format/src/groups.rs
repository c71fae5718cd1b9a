//! Finds the named groups of a token, after the scanner has found the token.
//!
//! The scanner's automaton knows nothing of groups, so rules without them lose no speed. Most groups
//! start and end at a fixed distance from an end of the token, and need only arithmetic. For the
//! others the token is read once more by a tagged DFA (Laurikari, 2000): a DFA whose transitions can
//! store the current position in a register. A *tag* is the start or the end of a group.
//!
//! The result depends on the token's text alone. That text is known to match, so the automaton stops
//! as soon as the rest cannot change a tag. Other text gives arbitrary groups, but no panic.

use core::ops::Range;

use crate::classes::Interval;
use crate::text::width;

/// The most registers that an automaton can use.
pub const REGISTERS: usize = Source::ABSENT as usize;

/// The value of a tag whose group took no part in the match.
const ABSENT: usize = usize::MAX;

/// Where a group starts and ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group(pub Bound, pub Bound);

impl Group {
    /// An empty group at the token's start.
    pub const EMPTY: Self = Self(Bound::FromStart(0), Bound::FromStart(0));
}

/// A position in a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// This many bytes after its start.
    FromStart(usize),
    /// This many bytes before its end.
    FromEnd(usize),
    /// What the automaton leaves in the register of this number.
    Tag(u8),
}

/// The tagged DFA of one rule. It starts in the first row, with every register absent.
#[derive(Clone, Copy, Debug)]
pub struct TaggedDfa<'a> {
    /// The class (2 bytes) of each symbol that is one byte long.
    pub narrow: &'a [u8],
    /// An [`Interval`] for each range of the other characters. Empty if the symbols are bytes.
    pub wide: &'a [u8],
    /// A row of [`Transition`]s for each state: for the end of the token, and then for each class.
    pub transitions: &'a [u8],
    /// Lists of assignments. Each is a register and a [`Source`], and a list ends with [`LIST_END`].
    pub assignments: &'a [u8],
    /// How many registers it uses.
    pub registers: usize,
}

/// Ends a list of assignments.
pub const LIST_END: u8 = u8::MAX;

/// What is assigned to a register: the register of this number, or one of the constants.
pub enum Source {}

impl Source {
    /// The position before the symbol that is being read.
    pub const HERE: u8 = u8::MAX;
    /// The end of the token.
    pub const END: u8 = u8::MAX - 1;
    /// No position.
    pub const ABSENT: u8 = u8::MAX - 2;
}

/// What the automaton does with a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The index of the next row's first transition, or [`DONE`](Self::DONE).
    pub next: u16,
    /// Where its list of assignments starts. The list at 0 is empty.
    pub assignments: u16,
}

impl Transition {
    /// Every tag has its final value.
    pub const DONE: u16 = u16::MAX;

    /// Its record.
    pub fn pack(self) -> [u8; 4] {
        let ([a, b], [c, d]) = (self.next.to_le_bytes(), self.assignments.to_le_bytes());
        [a, b, c, d]
    }

    #[inline(always)]
    fn unpack([a, b, c, d]: [u8; 4]) -> Self {
        Self { next: u16::from_le_bytes([a, b]), assignments: u16::from_le_bytes([c, d]) }
    }
}

impl TaggedDfa<'_> {
    /// For a rule whose groups have no tags.
    pub const NONE: Self =
        Self { narrow: &[], wide: &[], transitions: &[], assignments: &[], registers: 0 };

    /// The range in `token` of each of `groups`, or `None` for one that took no part in the match.
    ///
    /// It is inlined so that groups with constant bounds leave nothing but their arithmetic.
    #[inline(always)]
    pub fn find<const N: usize>(
        &self,
        token: &[u8],
        groups: [Group; N],
    ) -> [Option<Range<usize>>; N] {
        /// Nearly every automaton has no more registers, and these are quick to clear.
        const FEW: usize = 16;
        let is_tagged =
            |group: &Group| matches!(group, Group(Bound::Tag(_), _) | Group(_, Bound::Tag(_)));
        if !groups.iter().any(is_tagged) {
            ranges(groups, token.len(), &[])
        } else if self.registers <= FEW {
            let mut registers = [ABSENT; FEW];
            self.run(token, &mut registers);
            ranges(groups, token.len(), &registers)
        } else {
            let mut registers = [ABSENT; REGISTERS];
            self.run(token, &mut registers);
            ranges(groups, token.len(), &registers)
        }
    }

    #[inline]
    fn run(&self, token: &[u8], registers: &mut [usize]) -> Option<()> {
        let (narrow, transitions) = (self.narrow.as_chunks().0, self.transitions.as_chunks().0);
        let (mut row, mut at) = (0, 0);
        loop {
            let (column, length) = match token.get(at) {
                None => (0, 1),
                Some(&byte) => match narrow.get(usize::from(byte)) {
                    Some(&class) => (1 + usize::from(u16::from_le_bytes(class)), 1),
                    None => (1 + self.wide_class(&token[at..])?, width(byte)),
                },
            };
            let transition = Transition::unpack(*transitions.get(row + column)?);
            if transition.assignments != 0 {
                self.assign(transition.assignments.into(), at, token.len(), registers)?;
            }
            if transition.next == Transition::DONE || column == 0 {
                return Some(());
            }
            (row, at) = (transition.next.into(), at + length);
        }
    }

    #[inline]
    fn assign(&self, list: usize, here: usize, end: usize, registers: &mut [usize]) -> Option<()> {
        let mut rest = self.assignments.get(list..)?;
        while let &[target, source, ref later @ ..] = rest
            && target != LIST_END
        {
            *registers.get_mut(usize::from(target))? = match source {
                Source::HERE => here,
                Source::END => end,
                Source::ABSENT => ABSENT,
                register => *registers.get(usize::from(register))?,
            };
            rest = later;
        }
        Some(())
    }

    /// The class of the character that `text` starts with, which is not ASCII.
    fn wide_class(&self, text: &[u8]) -> Option<usize> {
        let encoded = text.get(..width(*text.first()?))?;
        let character = u32::from(str::from_utf8(encoded).ok()?.chars().next()?);
        let intervals = self.wide.as_chunks().0;
        let count = intervals.partition_point(|it| Interval::unpack(it).first <= character);
        Some(Interval::unpack(intervals[..count].last()?).class.into())
    }
}

#[inline(always)]
fn ranges<const N: usize>(
    groups: [Group; N],
    length: usize,
    registers: &[usize],
) -> [Option<Range<usize>>; N] {
    let position = |bound| match bound {
        Bound::FromStart(distance) => distance,
        Bound::FromEnd(distance) => length.wrapping_sub(distance),
        Bound::Tag(tag) => registers.get(usize::from(tag)).copied().unwrap_or(ABSENT),
    };
    let mut ranges = [const { None }; N];
    for (range, Group(start, end)) in ranges.iter_mut().zip(groups) {
        let (start, end) = (position(start), position(end));
        *range = (start <= end && end <= length).then_some(start..end);
    }
    ranges
}
