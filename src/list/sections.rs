//! The places at which a scan can be taken up again.
//!
//! To scan part of a text again, one has to know the scanner's state there, and which earlier tokens
//! depended on that part. Keeping both for each token would double the list and slow its filling. So
//! they are kept for each *section*, which is the tokens of about a kilobyte, and whole sections are
//! scanned again.

use alloc::vec::Vec;
use core::ops::Range;

/// A section ends with the first token that ends at least this far from its start.
pub(super) const SECTION_LEN: usize = 1024;

#[derive(Clone, Copy)]
pub(super) struct Section {
    /// The index in the list of its first token.
    pub(super) first_token: usize,
    /// Where the token before that one ended.
    pub(super) start: usize,
    /// How many bytes from `start` on the scanner may have read. The end of the text counts as one.
    pub(super) read: usize,
    /// Where in `Sections::states` the scanner's state at `start` begins.
    state: usize,
}

#[derive(Clone)]
pub(super) struct Sections {
    all: Vec<Section>,
    /// As bytes, since most states are far smaller than their type, which has room for full stacks.
    states: Vec<u8>,
}

impl Sections {
    pub(super) const fn new() -> Self {
        Self { all: Vec::new(), states: Vec::new() }
    }

    #[inline]
    pub(super) fn all(&self) -> &[Section] {
        &self.all
    }

    /// The scanner's state at the start of section number `index`.
    #[inline]
    pub(super) fn state(&self, index: usize) -> &[u8] {
        &self.states[self.states_of(index..index + 1)]
    }

    /// Adds a section, and returns the vector onto which to push its state.
    #[inline]
    pub(super) fn begin(&mut self, first_token: usize, start: usize) -> &mut Vec<u8> {
        self.all.push(Section { first_token, start, read: usize::MAX, state: self.states.len() });
        &mut self.states
    }

    /// Notes that the last section depends on nothing from `reach` on.
    #[inline]
    pub(super) fn end(&mut self, reach: usize) {
        if let Some(last) = self.all.last_mut() {
            last.read = reach.saturating_sub(last.start);
        }
    }

    /// Moves the sections from number `from` on. Both amounts are added wrapping around.
    #[inline]
    pub(super) fn shift(&mut self, from: usize, tokens: usize, bytes: usize) {
        for section in &mut self.all[from..] {
            section.first_token = section.first_token.wrapping_add(tokens);
            section.start = section.start.wrapping_add(bytes);
        }
    }

    /// Replaces the sections at `removed` by those of `other` at `taken`, whose tokens are now at
    /// `first_token` and after.
    #[inline]
    pub(super) fn splice(
        &mut self,
        removed: Range<usize>,
        other: &Self,
        taken: Range<usize>,
        first_token: usize,
    ) {
        let (old, new) = (self.states_of(removed.clone()), other.states_of(taken.clone()));
        for later in &mut self.all[removed.end..] {
            later.state = later.state - old.len() + new.len();
        }
        let taken = &other.all[taken];
        let moved = |section: &Section| Section {
            first_token: section.first_token - taken[0].first_token + first_token,
            state: section.state - new.start + old.start,
            ..*section
        };
        self.all.splice(removed, taken.iter().map(moved));
        self.states.splice(old, other.states[new].iter().copied());
    }

    pub(super) fn clear(&mut self) {
        self.all.clear();
        self.states.clear();
    }

    #[inline]
    pub(super) fn shrink_to_fit(&mut self) {
        self.all.shrink_to_fit();
        self.states.shrink_to_fit();
    }

    fn states_of(&self, sections: Range<usize>) -> Range<usize> {
        let start = |index| self.all.get(index).map_or(self.states.len(), |it: &Section| it.state);
        start(sections.start)..start(sections.end)
    }
}
