//! Processors with no table lookup in their vectors.

use lexgen_format::masks::{BLOCK, ByteSet, Segments};

use super::Grouping;

/// There are never segments.
#[inline(always)]
pub(super) fn segments<G: Grouping>(_: &[u8; BLOCK]) -> Option<Segments> {
    None
}

/// The caller's own loop does all the work.
#[inline(always)]
pub(super) fn run_to_exit(_: &[u8], at: usize, _: &ByteSet, _: bool) -> usize {
    at
}
