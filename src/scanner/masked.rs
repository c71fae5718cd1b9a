//! How a scanner uses its lexer's [masks](lexgen_engine::Masks), if it has any.
//!
//! Only finding a match is ever out of line, and never making its token. A token that a call returns
//! is written to memory field by field, and a caller that then moves it whole has to wait for those
//! stores, which takes longer than scanning it.

use lexgen_engine::vector::Ascii;
use lexgen_engine::{Ahead, Automaton, Found, Masking, Pass};
use lexgen_format::code::{CAREFUL, SKIP};

use super::{MaskingOf, Scanner, Sealed};
use crate::Lexer;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(crate) const HAS_MASKS: bool = MaskingOf::<'s, T>::HAS_MASKS;
    /// Whether blanks are dropped, or are a token with no action and no bearing on other tokens.
    const BLANKS_NEED_NOTHING: bool = match T::__Automaton::MASKS.blank_code {
        None => true,
        Some(code) => (code as u32) < T::__SIMPLE && Self::is_trivia_or_has_no_history(code),
    };

    /// [`Lexer::__next`], for a lexer with masks.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __next_with_masks<P: Pass>(&mut self, reach: &mut usize) -> Option<Result<T, T::Error>> {
        // This makes no call, and is outside the loop so that it does not pay to set that up.
        let mut code = 'taken: {
            if let Some(code) = self.ready_code()
                && (!Self::KEEPS_HISTORY || self.place.is_ordinary(code))
            {
                if let Some(blanks) = self.masks().take_blanks::<T::__Automaton>() {
                    self.accept(blanks);
                    return self.simple(blanks).map(Ok);
                }
                if let Some((found, text)) = self.masks().take_in_block() {
                    self.accept(found);
                    if code >= T::__SIMPLE {
                        self.masks().look_ahead::<T::__Automaton>();
                        break 'taken code;
                    }
                    if Self::KEEPS_HISTORY {
                        self.place.record_ordinary(code);
                    }
                    let token = Self::of_ascii(code, text);
                    // This comes last, when the most registers are free.
                    self.masks().look_ahead::<T::__Automaton>();
                    return token.map(Ok);
                }
            }
            if const { Self::KEEPS_HISTORY } {
                if let item @ Some(_) = self.next_by_masks_with_history::<P>(reach) {
                    return item;
                }
                return self.__next_with_history::<P>(reach);
            }
            self.take_other::<P>(P::MEASURES_REACH.then_some(reach))
        };
        loop {
            let found = Found { code, start: self.place.start, end: self.place.end };
            if let Some(token) = self.simple(found) {
                return Some(Ok(token));
            }
            if code >= SKIP {
                P::cold();
                return if code == CAREFUL { None } else { self.no_match(found) };
            }
            if let item @ Some(_) = self.act_and_measure::<P>(found, reach) {
                return item;
            }
            code = self.take_other::<P>(P::MEASURES_REACH.then_some(reach));
        }
    }

    /// The next item, if the masks have it ready and it needs no action. This does what
    /// [`Self::__next_with_history`] does, but sees each match before it is taken. So a match that has to
    /// wait for an indent is not found twice.
    #[inline(always)]
    fn next_by_masks_with_history<P: Pass>(
        &mut self,
        reach: &mut usize,
    ) -> Option<Result<T, T::Error>> {
        loop {
            let (code, bytes) = (self.ready_code()?, self.input.scannable());
            let (found, text) = self.masks().peek()?;
            if self.place.line_has_not_begun() {
                if self.place.further_dedent().is_some() {
                    return None;
                }
                let blanks = self.place.end..found.start;
                if T::__Automaton::MASKS.blank_code.is_none() || blanks.is_empty() {
                    self.place.pass(bytes, blanks);
                    if let Some(due) = self.place.due_before_match(found, bytes) {
                        self.masks().pass_blanks(found);
                        if P::MEASURES_REACH {
                            *reach = found.end.max(*reach);
                        }
                        self.accept(Found { end: found.start, ..found });
                        return Some(self.act_on_due(due));
                    }
                }
            }
            if let Some(blanks) = self.masks().take_blanks::<T::__Automaton>() {
                self.accept(blanks);
                self.place.pass(bytes, self.place.range());
                return self.simple(blanks).map(Ok);
            }
            self.accept(found);
            let is_returned = self.place.record_plain(code, bytes);
            let token = Self::of_ascii(code, text);
            self.masks().pass::<T::__Automaton>(bytes, found);
            if is_returned {
                return token.map(Ok);
            }
        }
    }

    /// Makes the next match or failed attempt the current one, and returns its code. That is `CAREFUL`
    /// if it depends on more of a stream than the callback may see.
    ///
    /// With all of this out of line, the caller keeps few registers across the call, and so has few
    /// to save for the tokens that never come here.
    #[inline(never)]
    fn take_other<P: Pass>(&mut self, reach: Option<&mut usize>) -> u32 {
        let found = self.find::<P>();
        if found.code >= SKIP {
            return self.take_carefully::<P>(found, reach);
        }
        self.accept(found);
        found.code
    }

    #[cold]
    #[inline(never)]
    fn take_carefully<P: Pass>(&mut self, mut left: Found, reach: Option<&mut usize>) -> u32 {
        let mut unused = 0;
        let reach = reach.unwrap_or(&mut unused);
        loop {
            if left.code >= SKIP {
                let Some(found) = self.find_again::<P>(left, reach) else { return CAREFUL };
                left = found;
            }
            self.accept(left);
            if left.code != SKIP {
                return left.code;
            }
            left = self.find::<P>();
        }
    }

    /// The code of the next match, if the masks have it ready.
    #[inline(always)]
    fn ready_code(&mut self) -> Option<u32> {
        // A history has to see a match before its action runs.
        let limit = if T::__COMPUTES && !Self::KEEPS_HISTORY { SKIP } else { T::__SIMPLE };
        let (at, mode) = (self.place.end, self.place.start_index());
        let code = self.masks().code::<T::__Automaton>(at, mode, limit)?;
        Self::BLANKS_NEED_NOTHING.then_some(code)
    }

    #[inline(always)]
    fn masks(&mut self) -> &mut Ahead<'s> {
        MaskingOf::<T>::ahead(&mut self.ahead).expect("the lexer has masks")
    }

    /// The next match by the masks or the fast path.
    #[inline(always)]
    pub(super) fn find<P: Pass>(&mut self) -> Found {
        let (bytes, mode) = (self.input.scannable(), self.place.start_index());
        let (at, memory) = (self.place.end, &mut self.memory);
        if const { !Self::HAS_MASKS } {
            return T::__Automaton::find::<P>(bytes, at, mode, memory);
        }
        let Some(ahead) = MaskingOf::<T>::ahead(&mut self.ahead) else { unreachable!() };
        ahead.next::<T::__Automaton, P>(bytes, at, mode, memory)
    }

    /// Passes to `push` the tokens that need no action and that the masks can tell, a block at a time.
    /// They all end before `until`, and are at most `room`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_simple_run(
        &mut self,
        until: usize,
        room: usize,
        mut push: impl FnMut(T, Found),
    ) {
        let (bytes, mode, at) = (self.input.scannable(), self.place.start_index(), self.place.end);
        let is_usable = Self::BLANKS_NEED_NOTHING && !Self::KEEPS_HISTORY;
        let Some(ahead) = MaskingOf::<T>::ahead(&mut self.ahead).filter(|_| is_usable) else {
            return;
        };
        if ahead.code::<T::__Automaton>(at, mode, T::__SIMPLE).is_none() {
            return;
        }
        // A token has at least one byte, so this also keeps to the room.
        let until = until.min(at.saturating_add(room));
        let (input, mut start) = (self.input, self.place.start);
        let end = ahead.take_run::<T::__Automaton>(
            bytes,
            until,
            T::__SIMPLE,
            #[inline(always)]
            |found, text| {
                start = found.start;
                let token = match text {
                    Some(text) => Self::of_ascii(found.code, text),
                    None => T::__simple(found.code, input.slice(found.start..found.end)),
                };
                token.into_iter().for_each(|token| push(token, found));
            },
        );
        (self.place.start, self.place.end) = (start, end);
    }

    #[inline(always)]
    fn of_ascii(code: u32, text: Ascii<'s>) -> Option<T> {
        T::__simple(code, Sealed::either(text.as_bytes(), || text.as_str()))
    }
}
