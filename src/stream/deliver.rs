//! Runs a match's action, on a scanner that has a window on the buffer.

use core::ptr;

use lexgen_engine::{Found, Masking, Memory, Running};
use lexgen_format::code::SKIP;

use super::state::{Idle, Pending, Stream};
use super::{Buffer, Item, Span, Step, Streamable};
use crate::scanner::{Input, MaskingOf, Misuse, Scanner, Sealed, Window};

impl<T: Streamable, B: Buffer> Stream<T, B> {
    /// The step for a match that is no plain token, or for no match. `None` goes on scanning.
    #[inline(always)]
    pub(super) fn deliver(&mut self, found: Found) -> Option<Step<(Item<'_, T>, Span)>> {
        let text = match self.lookahead {
            0 => self.buffered.source(),
            _ => {
                let len = self.look_ahead(found.code)?;
                &self.buffered.source()[0..len]
            }
        };
        let ended = found.code > SKIP && found.start == self.buffered.len();
        let Self { window, scanner, fence, .. } = self;
        let (input, window) = Input::in_window(window, text);

        let mut loan = Loan::<T>::new(scanner, input, window, fence);
        let item =
            if ended { loan.scanner.end_of_input() } else { loan.scanner.act_and_record(found) };
        let allowed = loan.take_back();
        core::mem::forget(loan);

        let place = &mut scanner.place;
        if !allowed {
            (place.start, place.end, *fence) = (found.start, found.end, found.end);
            return None;
        }
        if place.end > *fence {
            *fence = place.end;
        }
        match item {
            Some(item) => Some(Step::Token((item, window.span(place.range())))),
            None => ended.then_some(Step::End),
        }
    }

    /// How much of the buffer the action of `code` is shown. With `None`, there is none to run yet.
    #[inline(never)]
    fn look_ahead(&mut self, code: u32) -> Option<usize> {
        let found = Found { code, start: self.scanner.place.start, end: self.scanner.place.end };
        if found.code == SKIP {
            return None;
        }
        let Some((len, extent)) = self.window_for(found) else {
            self.pending = Pending::Action { code: found.code, length: found.end - found.start };
            self.wait_at(found.start);
            return None;
        };
        self.window.extent = extent;
        Some(len)
    }
}

/// A stream's scanner, while it borrows the buffer. It is dropped only if a callback panics.
struct Loan<'a, 'l, T: Streamable> {
    scanner: &'l mut Scanner<'a, T::Token<'a>>,
    window: &'a Window<T::Source>,
    fence: &'l mut usize,
}

impl<'a, 'l, T: Streamable> Loan<'a, 'l, T> {
    /// The scanner stays where it is, as moving its modes and extras would cost more than the token.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn new(
        idle: &'l mut Idle<T>,
        input: Input<'a, T::Source>,
        window: &'a Window<T::Source>,
        fence: &'l mut usize,
    ) -> Self {
        // SAFETY: the two types differ only in a lifetime, and `Streamable` keeps that out of every
        // field but `input` and `ahead`, which is empty while `input` is a window. Every loan ends in
        // `take_back`, which makes both `'static` again before `idle` can be used.
        let scanner = unsafe { &mut *ptr::from_mut(idle).cast::<Scanner<'a, T::Token<'a>>>() };
        // What an earlier callback has learnt was about positions that may since have moved.
        (scanner.input, scanner.memory) = (input, Memory::EMPTY);
        Self { scanner, window, fence }
    }

    /// Ends the borrow, and returns whether the action has done only what a stream allows.
    #[inline(always)]
    fn take_back(&mut self) -> bool {
        let input = core::mem::replace(&mut self.scanner.input, Input::whole(Sealed::empty()));
        self.scanner.running = Running::NONE;
        if !input.is_in(self.window) {
            (self.scanner.place.start, self.scanner.place.end) = (0, 0);
            self.scanner.ahead = MaskingOf::<T::Token<'a>>::empty();
            self.window.log.report(Misuse::NeedsWholeSource);
        }
        !self.window.log.is_misused()
    }
}

impl<T: Streamable> Drop for Loan<'_, '_, T> {
    fn drop(&mut self) {
        self.take_back();
        *self.fence = self.scanner.place.end;
    }
}
