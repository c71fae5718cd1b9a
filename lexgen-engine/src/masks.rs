//! A lexer's tables for the [masks](lexgen_format::masks), and what a scanner keeps of them between
//! calls. [`super::ahead`] takes tokens from that.

use lexgen_format::masks::{ByteSet, Groups, MaskLayout};

use crate::vector::Block;

/// A lexer's tables for the masks.
pub struct Masks {
    /// The bytes of each group.
    pub groups: Groups<ByteSet>,
    /// The code of a run of blanks, unless those are dropped.
    pub blank_code: Option<u16>,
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
        blank_code: None,
        layout: MaskLayout { bits: 2, fold: 0 },
        tables: &[],
        table_of_mode: &[u8::MAX],
    };

    #[inline(always)]
    pub(super) fn index_of(&self, mode: u8) -> u8 {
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

    /// The code of the first segment of `block`, or a number above every code if it needs the DFA.
    #[inline(always)]
    pub(super) fn code(&self, table: u8, block: &Block) -> u32 {
        match block.first() {
            Some((bounds, _)) => self.layout.code(self.table(table), block.bytes(), bounds),
            None => u32::MAX,
        }
    }
}

/// Whether a lexer has masks: [`WithMasks`] or `()`.
pub trait Masking {
    /// Whether this is [`WithMasks`].
    const HAS_MASKS: bool;
    /// What a scanner keeps.
    type State<'s>: Copy + Send + Sync;

    /// No segment is known.
    fn empty<'s>() -> Self::State<'s>;

    /// What lies ahead, if that is kept.
    fn ahead<'a, 's>(state: &'a mut Self::State<'s>) -> Option<&'a mut Ahead<'s>>;
}

impl Masking for () {
    const HAS_MASKS: bool = false;
    type State<'s> = ();

    #[inline(always)]
    fn empty<'s>() -> Self::State<'s> {}

    #[inline(always)]
    fn ahead<'a, 's>(_: &'a mut Self::State<'s>) -> Option<&'a mut Ahead<'s>> {
        None
    }
}

/// The [`Masking`] of a lexer that has masks.
pub enum WithMasks {}

impl Masking for WithMasks {
    const HAS_MASKS: bool = true;
    type State<'s> = Ahead<'s>;

    #[inline(always)]
    fn empty<'s>() -> Self::State<'s> {
        Ahead { from: NOWHERE, offset: 0, block: Block::EMPTY, code: u32::MAX, table: 0, waste: 0 }
    }

    #[inline(always)]
    fn ahead<'a, 's>(state: &'a mut Self::State<'s>) -> Option<&'a mut Ahead<'s>> {
        Some(state)
    }
}

/// A position that no source has.
pub(super) const NOWHERE: usize = usize::MAX;

/// The segments that lie ahead of some position, and the code of the first.
///
/// These are facts about the source. Each use checks that the scanner is still at that position and
/// uses that table, so nothing that moves a scanner or changes its mode has to know of them.
#[derive(Clone, Copy)]
pub struct Ahead<'s> {
    /// The position from which only blanks lead to the first segment.
    pub(super) from: usize,
    /// The block's position in the source.
    pub(super) offset: usize,
    pub(super) block: Block<'s>,
    pub(super) code: u32,
    pub(super) table: u8,
    /// Grows when blocks are wasted, and past a threshold counts down a pause.
    pub(super) waste: u8,
}
