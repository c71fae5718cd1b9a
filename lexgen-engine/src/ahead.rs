//! Takes tokens from bit masks that last between calls. [`lexgen_format::masks`] explains the method.
//!
//! This runs before the fast path, whether that is direct code or tables, and stays one token
//! ahead of the scanner. A parser branches on each token, and often wrongly. With the token's code
//! ready, the processor learns that at once, and looks up the following token while it recovers.

use lexgen_format::code::SKIP;
use lexgen_format::masks::{ByteSet, Groups};

use super::masks::{Ahead, NOWHERE};
use super::{Automaton, Found, Pass};
use crate::vector::{Ascii, Block, Grouping};

/// A block that yields fewer bytes of tokens than this has cost more than it has saved.
const WORTHWHILE: usize = 6;
/// When this many more blocks have been wasted than used, the masks are paused.
const PATIENCE: u8 = 8;
/// For how many tokens they are paused.
const PAUSE: u8 = 64;

struct GroupsOf<A>(A);

impl<A: Automaton> Grouping for GroupsOf<A> {
    const GROUPS: &'static Groups<ByteSet> = &A::MASKS.groups;
}

impl<'s> Ahead<'s> {
    /// The code of the first segment from `at` on, if it is known and below `limit`.
    #[inline(always)]
    pub fn code<A: Automaton>(&self, at: usize, mode: u8, limit: u32) -> Option<u32> {
        (self.code < limit && self.holds::<A>(at, mode)).then_some(self.code)
    }

    /// Passes the run of blanks before the first segment, if there is one and it is a token.
    #[inline(always)]
    pub fn take_blanks<A: Automaton>(&mut self) -> Option<Found> {
        let code = A::MASKS.blank_code?.into();
        let (start, end) = (self.from, self.offset + self.block.first()?.0.0);
        if start == end {
            return None;
        }
        self.from = end;
        Some(Found { code, start, end })
    }

    /// Passes the match that has that [`code`](Self::code), unless it is the block's last. The caller
    /// then has to call [`look_ahead`](Self::look_ahead). Neither has a call or a loop.
    #[inline(always)]
    pub fn take_in_block(&mut self) -> Option<(Found, Ascii<'s>)> {
        let (((start, end), text), rest) = self.block.split_before_another()?;
        let found = Found { code: self.code, start: self.offset + start, end: self.offset + end };
        (self.from, self.block) = (found.end, rest);
        Some((found, text))
    }

    /// Looks up the block's first segment.
    #[inline(always)]
    pub fn look_ahead<A: Automaton>(&mut self) {
        self.code = A::MASKS.code(self.table, &self.block);
    }

    /// The match that has that [`code`](Self::code), and its text.
    #[inline(always)]
    pub fn peek(&self) -> Option<(Found, Ascii<'s>)> {
        let ((start, end), text) = self.block.first()?;
        Some((Found { code: self.code, start: self.offset + start, end: self.offset + end }, text))
    }

    /// Passes the blanks before a match that has been [peeked](Self::peek).
    #[inline(always)]
    pub fn pass_blanks(&mut self, found: Found) {
        self.from = found.start;
    }

    /// Passes a match that has been [peeked](Self::peek), and cuts another block after the last.
    #[inline(always)]
    pub fn pass<A: Automaton>(&mut self, bytes: &'s [u8], found: Found) {
        let rest = self.block.rest();
        if rest.first().is_some() {
            self.enter::<A>(found.end, self.offset, rest);
        } else {
            self.cut::<A>(bytes, found.end, self.offset + rest.start());
        }
    }

