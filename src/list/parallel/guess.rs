//! Scans a piece of the text from a place where a token probably starts.
//!
//! A wrong guess has to stay cheap. The inside of a huge string is passed far more quickly as one token
//! than as many, so a guess is given up as soon as the real scan is past it.

use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::Lexer;
use crate::list::scan::resume;
use crate::list::spans::Spans;
use crate::list::{Settings, TokenList};
use crate::scanner::{Error, Input, Scanner, Sealed, Source};

/// How many starts are tried for one whose first section has no error. In text with no line breaks,
/// a start inside a string would take each closing quote for an opening one, and never recover.
const TRIES: usize = 6;
/// How far apart they are.
const TRY_STEP: usize = 11;
/// How far past its section a guess can read, in sections and further bytes. It ends at a longer token.
const SECTIONS_SHOWN: usize = 16;
const LEAST_SHOWN: usize = 128;

/// A thread's share of the text.
pub(super) struct Piece<'a> {
    pub(super) bytes: Range<usize>,
    /// How far the real scan has got.
    pub(super) certain: &'a AtomicUsize,
    /// Empty, but it may have memory.
    pub(super) spans: Spans,
}

/// The tokens of a piece, if the guess was right. Those of the last section may be wrong even so.
pub(super) struct Guess<T, E> {
    pub(super) start: usize,
    pub(super) list: TokenList<T, E>,
    /// The last fault in each finished section, for [`Scanner::last_error`].
    pub(super) errors: Vec<Option<Error>>,
}

impl<'s, T: Lexer<'s, Error = E, Extras = ()>, E> Guess<T, E> {
    /// Scans `piece`, from the `state` in which the real scan began.
    pub(super) fn scan(
        source: &'s T::Source,
        state: &[u8],
        Piece { bytes, certain, spans }: Piece,
        settings: Settings,
    ) -> Self {
        let list = TokenList { spans, ..TokenList::with_settings(settings) };
        let mut guess = Self { start: bytes.start, list, errors: Vec::new() };
        let mut start = likely_start(source, bytes.start, settings.section_len);

        // A callback may panic at text that the real scan never gives it. If it does give it that
        // text, the callback panics again there.
        let _ = catch_unwind(AssertUnwindSafe(|| {
            for tries_left in (0..TRIES).rev() {
                if start >= bytes.end {
                    return;
                }
                let mut scanner = Scanner::<T>::new(source);
                resume(&mut scanner, start, state);
                guess.list.clear();
                guess.errors.clear();
                let mut step = |guess: &mut Self| {
                    certain.load(Relaxed) < bytes.end
                        && guess.add_section(&mut scanner, source, bytes.end)
                };
                let more = step(&mut guess);
                if more && tries_left > 0 && guess.errors[0].is_some() {
                    start = boundary_from(source, start + TRY_STEP);
                    continue;
                }
                while more && step(&mut guess) {}
                return;
            }
        }));
        guess
    }

    /// Returns whether to go on: the section ends before `end`, and has not needed text far ahead.
    fn add_section(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        source: &'s T::Source,
        end: usize,
    ) -> bool {
        // Cutting the text off bounds the time that one wrong token can take. It is not known how far
        // a callback reads, so one might then go wrong unnoticed.
        let until = self.list.section_end(scanner);
        let shown = SECTIONS_SHOWN * self.list.settings.section_len + LEAST_SHOWN;
        let cut = match T::__COMPUTES {
            true => usize::MAX,
            false => boundary_from(source, until.saturating_add(shown)),
        };
        scanner.input = Input::whole(&source[0..cut.min(source.bytes().len())]);
        let more = self.list.scan_section(scanner, until, end);
        self.errors.push(scanner.place.last_error.take());
        let last = self.list.sections.all().last();
        let saw_cut = last.is_some_and(|section| section.start.saturating_add(section.read) > cut);
        more && scanner.place.end < end && !saw_cut
    }
}

/// A place soon after `at` where a token is likely to start, with no bracket or block open: a line
/// that is not indented, or else any line.
fn likely_start<S: Source + ?Sized>(source: &S, at: usize, within: usize) -> usize {
    let pairs = || source.bytes()[at..].windows(2).take(within);
    let unindented = pairs().position(|pair| pair[0] == b'\n' && !pair[1].is_ascii_whitespace());
    let line_break = unindented.or_else(|| pairs().position(|pair| pair[0] == b'\n'));
    boundary_from(source, line_break.map_or(at, |distance| at + distance + 1))
}

/// The first place from `at` on that is not inside a character.
fn boundary_from<S: Source + ?Sized>(source: &S, mut at: usize) -> usize {
    while at < source.bytes().len() && !source.is_boundary(at) {
        at += 1;
    }
    at
}
