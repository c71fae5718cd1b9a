//! The part of a scanner that a checkpoint saves.

use core::ops::Range;

use lexgen_engine::{Automaton, History};

use super::{Error, Mode, Modes};
use crate::Lexer;

/// The current token, and all that decides how the next one is scanned.
pub(crate) struct Place<'s, T: Lexer<'s>> {
    /// `start <= end`. They are positions in the scanner's [`Input`](super::Input), which turns them
    /// into a span.
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) modes: Modes<T::Mode>,
    pub(crate) history: <T::__Automaton as Automaton>::History,
    pub(crate) last_error: Option<Error>,
    pub(crate) returned_eof: bool,
}

impl<'s, T: Lexer<'s>> Place<'s, T> {
    #[inline(always)]
    pub(crate) fn new(Range { start, end }: Range<usize>) -> Self {
        let (modes, history) = (Modes::new(), History::START);
        Self { start, end, modes, history, last_error: None, returned_eof: false }
    }

    /// Which of the automaton's modes scans the next token: the user's, or with `after` one of its
    /// versions.
    #[inline(always)]
    pub(crate) fn start_index(&self) -> u8 {
        let (roles, mode) = (T::__Automaton::ROLES, self.modes.current.__index());
        if const { T::__Automaton::ROLES.contexts == 1 } {
            return mode;
        }
        let index = usize::from(mode) * roles.contexts + usize::from(self.history.context());
        roles.starts.get(index).map_or(mode, |&start| start)
    }

    #[inline(always)]
    pub(crate) fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// An assignment that is quick enough to make for every token.
    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        let Self { start, end, ref modes, ref history, last_error, returned_eof } = *other;
        (self.start, self.end) = (start, end);
        (self.last_error, self.returned_eof) = (last_error, returned_eof);
        self.modes.copy_from(modes);
        self.history.copy_from(history);
    }
}

/// The *state* is all that decides the next token besides the text and the position.
#[cfg(feature = "alloc")]
impl<'s, T: Lexer<'s>> Place<'s, T> {
    /// Appends the state to `out`. Equal states have equal bytes.
    #[inline]
    pub(crate) fn save_state(&self, out: &mut alloc::vec::Vec<u8>) {
        let Self { start: _, end: _, last_error: _, ref modes, ref history, returned_eof } = *self;
        out.push(returned_eof.into());
        modes.save(out);
        history.save(&mut |bytes| out.extend_from_slice(bytes));
    }

    /// Takes the state that [`Self::save_state`] has written.
    pub(crate) fn restore_state(&mut self, saved: &[u8]) {
        self.returned_eof = saved[0] != 0;
        self.history.restore(self.modes.restore(&saved[1..]));
    }
}

impl<'s, T: Lexer<'s>> Copy for Place<'s, T> {}

impl<'s, T: Lexer<'s>> Clone for Place<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}
