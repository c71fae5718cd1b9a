//! Takes tokens from bit masks that last between calls. [`lexgen_format::masks`] explains the method.
//!
//! This stands in front of the fast path, whether that is direct code or tables, and stays one token
//! ahead of the scanner. A parser branches on each token, and often wrongly. With the token's code
//! ready, the processor learns that at once, and looks up the following token while it recovers.

use lexgen_format::code::SKIP;
use lexgen_format::masks::{ByteSet, Groups, MaskLayout, READ, Segments};

use super::{Automaton, Found, Pass};
use crate::vector::segments;
use crate::vector::unchecked::chunk_at;

/// A block that yields fewer bytes of tokens than this has cost more than it has saved.
const WORTHWHILE: usize = 6;
/// When this many more blocks have been wasted than used, the masks are paused.
const PATIENCE: u8 = 8;
/// For how many tokens they are paused.
const PAUSE: u8 = 64;

/// A lexer's tables for the masks.
pub struct Masks {
    /// The bytes of each group.
    pub groups: Groups<ByteSet>,
    /// The layout of each table.
    pub layout: MaskLayout,
    /// The tables, one after another.
    pub tables: &'static [u8],
    /// For each mode, the index of its table. A mode that has none has an index past the last.
    pub table_of_mode: &'static [u8],
}

impl Masks {
    pub(super) const NONE: Self = Self {
        groups: Groups::EMPTY,
        layout: MaskLayout { bits: 2, fold: 0 },
        tables: &[],
        table_of_mode: &[u8::MAX],
    };

    #[inline(always)]
    fn index_of(&self, mode: u8) -> u8 {
        match self.table_of_mode {
            &[only] => only,
            all => all[mode as usize],
        }
    }

    /// The table of `index`. With only one, its address is a constant.
    #[inline(always)]
    fn table(&self, index: u8) -> &'static [u8] {
        let size = self.layout.size();
        if self.tables.len() == size {
            self.tables
        } else {
            &self.tables[index as usize * size..][..size]
        }
    }

    #[inline(always)]
    fn code(&self, table: u8, block: &[u8; READ], segments: Segments) -> u32 {
        self.layout.code(self.table(table), block, segments)
    }
}

/// The segments that lie ahead of some position, and the code of the first.
///
/// These are facts about the source. Each use checks that the scanner is still at that position and
/// uses that table, so nothing that moves a scanner or changes its mode has to know of them.
#[derive(Clone, Copy)]
pub struct Ahead {
    /// The position from which only blanks lead to the first segment.
    from: usize,
    /// The position of the segments' bit 0.
    block: usize,
    segments: Segments,
    code: u32,
    table: u8,
    /// Grows when blocks are wasted, and past [`PATIENCE`] counts down a pause.
    waste: u8,
}

/// [`Ahead`], or `()` in a lexer that has no masks.
pub trait Segmenter: Copy + Send + Sync + 'static {
    /// No segment is known.
    const EMPTY: Self;
    /// Whether this is [`Ahead`].
    const HAS_MASKS: bool;

    /// What lies ahead, if that is kept.
    fn ahead(&mut self) -> Option<&mut Ahead>;

    /// The next match from `at` on, by the masks where they can tell and else by the fast path.
    #[inline(always)]
    fn find<A: Automaton, P: Pass>(
        &mut self,
        bytes: &[u8],
        at: usize,
        mode: u8,
        memory: &mut A::Memory,
    ) -> Found {
        match self.ahead() {
            Some(ahead) if Self::HAS_MASKS => ahead.next::<A, P>(bytes, at, mode, memory),
            _ => A::find::<P>(bytes, at, mode, memory),
        }
    }
}

impl Segmenter for () {
    const EMPTY: Self = ();
    const HAS_MASKS: bool = false;

    #[inline(always)]
    fn ahead(&mut self) -> Option<&mut Ahead> {
        None
    }
}