    /// Passes all the matches whose codes are below `limit` and that end before `until`, and
    /// returns where the last ends. `visit` gets each with its text, unless it is a run of blanks.
    ///
    /// Nothing waits for these tokens, so there is no looking ahead, and the loop over a block is short.
    #[inline(always)]
    pub fn take_run<A: Automaton>(
        &mut self,
        bytes: &'s [u8],
        until: usize,
        limit: u32,
        mut visit: impl FnMut(Found, Option<Ascii<'s>>),
    ) -> usize {
        let Self { mut from, mut offset, mut block, table, .. } = *self;
        while block.first().is_some() {
            while let Some(((start, end), text)) = block.first() {
                let code = A::MASKS.code(table, &block);
                if code >= limit || offset + end >= until {
                    (self.from, self.offset, self.block, self.code) = (from, offset, block, code);
                    return from;
                }
                let (start, end) = (offset + start, offset + end);
                if let Some(code) = A::MASKS.blank_code.filter(|_| from < start) {
                    visit(Found { code: code.into(), start: from, end: start }, None);
                }
                visit(Found { code, start, end }, Some(text));
                (from, block) = (end, block.rest());
            }
            offset += block.start();
            let Some(next) = Block::cut::<GroupsOf<A>>(bytes, offset) else {
                self.from = NOWHERE;
                return from;
            };
            block = next;
        }
        (self.from, self.offset, self.block, self.code) = (from, offset, block, u32::MAX);
        from
    }

    /// The next match from `at` on, by the masks where they can tell and else by the fast path.
    #[inline(always)]
    pub fn next<A: Automaton, P: Pass>(
        &mut self,
        bytes: &'s [u8],
        at: usize,
        mode: u8,
        memory: &mut A::Memory,
    ) -> Found {
        if self.holds::<A>(at, mode) {
            if let Some(blanks) = self.take_blanks::<A>() {
                return blanks;
            }
            if self.code < SKIP
                && let Some((found, _)) = self.peek()
            {
                self.pass::<A>(bytes, found);
                return found;
            }
        }
        self.next_by_dfa::<A, P>(bytes, at, mode, memory)
    }

    /// Out of line, so that the tokens which the masks find do not pay for its registers.
    #[inline(never)]
    fn next_by_dfa<A: Automaton, P: Pass>(
        &mut self,
        bytes: &'s [u8],
        at: usize,
        mode: u8,
        memory: &mut A::Memory,
    ) -> Found {
        let passes_blanks = A::MASKS.blank_code.is_none() && self.holds::<A>(at, mode);
        let at = if passes_blanks { self.offset + self.block.start() } else { at };
        let found = A::find::<P>(bytes, at, mode, memory);
        self.table = A::MASKS.index_of(mode);
        if self.table != u8::MAX && found.code < SKIP && self.is_worthwhile(at) {
            self.cut::<A>(bytes, found.end, found.end);
        } else {
            self.from = NOWHERE;
        }
        found
    }

    #[inline(always)]
    fn holds<A: Automaton>(&self, at: usize, mode: u8) -> bool {
        self.from == at
            && (A::MASKS.table_of_mode.len() == 1 || self.table == A::MASKS.index_of(mode))
    }

    /// Counts a block that has been given up `at` a hard token, and returns whether to cut another.
    #[inline(always)]
    fn is_worthwhile(&mut self, at: usize) -> bool {
        self.waste = match self.waste {
            paused if paused > PATIENCE + 1 => paused - 1,
            paused if paused > PATIENCE => PATIENCE - 1,
            waste if at.wrapping_sub(self.offset) >= WORTHWHILE => waste.saturating_sub(1),
            PATIENCE => PATIENCE + PAUSE,
            waste => waste + 1,
        };
        self.waste <= PATIENCE
    }

    /// Cuts the block at `at`, to which only blanks lead `from` the end of the last token.
    #[inline(always)]
    fn cut<A: Automaton>(&mut self, bytes: &'s [u8], from: usize, at: usize) {
        match Block::cut::<GroupsOf<A>>(bytes, at) {
            Some(block) => self.enter::<A>(from, at, block),
            None => (self.from, self.code) = (NOWHERE, u32::MAX),
        }
    }

    #[inline(always)]
    fn enter<A: Automaton>(&mut self, from: usize, offset: usize, block: Block<'s>) {
        (self.from, self.offset, self.block) = (from, offset, block);
        self.look_ahead::<A>();
    }
}
