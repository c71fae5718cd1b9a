//! One call of `next`: from what the automaton has found to a token.
//!
//! Cold paths take and return values, and never a reference to the scanner. The compiler can then
//! keep the scanner's fields in registers for the whole of the user's loop.

use lexgen_engine::{Automaton, Found, InMemory, Pass};
use lexgen_format::code::{CAREFUL, SKIP};
use lexgen_format::recovery::{Recovery, Unmatched};

use super::resolve::resolve;
use super::{Error, Scanner, Sealed};
use crate::Lexer;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.__next::<InMemory>()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn __next<P: Pass>(&mut self) -> Option<Result<T, T::Error>> {
        T::__next::<P>(self, &mut 0)
    }

    /// [`Lexer::__next`], for a lexer with neither masks nor a history.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __next_by_dfa<P: Pass>(&mut self, reach: &mut usize) -> Option<Result<T, T::Error>> {
        // Where no path leads round this loop, the compiler drops it, and so does not load the
        // constants of every token's code before it knows which token comes.
        loop {
            let (bytes, mode) = (self.input.scannable(), self.place.start_index());
            let mut found =
                T::__Automaton::find::<P>(bytes, self.place.end, mode, &mut self.memory);
            if let Some(token) = self.simple(found) {
                self.accept(found);
                return Some(Ok(token));
            }
            if found.code >= SKIP {
                P::cold();
                found = self.find_again::<P>(found, reach)?;
                self.accept(found);
                if let Some(token) = self.simple(found) {
                    return Some(Ok(token));
                }
                if T::__Automaton::NEEDS_CARE && found.code == SKIP {
                    continue;
                }
                if found.code >= SKIP {
                    return self.no_match(found);
                }
            }
            self.accept(found);
            if let item @ Some(_) = self.act_and_measure::<P>(found, reach) {
                return item;
            }
            // Marked cold so that the compiler does not hoist the scan loop's constants into every
            // action.
            P::cold();
        }
    }

    /// The item of a match that has an action. `None` goes on scanning.
    #[inline(always)]
    pub(super) fn act_and_measure<P: Pass>(
        &mut self,
        found: Found,
        reach: &mut usize,
    ) -> Option<Result<T, T::Error>> {
        let item = T::__act(self, found.code);
        if P::MEASURES_REACH {
            self.note_reach(found, matches!(item, Some(Err(_))), reach);
        }
        item
    }

    /// The token of a match that needs no action.
    #[inline(always)]
    pub(super) fn simple(&self, found: Found) -> Option<T> {
        // Direct code has already branched on the kind of token, and the masks have not.
        if found.code < T::__PLAIN && (T::__SIMPLE == T::__PLAIN || !Self::HAS_MASKS) {
            T::__plain(found.code)
        } else if T::__SIMPLE > T::__PLAIN && found.code < T::__SIMPLE {
            T::__simple(found.code, self.input.slice(found.start..found.end))
        } else {
            None
        }
    }

    /// What comes of a token that the fast path has `left`, or could not see. `None` if it depends
    /// on more of a stream than the callback may see.
    #[inline(always)]
    pub(super) fn find_again<P: Pass>(&mut self, left: Found, reach: &mut usize) -> Option<Found> {
        let (at, mode, skips_mark) =
            (self.place.end, self.place.start_index(), Self::recovery().skips_mark);
        let left = if self.input.window().is_some() {
            Found { code: CAREFUL, start: at, end: at }
        } else {
            left
        };
        let reach = if const { P::MEASURES_REACH } { Some(reach) } else { None };
        let resolved;
        (resolved, self.memory) =
            resolve::<T::__Automaton, P, _>(self.input, left, mode, skips_mark, self.memory, reach);
        resolved
    }

    /// Raises `reach` after the action of `found`, which may have `failed` or given text back.
    #[inline(always)]
    pub(super) fn note_reach(&self, found: Found, failed: bool, reach: &mut usize) {
        if T::__COMPUTES && failed && found.code <= SKIP {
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
        match found.code {
            ..SKIP => T::__act(self, found.code),
            SKIP => None,
            _ => {
                InMemory::cold();
                let unmatched = self.recover(found);
                match unmatched {
                    Unmatched::ByteOrderMark => None,
                    _ => Some(self.error(unmatched)),
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn no_match(&mut self, found: Found) -> Option<Result<T, T::Error>> {
        if found.start == self.input.visible().bytes().len() {
            return self.end_of_input();
        }
        let unmatched = self.recover(found);
        Some(self.error(unmatched))
    }

    /// Makes the current span cover the input at which the attempt `found` has failed.
    #[inline(always)]
    fn recover(&mut self, found: Found) -> Unmatched {
        let (end, unmatched) =
            Self::recovery().recover(self.input.visible().bytes(), found.start, found.end);
        self.place.end = end;
        unmatched
    }

    #[inline(always)]
    fn error(&mut self, unmatched: Unmatched) -> Result<T, T::Error> {
        let error = if matches!(unmatched, Unmatched::CutShort) {
            Error::UnexpectedEnd
        } else {
            Error::UnexpectedInput
        };
        self.place.last_error = Some(error);
        T::__unmatched(self, error)
    }

    /// A callback that always skips counts as a skip rule, which only the type checker can tell.
    #[inline(always)]
    pub(crate) fn recovery() -> Recovery {
        let recovery = T::__Automaton::TABLES.recovery;
        Recovery { skips_mark: recovery.skips_mark || T::__callback_skips(), ..recovery }
    }

    #[inline]
    pub(crate) fn end_of_input(&mut self) -> Option<Result<T, T::Error>> {
        let eof = T::__eof()?;
        if self.place.returned_eof {
            return None;
        }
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
