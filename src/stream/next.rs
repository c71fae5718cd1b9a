//! One call of `next_token`. Nearly every token takes the same fast path as in memory.

use core::ops::Range;

use lexgen_engine::vector::{Lanes, Vector};
use lexgen_engine::{Automaton, Found, Pass};
use lexgen_format::code::{CAREFUL, SKIP};

use super::state::{Idle, Stream};
use super::{Buffer, Item, Span, Step, StreamError, Streamable};
use crate::Lexer;

pub(super) type Spanned<'a, T> = Step<(Item<'a, T>, Span)>;

/// The [`Pass`] over bytes that more may follow.
pub(super) enum Partial {}

impl Pass for Partial {
    const STREAM: bool = true;
}

/// Where more input comes from.
pub(super) trait Supply<T: Streamable, B> {
    type Error: From<StreamError>;

    /// Adds input to `stream` or finishes it, and returns whether it has.
    fn supply<P: Pass>(&mut self, stream: &mut Stream<T, B>) -> Result<bool, Self::Error>;
}

/// What the fast path scans.
pub(super) struct Cursor<'a, T: Streamable> {
    pub(super) bytes: &'a [u8],
    pub(super) at: usize,
    pub(super) start_index: u8,
    pub(super) memory: &'a mut <T::__Automaton as Automaton>::Memory,
}

impl<T: Streamable> Cursor<'_, T> {
    /// Fewer bytes are left to the slow path, so that no vector load has to allow for them.
    pub(super) const LEAST: usize = Vector::COUNT;
}

/// A stream, or what owns one.
pub(super) trait Holder<T: Streamable, B: Buffer>: Sized {
    fn cursor(&mut self) -> Cursor<'_, T>;

    /// Makes `found` the current token.
    fn take(&mut self, found: Found) -> Span;

    fn stream(&mut self) -> &mut Stream<T, B>;

    fn into_stream(self) -> Stream<T, B>;

    #[inline(always)]
    #[allow(unsafe_code)]
    fn next<'a, P: Pass, S: Supply<T, B>>(
        &'a mut self,
        supply: &mut S,
    ) -> Result<Spanned<'a, T>, S::Error>
    where
        T: 'a,
        B: 'a,
    {
        loop {
            if const { Idle::<T>::KEEPS_HISTORY } {
                // SAFETY: as for the reborrow below.
                let stream: &'a mut Stream<T, B> =
                    unsafe { &mut *core::ptr::from_mut(self.stream()) };
                match stream.step_with_history::<P, S>(supply)? {
                    Some(step) => return Ok(step),
                    None => continue,
                }
            }
            let Cursor { bytes, at, start_index, memory } = self.cursor();
            let found = if bytes.len() < Cursor::<T>::LEAST {
                P::cold();
                Found { code: CAREFUL, start: at, end: at }
            } else {
                T::__Automaton::find::<P>(bytes, at, start_index, memory)
            };
            let is_certain = Stream::<T, B>::is_certain(found, bytes.len());
            if is_certain && let Some(token) = T::Token::<'a>::__plain(found.code) {
                return Ok(Step::Token((Ok(token), self.take(found))));
            }
            // SAFETY: this is a reborrow, which the borrow checker would hold for all of `'a` even
            // where the loop goes on. It goes on only when no step has been returned, and no borrow
            // for `'a` can be left in the stream, whose type is the same for every `'a`.
            let stream: &'a mut Stream<T, B> = unsafe { &mut *core::ptr::from_mut(self.stream()) };
            let step = if T::Token::<'a>::__ACTS && is_certain && found.code <= SKIP {
                stream.take(found);
                stream.deliver(found)
            } else {
                stream.finish::<P, S>(found.code, found.start..found.end, supply)?
            };
            if let Some(step) = step {
                return Ok(step);
            }
        }
    }
}

impl<T: Streamable, B: Buffer> Holder<T, B> for Stream<T, B> {
    #[inline(always)]
    fn cursor(&mut self) -> Cursor<'_, T> {
        Cursor {
            bytes: self.buffered.prefix(self.fence),
            at: self.scanner.place.end,
            start_index: self.scanner.place.start_index(),
            memory: &mut self.memory,
        }
    }

    #[inline(always)]
    fn take(&mut self, found: Found) -> Span {
        (self.scanner.place.start, self.scanner.place.end) = (found.start, found.end);
        self.span()
    }

    #[inline(always)]
    fn stream(&mut self) -> &mut Self {
        self
    }

    fn into_stream(self) -> Self {
        self
    }
}

impl<T: Streamable, B: Buffer> Stream<T, B> {
    /// The step for what the fast path has left, if it comes to one. A whole `Found` would be passed
    /// in memory, and slow the fast path.
    #[cold]
    #[inline(never)]
    fn finish<P: Pass, S: Supply<T, B>>(
        &mut self,
        code: u32,
        Range { start, end }: Range<usize>,
        supply: &mut S,
    ) -> Result<Option<Spanned<'_, T>>, S::Error> {
        let Some(found) = self.wait_for_token::<P, S>(Found { code, start, end }, supply)? else {
            return Ok(Some(Step::NeedInput));
        };
        let span = self.take(found);
        Ok(match T::Token::__plain(found.code) {
            Some(token) => Some(Step::Token((Ok(token), span))),
            None => self.deliver(found),
        })
    }

    /// Whether `found` ends so far from the end of these `len` bytes that more would not change it.
    #[inline(always)]
    pub(super) fn is_certain(found: Found, len: usize) -> bool {
        found.end + T::__Automaton::TABLES.margin < len
    }
}
