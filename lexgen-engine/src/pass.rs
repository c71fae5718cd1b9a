//! What a scan returns, and the settings that it can be compiled for.

use core::cell::Cell;

use lexgen_format::text::Text;

/// How far the fast path may go back without reporting it, where its reach is measured.
pub(super) const UNREPORTED_WAY_BACK: usize = 32;

/// What a scan found.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// What to do with it. See [`lexgen_format::code`].
    pub code: u32,
    /// Where it starts, after any matches that were dropped.
    pub start: usize,
    /// Where it ends or, if it is no match, how far the scan got.
    pub end: usize,
}

/// The setting that a scan is compiled for. Tests have their own, which count steps.
pub trait Pass {
    /// Whether the bytes may be only the start of the input. The fast path then leaves to the
    /// careful one each token that depends on where they end.
    const STREAM: bool;
    /// Whether the caller has to know how far past its token a scan has read.
    const MEASURES_REACH: bool = false;

    /// Whether the fast path must leave a token to the careful one, and not go back by `distance`.
    #[inline(always)]
    fn is_too_far_back(distance: usize) -> bool {
        Self::MEASURES_REACH && distance > UNREPORTED_WAY_BACK
    }

    /// Marks a path as rare. A free function would be inlined before the compiler takes the hint.
    #[cold]
    #[inline(always)]
    fn cold() {}

    /// Is told of every read of the source but the fast path's one pass over it.
    #[inline(always)]
    fn extra_steps(_steps: usize) {}

    /// Runs `scan` over `bytes`, and reports its reads.
    #[inline(always)]
    fn counting<R>(bytes: &[u8], complete: bool, scan: impl FnOnce(Text) -> R) -> R {
        let reads = const { Cell::new(0) };
        let result = scan(Text::new(bytes, complete, &reads));
        Self::extra_steps(reads.get());
        result
    }
}

/// A source that is all in memory.
pub enum InMemory {}

impl Pass for InMemory {
    const STREAM: bool = false;
}
