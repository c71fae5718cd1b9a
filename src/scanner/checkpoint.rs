//! Going back to an earlier token, or starting at a later one.

use core::fmt;

use super::{Input, Place, Scanner};
use crate::Lexer;

/// Where a scanner was, and in which modes. [`Scanner::checkpoint`] makes one.
pub struct Checkpoint<'s, T: Lexer<'s>> {
    pub(super) input: Input<'s, T::Source>,
    pub(super) place: Place<'s, T>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// This scanner after [`seek`](Self::seek): `Token::lexer(source).starting_at(12)`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn starting_at(mut self, offset: usize) -> Self {
        self.seek(offset);
        self
    }

    /// Saves the position, the current span and the modes. To save the extras too, clone the scanner.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint { input: self.input, place: self.place }
    }

    /// Returns to `checkpoint`. Callbacks run again for the tokens that are scanned again.
    ///
    /// # Panics
    ///
    /// If `checkpoint` was made over another source.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let same_source = self.input.is_same(checkpoint.input);
        assert!(same_source, "`rewind` was given a checkpoint of another source");
        self.place = checkpoint.place;
    }
}

impl<'s, T: Lexer<'s>> Copy for Checkpoint<'s, T> {}

impl<'s, T: Lexer<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("offset", &self.input.span(self.place.range()).end)
            .field("mode", &self.place.modes.current)
            .finish_non_exhaustive()
    }
}
