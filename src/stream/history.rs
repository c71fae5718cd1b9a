//! One call of `next_token` in a lexer with `after` or `layout`.
//!
//! It is the loop of [`Holder::next`], with the steps that the scanner's own loop has for a history.

use lexgen_engine::{Automaton, Found, Pass};
use lexgen_format::code::{CAREFUL, SKIP};

use super::next::{Cursor, Holder, Spanned, Supply};
use super::state::{Pending, Stream};
use super::{Buffer, Step, Streamable};
use crate::Lexer;

impl<T: Streamable, B: Buffer> Stream<T, B> {
    /// The step for the next match. `None` goes on scanning.
    #[inline(always)]
    pub(super) fn step_with_history<P: Pass, S: Supply<T, B>>(
        &mut self,
        supply: &mut S,
    ) -> Result<Option<Spanned<'_, T>>, S::Error> {
        let Some(found) = self.next_match_or_due::<P, S>(supply)? else {
            return Ok(Some(Step::NeedInput));
        };
        let span = self.take(found);
        let token = T::Token::__plain(found.code);
        if token.is_none() && found.code != SKIP {
            return Ok(self.deliver(found));
        }
        let bytes = self.buffered.prefix(self.buffered.len());
        let is_returned = self.scanner.place.record_plain(found.code, bytes);
        Ok(token.filter(|_| is_returned).map(|token| Step::Token((Ok(token), span))))
    }

    /// The next match, or the token of the layout that comes before it. `None` needs more input.
    #[inline(always)]
    fn next_match_or_due<P: Pass, S: Supply<T, B>>(
        &mut self,
        supply: &mut S,
    ) -> Result<Option<Found>, S::Error> {
        if let Some(due) = self.scanner.place.further_dedent()
            && matches!(self.pending, Pending::Nothing)
            && !self.window.log.is_misused()
        {
            return Ok(Some(due));
        }
        let Cursor { bytes, at, start_index, memory } = self.cursor();
        let mut found = match bytes.len() < Cursor::<T>::LEAST {
            true => Found { code: CAREFUL, start: at, end: at },
            false => T::__Automaton::find::<P>(bytes, at, start_index, memory),
        };
        // What was dropped has to be measured now, since waiting for input discards it.
        self.scanner.place.pass(self.buffered.prefix(self.fence), at..found.start);
        if found.code > SKIP || !Self::is_certain(found, self.fence) {
            P::cold();
            let Some(waited) = self.wait_for_token::<P, S>(found, supply)? else { return Ok(None) };
            found = waited;
        }
        let bytes = self.buffered.prefix(self.buffered.len());
        Ok(Some(self.scanner.place.due_before(found, bytes).unwrap_or(found)))
    }
}
