//! How a scanner uses its lexer's [masks](crate::engine::Masks), if it has any.
//!
//! Only finding a match is ever out of line, and never making its token. A token that a call returns
//! is written to memory field by field, and a caller that then moves it whole has to wait for those
//! stores, which takes longer than scanning it.

use super::{MaskingOf, Scanner, Sealed};
use crate::Lexer;
use crate::engine::{Automaton, Found, Masking, Pass};
use crate::vector::Ascii;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(crate) const HAS_MASKS: bool = MaskingOf::<'s, T>::HAS_MASKS;
    /// Whether blanks are dropped, or are a token with no action and no bearing on other tokens.
    const BLANKS_NEED_NOTHING: bool = match T::__Automaton::MASKS.blank_code {
        None => true,
        Some(code) => (code as u32) < T::__SIMPLE && Self::is_trivia_or_has_no_history(code),
    };

    /// The next token, if the masks have it ready and it needs no action. This makes no call.
    #[inline(always)]
    pub(super) fn take_simple(&mut self) -> Option<T> {
        let (at, mode) = (self.place.end, self.place.start_index());
        let ahead = MaskingOf::<T>::ahead(&mut self.ahead).filter(|_| Self::BLANKS_NEED_NOTHING)?;
        let code = ahead.code::<T::__Automaton>(at, mode, T::__SIMPLE)?;
        if Self::KEEPS_HISTORY && !self.place.is_ordinary(code) {
            return None;
        }
        if let Some(blanks) = ahead.take_blanks::<T::__Automaton>() {
            self.accept(blanks);
            return self.simple(blanks);
        }
        let (found, text) = ahead.take_in_block()?;
        (self.place.start, self.place.end) = (found.start, found.end);
        if Self::KEEPS_HISTORY {
            self.place.record_ordinary(code);
        }
        let token = Self::of_ascii(code, text);
        // This comes last, when the most registers are free.
        ahead.look_ahead::<T::__Automaton>();
        token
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

    /// Passes to `push` the tokens that the masks have ready and that need no action, for as long as
    /// it returns `true`. The masks stay in registers meanwhile.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_simple_run(&mut self, mut push: impl FnMut(T, Found) -> bool) {
        let (bytes, mode) = (self.input.scannable(), self.place.start_index());
        let is_usable = Self::BLANKS_NEED_NOTHING && !Self::KEEPS_HISTORY;
        let Some(&mut mut ahead) = MaskingOf::<T>::ahead(&mut self.ahead).filter(|_| is_usable)
        else {
            return;
        };
        let mut last = Found { code: 0, start: self.place.start, end: self.place.end };
        while ahead.code::<T::__Automaton>(last.end, mode, T::__SIMPLE).is_some() {
            let token = if let Some(blanks) = ahead.take_blanks::<T::__Automaton>() {
                last = blanks;
                self.simple(blanks)
            } else {
                let Some((found, text)) = ahead.take::<T::__Automaton>(bytes) else { break };
                last = found;
                Self::of_ascii(found.code, text)
            };
            let Some(token) = token else { break };
            if !push(token, last) {
                break;
            }
        }
        self.accept(last);
        MaskingOf::<T>::ahead(&mut self.ahead).into_iter().for_each(|own| *own = ahead);
    }

    #[inline(always)]
    fn of_ascii(code: u32, text: Ascii<'s>) -> Option<T> {
        T::__simple(code, Sealed::either(text.as_bytes(), || text.as_str()))
    }
}
