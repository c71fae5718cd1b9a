//! The scanner: where it is in its source, and what callbacks and parsers can do with it.
//!
//! The same type serves a source in memory and a stream's callbacks. Its methods do not tell the two
//! apart: they reach the text only through [`Input`], which does.

mod callback;
mod capture;
mod checkpoint;
mod error;
mod history;
mod input;
mod masked;
mod mode;
mod morph;
mod next;
mod peek;
mod place;
mod plain;
mod resolve;
mod source;
mod spanned;
mod window;

use core::fmt;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use error::Error;
pub(crate) use input::Input;
pub use input::Span;
pub use mode::Mode;
pub(crate) use mode::Modes;
pub use peek::Peeking;
pub(crate) use place::Place;
pub use plain::{PlainLexer, PlainScanner, PlainSpanned};
pub use source::Source;
pub(crate) use source::sealed::Sealed;
pub use spanned::Spanned;
pub(crate) use window::{Extent, Misuse, Window};

use lexgen_engine::{Automaton, Masking, Memory, Parked, Running};

use crate::Lexer;

pub(crate) type MaskingOf<'s, T> = <<T as Lexer<'s>>::__Automaton as Automaton>::Masking;

/// An iterator over the tokens of a source. [`Lexer::lexer`] makes one.
///
/// After each call of `next`, and inside a callback, [`span`](Self::span) and
/// [`slice`](Self::slice) describe the token or error at hand. Scanning goes on after an error.
// A `PlainScanner` has the same layout.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) input: Input<'s, T::Source>,
    pub(crate) place: Place<'s, T>,
    /// Facts about the source, which stay true when the scanner moves. So they are not in `place`.
    pub(crate) memory: <T::__Automaton as Automaton>::Memory,
    pub(crate) ahead: <MaskingOf<'s, T> as Masking>::State<'s>,
    pub(crate) running: <T::__Automaton as Automaton>::Running,
    parked: Parked,
    /// The state that callbacks share.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The same as [`Lexer::lexer`].
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// The same as [`Lexer::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let (input, place) = (Input::whole(source), Place::new(0..0));
        let (memory, ahead) = (Memory::EMPTY, MaskingOf::<T>::empty());
        Self { input, place, memory, ahead, running: Running::NONE, parked: Parked::NONE, extras }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.input.source()
    }

    /// The byte offsets of the current token. It is empty before the first token and after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.input.span(self.place.range())
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.input.slice(self.place.range())
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.input.rest(self.place.end)
    }

    /// Makes the current token `bytes` longer.
    ///
    /// # Panics
    ///
    /// If it would end past the source or inside a character. The scanner has then not moved.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        if !self.try_bump(bytes) && !self.input.reports_failed_bump() {
            misplaced("bump", bytes, "would end the token past the source or inside a character");
        }
    }

    /// Like [`bump`](Self::bump), but returns `false` where that would panic.
    #[inline]
    #[must_use]
    pub fn try_bump(&mut self, bytes: usize) -> bool {
        let end = self.place.end.saturating_add(bytes);
        let fits = bytes == 0 || self.input.can_advance_to(end);
        if fits {
            self.place.end = end;
        }
        fits
    }

    /// Makes the current token `bytes` shorter, so that its end is scanned again.
    ///
    /// # Panics
    ///
    /// If it would end inside a character, or be empty and so be found again for ever. The scanner
    /// has then not moved.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, bytes: usize) {
        let end = self.place.end.saturating_sub(bytes);
        if bytes > 0 && (end <= self.place.start || !self.input.is_boundary(end)) {
            misplaced("give_back", bytes, "would empty the token or end it inside a character");
        }
        self.place.end = end;
    }

    /// Goes on from `offset`, in the same mode and after the same last token. Spans and assertions
    /// still see the whole source.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character. The scanner has then not moved.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let Some(source) = self.input.seekable() else { return };
        if !source.is_boundary(offset) {
            misplaced("seek", offset, "is past the source or inside a character");
        }
        self.place = Place {
            modes: self.place.modes,
            history: self.place.history,
            ..Place::new(offset..offset)
        };
    }

    /// The latest fault that the scanner itself has found.
    ///
    /// It tells an `error(E, callback)`, or the holder of an `unmatched` token, what went wrong.
    #[inline]
    pub fn last_error(&self) -> Option<Error> {
        self.place.last_error
    }

    /// The mode in which the next token will be scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.place.modes.current
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.place.modes.depth()
    }

    /// Enters `mode`, like the option `goto`.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.place.modes.current = mode;
    }

    /// Remembers the current mode and enters `mode`, like the option `push`.
    ///
    /// # Errors
    ///
    /// [`Error::ModeStackFull`] if 255 modes are remembered already. The mode then stays.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.place.modes.push(mode)
    }

    /// Returns to the mode last remembered, like the option `pop`, and returns the one that it left.
    /// With none remembered, the mode stays and this returns `None`.
    #[inline]
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        self.place.modes.pop()
    }

    /// An iterator that yields each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}

#[cold]
#[track_caller]
fn misplaced(method: &str, argument: usize, problem: &str) -> ! {
    panic!("`{method}({argument})` {problem}")
}
