//! Indentation and logical lines, by the rules of Python's language reference.
//!
//! A line's indentation is the width of its *margin*, the blanks that it starts with. They are
//! measured as the scanner passes over them, so a stream need neither look ahead nor keep them. Only
//! when the line turns out to have a token is the result compared with the open levels.
//!
//! The state holds no position in the source, and what is unused in it is zero. So two scanners
//! that will go on alike have equal states, wherever they are.

use crate::code::DUE;
use crate::recovery::BYTE_ORDER_MARK;

/// How many levels of indentation can be open.
pub const MOST_LEVELS: usize = 128;
/// A depth that indentation seldom passes.
const SHALLOW: usize = 8;

/// The part that a token plays in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Ends a line. It is skipped inside brackets, and on a line that has no token yet.
    Newline,
    /// Is returned, but counts neither as a token of its line nor as the last token.
    Trivia,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// Opens a block. It has no pattern, and comes before the first token of a line.
    Indent,
    /// Closes a block. It has no pattern, and comes before the first token of a line or at the end.
    Dedent,
}

/// Whether a token with this part makes its line count, so that the line's indentation matters.
#[inline(always)]
pub fn begins_line(layout: Option<Layout>) -> bool {
    !matches!(layout, Some(Layout::Newline | Layout::Trivia))
}

/// An empty token that the layout calls for, although no rule has matched it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Due {
    /// An indent.
    Indent,
    /// A dedent before the first token of a line.
    Dedent,
    /// The newline that the last line lacks.
    FinalNewline,
    /// A dedent at the end of the input.
    FinalDedent,
    /// The error for a dedent to a column that is not open.
    UnmatchedDedent,
    /// The error for a level past [`MOST_LEVELS`].
    TooDeep,
}

impl Due {
    /// The code that stands for it where that of a match is expected.
    #[inline(always)]
    pub fn code(self) -> u32 {
        DUE + self as u32
    }

    /// The inverse of [`Self::code`].
    #[inline(always)]
    pub fn from_code(code: u32) -> Option<Self> {
        use Due::*;
        const ALL: &[Due] = &[Indent, Dedent, FinalNewline, FinalDedent, UnmatchedDedent, TooDeep];
        ALL.get(code.wrapping_sub(DUE) as usize).copied()
    }

    /// The part of the token to return, unless it is an error.
    #[inline(always)]
    pub fn layout(self) -> Option<Layout> {
        match self {
            Self::Indent => Some(Layout::Indent),
            Self::Dedent | Self::FinalDedent => Some(Layout::Dedent),
            Self::FinalNewline => Some(Layout::Newline),
            Self::UnmatchedDedent | Self::TooDeep => None,
        }
    }
}

/// How far the current logical line has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// It has a token.
    Begun,
    /// All that was due for its indentation has been returned.
    Aligned,
    /// Only blanks have been passed, and more may follow.
    InMargin,
    /// Its indentation is known.
    Measured,
    /// A dedent has been returned for it, and another or an error is due.
    Dedenting,
}

/// The open levels and brackets, and the current line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lines {
    /// The indentation of the current line, until it is aligned.
    column: u32,
    line: Line,
    brackets: usize,
    depth: usize,
    /// The column of each open level. The outermost, at column 0, is not stored.
    levels: [u32; MOST_LEVELS],
}

impl Lines {
    /// At the start of the input.
    pub const START: Self =
        Self { column: 0, line: Line::InMargin, brackets: 0, depth: 0, levels: [0; MOST_LEVELS] };

    /// With no level open, in the middle of a line.
    pub const MID_LINE: Self = Self { line: Line::Begun, ..Self::START };

    /// How far the current line has got.
    #[inline(always)]
    pub fn line(&self) -> Line {
        self.line
    }

    /// Takes note of `text` that is skipped or is trivia. Only that of a line's margin matters.
    #[inline(always)]
    pub fn pass(&mut self, text: &[u8], tab_width: u32) {
        if self.line == Line::InMargin && !text.is_empty() {
            self.measure(text, tab_width);
        }
    }

    /// The same as [`Self::pass`], for text that is known to be `count` spaces.
    #[inline(always)]
    pub fn pass_spaces(&mut self, count: u32) {
        if self.line == Line::InMargin {
            self.column = self.column.saturating_add(count);
        }
    }

    fn measure(&mut self, text: &[u8], tab_width: u32) {
        for byte in text {
            let column = self.column;
            self.column = match byte {
                b' ' => column.saturating_add(1),
                b'\t' => (column - column % tab_width).saturating_add(tab_width),
                b'\x0C' => 0,
                // Byte by byte, since a stream or a rule over bytes can split the mark.
                _ if BYTE_ORDER_MARK.contains(byte) => column,
                _ => return self.line = Line::Measured,
            };
        }
    }

