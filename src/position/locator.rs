//! From offsets to positions and back, with no table of lines.
//!
//! Each answer is counted from the nearest *mark*, a boundary whose position is known. The latest
//! answers are marks, which makes a walk through the source linear. So are milestones at even
//! distances, which bound the cost of a jump.

use core::fmt;

use super::count::{breaks, is_break};
use super::{ColumnUnit, Position};

const MILESTONES: usize = 64;
const LEAST_STRIDE: usize = 64;
/// Enough to follow a token's two ends and those of a node around it.
const RECENT: usize = 4;

/// Finds the line and column of any offset in a source, and the other way round.
///
/// It does not allocate. Asking for every token's position, forwards or backwards, takes linear
/// time in all, however long the lines are. Once the locator has been past a place, a jump to it
/// reads a few 64ths of the source at most.
///
/// ```
/// use lexgen::{ColumnUnit, Locator, Position};
///
/// let source = "one\r\n🦀 two";
/// let two = source.find("two").unwrap();
/// assert_eq!(Locator::new(source).position(two).to_string(), "2:3");
///
/// let mut locator = Locator::with_unit(source, ColumnUnit::Utf16);
/// assert_eq!(locator.position(two), Position { line: 2, column: 4 });
/// assert_eq!(locator.offset(Position { line: 2, column: 4 }), two);
/// ```
#[derive(Clone)]
pub struct Locator<'s> {
    pub(crate) source: &'s [u8],
    unit: ColumnUnit,
    stride: usize,
    /// Each is at the last boundary up to its multiple of `stride`. The first `known` are set.
    milestones: [Mark; MILESTONES],
    known: usize,
    recent: [Mark; RECENT],
    oldest: usize,
    #[cfg(test)]
    pub(crate) bytes_read: usize,
}

#[derive(Clone, Copy)]
struct Mark {
    offset: usize,
    position: Position,
}

impl<'s> Locator<'s> {
    /// A locator for a text or for bytes, whose columns count characters.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Self {
        Self::with_unit(source, ColumnUnit::Chars)
    }

    /// A locator whose columns count `unit`.
    pub fn with_unit<S: AsRef<[u8]> + ?Sized>(source: &'s S, unit: ColumnUnit) -> Self {
        let source = source.as_ref();
        let offset = if source.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
        let start = Mark { offset, position: Position::default() };
        Self {
            source,
            unit,
            stride: (source.len() / MILESTONES + 1).max(LEAST_STRIDE),
            milestones: [start; MILESTONES],
            known: 1,
            recent: [start; RECENT],
            oldest: 0,
            #[cfg(test)]
            bytes_read: 0,
        }
    }

    /// The position of a byte offset.
    ///
    /// An offset inside a CRLF has the position of the CR, and one past the source that of its end.
    /// One inside a character has that of the character, unless columns count bytes. A byte-order
    /// mark that opens the source takes no column.
    #[inline]
    pub fn position(&mut self, offset: usize) -> Position {
        let offset = self.unit.boundary(self.source, offset).max(self.milestones[0].offset);
        let index = offset / self.stride;
        while self.known <= index {
            self.add_milestone();
        }
        let milestone = self.milestones[index];
        let mut nearest = milestone;
        for mark in self.recent {
            if mark.offset.abs_diff(offset) < nearest.offset.abs_diff(offset) {
                nearest = mark;
            }
        }
        let mark = if nearest.offset <= offset {
            self.forwards(nearest, offset)
        } else {
            self.backwards(nearest, offset, milestone)
        };
        self.remember(mark).position
    }

    /// The byte offset of a position. In a text, it is never inside a character unless columns
    /// count bytes.
    ///
    /// As in the Language Server Protocol, a column past its line means the end of that line.
    /// A line past the last means the end of the source, and a 0 for a 1.
    #[inline]
    pub fn offset(&mut self, position: Position) -> usize {
        let goal = Position { line: position.line.max(1), column: position.column.max(1) };
        while self.milestones[self.known - 1].position < goal
            && self.known <= self.source.len() / self.stride
        {
            self.add_milestone();
        }
        let passed = self.milestones[..self.known].partition_point(|mark| mark.position <= goal);
        let mut mark = self.milestones[passed - 1];
        for recent in self.recent {
            if recent.position <= goal && recent.offset > mark.offset {
                mark = recent;
            }
        }
        // Long steps while they fall short of the goal, and then single characters.
        for long in [true, false] {
            while mark.offset < self.source.len() {
                let rest = &self.source[mark.offset..];
                let step = if long { LEAST_STRIDE } else { self.unit.first_length(rest) };
                let next = self.forwards(mark, self.unit.boundary(self.source, mark.offset + step));
                if next.position > goal {
                    break;
                }
                mark = next;
            }
        }
        self.remember(mark).offset
    }

    #[inline]
    fn add_milestone(&mut self) {
        let offset = self.unit.boundary(self.source, self.known * self.stride);
        self.milestones[self.known] = self.forwards(self.milestones[self.known - 1], offset);
        self.known += 1;
    }

    #[inline]
    fn remember(&mut self, mark: Mark) -> Mark {
        self.recent[self.oldest % RECENT] = mark;
        self.oldest = (self.oldest + 1) % RECENT;
        mark
    }

    #[inline]
    fn forwards(&mut self, from: Mark, offset: usize) -> Mark {
        let line = from.position.line + breaks(self.read(from.offset, offset));
        let column = if line == from.position.line {
            from.position.column + self.unit.columns(self.read(from.offset, offset))
        } else {
            self.column(from, offset)
        };
        Mark { offset, position: Position { line, column } }
    }

    #[inline]
    fn backwards(&mut self, from: Mark, offset: usize, earlier: Mark) -> Mark {
        let line = from.position.line - breaks(self.read(offset, from.offset));
        let column = if line == from.position.line {
            from.position.column - self.unit.columns(self.read(offset, from.offset))
        } else {
            self.column(earlier, offset)
        };
        Mark { offset, position: Position { line, column } }
    }

    /// The column of `offset`, counted from the start of its line or from `earlier`.
    #[inline]
    fn column(&mut self, earlier: Mark, offset: usize) -> usize {
        let (start, column) =
            match self.source[earlier.offset..offset].iter().rposition(|&byte| is_break(byte)) {
                Some(index) => (earlier.offset + index + 1, 1),
                None => (earlier.offset, earlier.position.column),
            };
        column + self.unit.columns(self.read(start, offset))
    }

    /// Whatever is counted comes through here, so that tests can add it up.
    #[inline(always)]
    fn read(&mut self, start: usize, end: usize) -> &'s [u8] {
        #[cfg(test)]
        {
            self.bytes_read += end - start;
        }
        &self.source[start..end]
    }
}

impl fmt::Debug for Locator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Locator").field("unit", &self.unit).finish_non_exhaustive()
    }
}