impl Segmenter for Ahead {
    const EMPTY: Self = Self {
        from: NOWHERE,
        block: 0,
        segments: Segments::NONE,
        code: u32::MAX,
        table: 0,
        waste: 0,
    };
    const HAS_MASKS: bool = true;

    #[inline(always)]
    fn ahead(&mut self) -> Option<&mut Ahead> {
        Some(self)
    }
}

/// A position that no source has.
const NOWHERE: usize = usize::MAX;

impl Ahead {
    /// The next match from `at` on, if it is known and its code is below `limit`.
    #[inline(always)]
    pub(crate) fn first<A: Automaton>(&self, at: usize, mode: u8, limit: u32) -> Option<Found> {
        if self.code < limit && self.holds::<A>(at, mode) {
            let (start, end) = self.segments.first();
            Some(Found { code: self.code, start: self.block + start, end: self.block + end })
        } else {
            None
        }
    }

    /// Passes the [`first`](Self::first) match and returns `true`, unless it is the block's last.
    /// This has no call and no loop.
    #[inline(always)]
    pub(crate) fn pass_in_block<A: Automaton>(&mut self, bytes: &[u8]) -> bool {
        let rest = self.segments.rest();
        match chunk_at(bytes, self.block) {
            Some(block) if rest.ends != 0 => {
                self.from = self.block + self.segments.first().1;
                self.segments = rest;
                self.code = A::MASKS.code(self.table, block, rest);
                true
            }
            _ => false,
        }
    }

    #[inline(always)]
    fn holds<A: Automaton>(&self, at: usize, mode: u8) -> bool {
        self.from == at
            && (A::MASKS.table_of_mode.len() == 1 || self.table == A::MASKS.index_of(mode))
    }

    #[inline(always)]
    fn next<A: Automaton, P: Pass>(
        &mut self,
        bytes: &[u8],
        at: usize,
        mode: u8,
        memory: &mut A::Memory,
    ) -> Found {
        let (found, block) = match self.first::<A>(at, mode, SKIP) {
            Some(found) if self.pass_in_block::<A>(bytes) => return found,
            Some(found) => (found, self.block + self.segments.rest().first().0),
            None => {
                let at = match self.holds::<A>(at, mode) {
                    true => self.block + self.segments.first().0,
                    false => at,
                };
                let found = A::find::<P>(bytes, at, mode, memory);
                self.table = A::MASKS.index_of(mode);
                if self.table == u8::MAX || found.code >= SKIP || !self.is_worthwhile(at) {
                    self.from = NOWHERE;
                    return found;
                }
                (found, found.end)
            }
        };
        self.cut::<A>(bytes, found.end, block);
        found
    }

    /// Counts a block that has been given up `at` a hard token, and returns whether to cut another.
    #[inline(always)]
    fn is_worthwhile(&mut self, at: usize) -> bool {
        self.waste = match self.waste {
            paused if paused > PATIENCE + 1 => paused - 1,
            paused if paused > PATIENCE => PATIENCE - 1,
            waste if at.wrapping_sub(self.block) >= WORTHWHILE => waste.saturating_sub(1),
            PATIENCE => PATIENCE + PAUSE,
            waste => waste + 1,
        };
        self.waste <= PATIENCE
    }

    /// Cuts the block at `at`, to which only blanks lead `from` the end of the last token.
    #[inline(always)]
    fn cut<A: Automaton>(&mut self, bytes: &[u8], from: usize, at: usize) {
        let masks = A::MASKS;
        self.from = NOWHERE;
        let Some(block) = chunk_at::<READ>(bytes, at) else { return };
        let Some(segments) = block.first_chunk().and_then(|it| segments(it, &masks.groups)) else {
            return;
        };
        (self.from, self.block, self.segments) = (from, at, segments);
        self.code = match segments.ends {
            0 => u32::MAX,
            _ => masks.code(self.table, block, segments),
        };
    }
}