    /// What is due before a token that [begins its line](begins_line).
    #[inline(always)]
    pub fn due(&self) -> Option<Due> {
        let innermost = self.innermost();
        match self.line {
            Line::Begun | Line::Aligned => None,
            _ if self.column == innermost => None,
            _ if self.column < innermost => Some(Due::Dedent),
            Line::Dedenting => Some(Due::UnmatchedDedent),
            // A column that has saturated cannot be compared with others.
            _ if self.depth >= MOST_LEVELS || self.column == u32::MAX => Some(Due::TooDeep),
            _ => Some(Due::Indent),
        }
    }

    /// What is due at the end of the input.
    #[inline]
    pub fn due_at_end(&self) -> Option<Due> {
        match self.line {
            Line::Begun => Some(Due::FinalNewline),
            _ => (self.depth > 0).then_some(Due::FinalDedent),
        }
    }

    /// Takes note that `due` has been returned.
    #[inline(always)]
    pub fn apply(&mut self, due: Due) {
        match due {
            Due::Indent => {
                if let Some(level) = self.levels.get_mut(self.depth) {
                    (*level, self.depth) = (self.column, self.depth + 1);
                }
                self.enter(Line::Aligned);
            }
            Due::Dedent => {
                self.close_level();
                match self.column == self.innermost() {
                    true => self.enter(Line::Aligned),
                    false => self.line = Line::Dedenting,
                }
            }
            Due::FinalNewline => (self.line, self.brackets) = (Line::InMargin, 0),
            Due::FinalDedent => self.close_level(),
            Due::UnmatchedDedent | Due::TooDeep => self.enter(Line::Aligned),
        }
    }

    /// Takes note of a token or an error that [begins its line](begins_line) or continues it.
    #[inline(always)]
    pub fn count(&mut self, layout: Option<Layout>) {
        self.enter(Line::Begun);
        self.count_bracket(layout);
    }

    /// The same as [`Self::count`], in a line that has begun.
    #[inline(always)]
    pub fn count_bracket(&mut self, layout: Option<Layout>) {
        // A table, since a branch on each token's part would be mispredicted.
        const CHANGE: [i8; 7] = {
            let mut change = [0; 7];
            (change[Layout::Open as usize], change[Layout::Close as usize]) = (1, -1);
            change
        };
        let change = CHANGE[layout.map_or(CHANGE.len() - 1, |part| part as usize)];
        self.brackets = (self.brackets as isize + isize::from(change)).max(0) as usize;
    }

    /// Takes note of a newline token with this `text`, and returns whether it is to be returned.
    #[inline(always)]
    pub fn end_line(&mut self, text: &[u8], tab_width: u32) -> bool {
        if self.brackets > 0 {
            return false;
        }
        let had_token = self.line == Line::Begun;
        self.enter(Line::InMargin);
        // The rule may have taken the next line's margin as well.
        if text.last() != Some(&b'\n')
            && let Some(end) = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'))
        {
            self.pass(&text[end + 1..], tab_width);
        }
        had_token
    }

    /// An assignment that leaves out most of the unused room.
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        if self.depth.max(other.depth) <= SHALLOW {
            self.levels[..SHALLOW].copy_from_slice(&other.levels[..SHALLOW]);
        } else {
            self.levels = other.levels;
        }
        let Self { column, line, brackets, depth, levels: _ } = *other;
        (self.column, self.line, self.brackets, self.depth) = (column, line, brackets, depth);
    }

    /// Writes the state, without its unused room. Equal states have equal bytes.
    pub fn save(&self, write: &mut impl FnMut(&[u8])) {
        write(&[self.line as u8]);
        write(&(self.brackets as u64).to_le_bytes());
        write(&self.column.to_le_bytes());
        self.levels[..self.depth].iter().for_each(|level| write(&level.to_le_bytes()));
    }

    /// The state from all that [`Self::save`] has written.
    pub fn restore(saved: &[u8]) -> Option<Self> {
        use Line::*;
        let (&line, rest) = saved.split_first()?;
        let (&brackets, rest) = rest.split_first_chunk()?;
        let (&column, levels) = rest.as_chunks().0.split_first()?;
        let mut lines = Self {
            column: u32::from_le_bytes(column),
            line: *[Begun, Aligned, InMargin, Measured, Dedenting].get(usize::from(line))?,
            brackets: u64::from_le_bytes(brackets) as usize,
            depth: levels.len(),
            ..Self::START
        };
        for (level, &saved) in lines.levels.get_mut(..levels.len())?.iter_mut().zip(levels) {
            *level = u32::from_le_bytes(saved);
        }
        Some(lines)
    }

    #[inline(always)]
    fn innermost(&self) -> u32 {
        self.levels.get(self.depth.wrapping_sub(1)).map_or(0, |&column| column)
    }

    #[inline(always)]
    fn enter(&mut self, line: Line) {
        (self.line, self.column) = (line, 0);
    }

    #[inline(always)]
    fn close_level(&mut self) {
        if let Some(level) = self.levels.get_mut(self.depth.wrapping_sub(1)) {
            (*level, self.depth) = (0, self.depth - 1);
        }
    }
}
