//! The slow path: tokens near the end of the buffered input, which may have to wait for more.

use lexgen_engine::{Attempt, Automaton, Found, Pass};
use lexgen_format::code::{CAREFUL, SKIP};

use super::next::Supply;
use super::state::{Idle, Pending, Stream};
use super::{Buffer, Cause, StreamError, Streamable};
use crate::Lexer;
use crate::scanner::{Extent, Misuse};

impl<T: Streamable, B: Buffer> Stream<T, B> {
    /// The token that the fast path has `left`, or `None` if `supply` has too little for it.
    pub(super) fn wait_for_token<P: Pass, S: Supply<T, B>>(
        &mut self,
        left: Found,
        supply: &mut S,
    ) -> Result<Option<Found>, S::Error> {
        self.check_callbacks()?;
        let Found { code, start, end } = left;
        if matches!(self.pending, Pending::Nothing) {
            self.pending = if code != CAREFUL && Self::is_certain(left, self.fence) {
                Pending::Action { code, length: end - start }
            } else {
                P::extra_steps(end - start);
                Pending::Scan(Attempt::new(self.scanner.place.start_index()))
            };
            self.wait_at(start);
        }
        loop {
            if let Some(found) = self.resume::<P>()? {
                let far = self.buffered.boundary_until(found.start.saturating_add(self.limit()));
                (self.pending, self.fence) = (Pending::Nothing, far.max(found.end));
                return Ok(Some(found));
            }
            self.check_input::<P>()?;
            if !supply.supply::<P>(self)? {
                return Ok(None);
            }
        }
    }

    /// Makes the span empty at `start`, and keeps the fast path from scanning.
    pub(super) fn wait_at(&mut self, start: usize) {
        (self.scanner.place.start, self.scanner.place.end, self.fence) = (start, start, start);
    }

    /// Goes on with the pending token, and returns it if it can be delivered.
    fn resume<P: Pass>(&mut self) -> Result<Option<Found>, StreamError> {
        let (start, limit) = (self.scanner.place.end, self.limit());
        if let Pending::Scan(attempt) = &mut self.pending {
            // A scan is shown no more than the limit allows, however much has arrived.
            let reach =
                start.saturating_add(limit).saturating_add(T::__Automaton::TABLES.margin + 1);
            let reach = self.buffered.boundary_from(reach);
            let bytes = self.buffered.prefix(reach.unwrap_or(self.buffered.len()));
            let complete = reach.is_none() && self.buffered.is_complete();
            let Ok(found) = attempt.resume::<P>(bytes, complete, start, &mut self.memory) else {
                return reach.map_or(Ok(None), |_| Err(self.too_long()));
            };
            self.pending = Pending::Action { code: found.code, length: found.end - start };
        }
        let Pending::Action { code, length } = self.pending else { return Ok(None) };
        if length > limit {
            return Err(self.too_long());
        }
        let found = Found { code, start, end: start + length };
        let ready = match code {
            SKIP => true,
            _ if code > SKIP => self.can_recover(found) && self.window_for(found).is_some(),
            _ => T::Token::__plain(code).is_some() || self.window_for(found).is_some(),
        };
        Ok(ready.then_some(found))
    }

    /// Whether it is known what no match comes to: the end, a byte-order mark, or which error.
    fn can_recover(&self, found: Found) -> bool {
        let bytes = self.buffered.prefix(self.buffered.len());
        let recovery = Idle::<T>::recovery();
        self.buffered.is_complete() || !recovery.needs_input(bytes, found.start, found.end)
    }

    /// The length and extent of the window for the action of `found`, unless that has yet to arrive.
    #[inline]
    pub(super) fn window_for(&self, found: Found) -> Option<(usize, Extent)> {
        let (len, mut end) = (self.buffered.len(), found.end);
        if self.lookahead == 0 {
            return Some((len, Extent::Unreliable));
        }
        if found.code > SKIP && found.start < len {
            let recovery = Idle::<T>::recovery();
            (end, _) = recovery.recover(self.buffered.prefix(len), found.start, end);
        }
        match self.buffered.boundary_from(end.saturating_add(self.lookahead)) {
            Some(end) => Some((end, Extent::Lookahead)),
            None if self.buffered.is_complete() => Some((len, Extent::Complete)),
            None => self.invalid_input().map(|_| (len, Extent::Unreliable)),
        }
    }

    fn check_callbacks(&self) -> Result<(), StreamError> {
        let cause = match self.window.log.first() {
            None => return Ok(()),
            Some(Misuse::ReadsAhead) => Cause::ReadsAhead { lookahead: self.lookahead },
            Some(Misuse::NeedsWholeSource) => Cause::NeedsWholeSource,
            Some(Misuse::SpanOverflow) => Cause::SpanOverflow,
        };
        let denied = self.lookahead > 0 && self.window.extent == Extent::Unreliable;
        let invalid =
            self.invalid_input().filter(|_| denied && matches!(cause, Cause::ReadsAhead { .. }));
        Err(invalid.unwrap_or(self.error(cause, self.scanner.place.start)))
    }

    /// Fails if no more input can be scanned.
    fn check_input<P: Pass>(&mut self) -> Result<(), StreamError> {
        if let Some(error) = self.invalid_input() {
            return Err(error);
        }
        if !B::GROWS && self.spare::<P>(1).is_empty() { Err(self.too_long()) } else { Ok(()) }
    }

    /// The error at the end of the buffered text, once it is known.
    fn invalid_input(&self) -> Option<StreamError> {
        let error = self.error(Cause::InvalidUtf8, self.buffered.len());
        match self.buffered.rest() {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if error.offset == 0 => {
                Some(StreamError { cause: Cause::Utf16, ..error })
            }
            [0xFE | 0xFF] if error.offset == 0 && !self.buffered.is_finished() => None,
            _ => self.buffered.is_broken().then_some(error),
        }
    }

    fn too_long(&self) -> StreamError {
        self.error(Cause::TokenTooLong { limit: self.limit() }, self.scanner.place.start)
    }

    fn error(&self, cause: Cause, at: usize) -> StreamError {
        StreamError { cause, offset: self.window.origin + at as u64 }
    }
}
