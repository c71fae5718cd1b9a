//! Vector loops for the table back end.

use lexgen_format::loops::Loop;
use lexgen_format::masks::ByteSet;

use crate::vector::run_to_exit;

/// The DFA's self-loops. [`lexgen_format::loops`] has the format.
pub struct Loops {
    /// A [`Loop`] for each state, or none at all.
    pub of_state: &'static [u8],
    /// The sets of bytes that end them.
    pub exits: &'static [ByteSet],
}

impl Loops {
    pub(super) const NONE: Self = Self { of_state: &[], exits: &[] };

    /// Passes over some or all of the bytes from `at` on that keep the DFA in `state`.
    #[inline(always)]
    pub(super) fn run(&self, state: u16, bytes: &[u8], at: usize) -> usize {
        let entry = self.of_state.get(usize::from(state)).map_or(Loop::NONE, |&it| Loop(it));
        match self.exits.get(entry.set()) {
            Some(exits) => run_to_exit(bytes, at, exits, entry.is_wide()),
            None => at,
        }
    }
}
