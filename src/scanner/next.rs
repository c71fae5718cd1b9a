//! One call of `next`: from what the automaton has found to a token.
//!
//! Cold paths take and return values, and never a reference to the scanner. The compiler can then
//! keep the scanner's fields in registers for the whole of the user's loop.

use lexgen_format::code::{CAREFUL, SKIP};
use lexgen_format::recovery::{Recovery, Unmatched};

use super::{Error, Extent, Misuse, Scanner, Sealed};
use crate::Lexer;
use crate::engine::{Automaton, Found, InMemory, Pass, Segmenter, find_carefully, find_with_reach};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.__next::<InMemory>()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    const HAS_MASKS: bool = <T::__Automaton as Automaton>::Segments::HAS_MASKS;

    #[doc(hidden)]
    #[inline(always)]
    pub fn __next<P: Pass>(&mut self) -> Option<Result<T, T::Error>> {
        if !Self::HAS_MASKS {
            return self.next_with_reach::<P>(&mut 0);
        }
        match self.take_simple() {
            Some(token) => Some(Ok(token)),
            None => self.scan_out_of_line::<P>(),
        }
    }

    /// The next token, if the masks have it ready and it needs no action.
    #[inline(always)]
    fn take_simple(&mut self) -> Option<T> {
        let (ahead, mode) = (self.segments.ahead()?, self.place.start_index());
        let found = ahead.first::<T::__Automaton>(self.place.end, mode, T::__SIMPLE)?;
        if Self::KEEPS_HISTORY && !self.place.is_ordinary(found.code) {
            return None;
        }
        let text = match T::__SIMPLE > T::__PLAIN {
            true => self.input.inner_slice(found.start..found.end)?,
            false => Sealed::empty(),
        };
        if !ahead.pass_in_block::<T::__Automaton>(self.input.scannable()) {
            return None;
        }
        self.accept(found);
        if Self::KEEPS_HISTORY {
            self.place.record_ordinary(found.code);
        }
        T::__simple(found.code, text)
    }

    #[inline(never)]
    fn scan_out_of_line<P: Pass>(&mut self) -> Option<Result<T, T::Error>> {
        self.next_with_reach::<P>(&mut 0)
    }

    /// If `P` measures it, `reach` is raised where a token depends on text far past its end.
    #[inline(always)]
    pub(crate) fn next_with_reach<P: Pass>(
        &mut self,
        reach: &mut usize,
    ) -> Option<Result<T, T::Error>> {
        if const { Self::KEEPS_HISTORY } {
            return self.next_with_history::<P>(reach);
        }
        loop {
            let mut found = self.find::<P>();
            if let Some(token) = self.simple(found) {
                self.accept(found);
                return Some(Ok(token));
            }
            if found.code > SKIP {
                P::cold();
                found = self.find_again::<P>(found, reach)?;
                self.accept(found);
                if let Some(token) = T::__plain(found.code) {
                    return Some(Ok(token));
                }
                if found.code > SKIP && found.start == self.input.visible().bytes().len() {
                    return self.end_of_input();
                }
            }
            self.accept(found);
            let item = self.act(found);
            if P::MEASURES_REACH {
                self.note_reach(found, matches!(item, Some(Err(_))), reach);
            }
            if item.is_some() {
                return item;
            }
            // Marked cold so that the compiler does not hoist the scan loop's constants into every
            // action.
            P::cold();
        }
    }

    /// The next match by the masks or the fast path.
    #[inline(always)]
    pub(super) fn find<P: Pass>(&mut self) -> Found {
        let (bytes, mode) = (self.input.scannable(), self.place.start_index());
        self.segments.find::<T::__Automaton, P>(bytes, self.place.end, mode, &mut self.memory)
    }

    /// The token of a match that needs no action.
    #[inline(always)]
    pub(super) fn simple(&self, found: Found) -> Option<T> {
        // Direct code has already branched on the kind of token, and the masks have not.
        if T::__SIMPLE == T::__PLAIN || !Self::HAS_MASKS && found.code < T::__PLAIN {
            T::__plain(found.code)
        } else if found.code < T::__SIMPLE {
            match self.input.inner_slice(found.start..found.end) {
                Some(text) => T::__simple(found.code, text),
                None => T::__plain(found.code),
            }
        } else {
            None
        }
    }

    /// Runs the careful path if the fast path has `left` it the token, or could not see the input.
    /// `None` if the token depends on more of a stream than the callback may see.
    #[inline(always)]
    pub(super) fn find_again<P: Pass>(&mut self, left: Found, reach: &mut usize) -> Option<Found> {
        if P::MEASURES_REACH && left.code == CAREFUL {
            let (bytes, mode) = (self.input.scannable(), self.place.start_index());
            let found;
            (found, self.memory) =
                find_with_reach::<T::__Automaton, P>(bytes, left, mode, self.memory, reach);
            return Some(found);
        }
        let window = self.input.window();
        let (start, complete) = match window {
            Some(window) => (self.place.end, window.extent == Extent::Complete),
            None if T::__Automaton::NEEDS_CARE && left.code == CAREFUL => {
                P::extra_steps(left.end - left.start);
                (left.start, true)
            }
            None => return Some(left),
        };
        let (bytes, mode) = (self.input.visible().bytes(), self.place.start_index());
        let found;
        (found, self.memory) =
            find_carefully::<T::__Automaton, P>(bytes, complete, start, mode, self.memory);
        if let Some(window) = window {
            match found {
                Ok(found) => _ = window.advance_to(found.end),
                Err(_) => window.report(Misuse::ReadsAhead),
            }
        }
        found.ok()
    }

    /// Raises `reach` after the action of `found`, which may have `failed` or given text back.
    #[inline(always)]
    pub(super) fn note_reach(&self, found: Found, failed: bool, reach: &mut usize) {
        if T::__ACTS && failed && found.code <= SKIP {
            // A callback that finds no closer has read all the rest, and may not have bumped.
            *reach = usize::MAX;
        } else if self.place.end < found.end {
            *reach = found.end.max(*reach);
        }
    }

    #[inline(always)]
    pub(super) fn accept(&mut self, found: Found) {
        (self.place.start, self.place.end) = (found.start, found.end);
    }

    /// The item of a match that is no plain token, or of no match. `None` goes on scanning.
    #[inline(always)]
    pub(crate) fn act(&mut self, found: Found) -> Option<Result<T, T::Error>> {
        if found.code <= SKIP {
            return T::__act(self, found.code);
        }
        InMemory::cold();
        let (recovery, bytes) = (Self::recovery(), self.input.visible().bytes());
        let unmatched;
        (self.place.end, unmatched) = recovery.recover(bytes, found.start, found.end);
        let error = match unmatched {
            Unmatched::ByteOrderMark => return None,
            Unmatched::CutShort => Error::UnexpectedEnd,
            Unmatched::Unexpected => Error::UnexpectedInput,
        };
        self.place.last_error = Some(error);
        Some(T::__unmatched(self, error))
    }

    /// A callback that always skips counts as a skip rule, which only the type checker can tell.
    #[inline(always)]
    pub(crate) fn recovery() -> Recovery {
        let recovery = T::__Automaton::TABLES.recovery;
        Recovery { skips_mark: recovery.skips_mark || T::__callback_skips(), ..recovery }
    }

    #[inline]
    pub(crate) fn end_of_input(&mut self) -> Option<Result<T, T::Error>> {
        let eof = T::__eof().filter(|_| !self.place.returned_eof)?;
        self.place.returned_eof = true;
        Some(Ok(eof))
    }

    /// The user's error for `fault`.
    #[doc(hidden)]
    #[inline]
    pub fn __fail(&mut self, fault: Error) -> T::Error {
        self.place.last_error = Some(fault);
        T::__error(self, fault)
    }
}
