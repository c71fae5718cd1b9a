//! The part of a stream that is in memory. Text is validated once, as it arrives.
//!
//! Invariant: `valid <= filled <= buffer.len()`, and if `S` is `str`, `buffer[..valid]` is UTF-8.

use core::marker::PhantomData;

use super::Buffer;
use super::utf8::validate;
use crate::scanner::Source;

pub(super) struct Buffered<S: ?Sized, B> {
    buffer: B,
    valid: usize,
    filled: usize,
    /// Whether the bytes at `valid` can never become a character.
    broken: bool,
    finished: bool,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized, B: Buffer> Buffered<S, B> {
    pub(super) fn new(buffer: B) -> Self {
        Self { buffer, valid: 0, filled: 0, broken: false, finished: false, source: PhantomData }
    }

    /// What can be scanned.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn source(&self) -> &S {
        let bytes = &self.buffer.as_ref()[..self.valid];
        // SAFETY: only `str` calls the closure, and for `str` the invariant makes these bytes UTF-8.
        S::either(bytes, || unsafe { core::str::from_utf8_unchecked(bytes) })
    }

    /// The first `len` bytes of [`Self::source`].
    #[inline(always)]
    pub(super) fn prefix(&self, len: usize) -> &[u8] {
        &self.buffer.as_ref()[..len]
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.valid
    }

    /// What has arrived after [`Self::source`]: part of a character, or invalid text.
    pub(super) fn rest(&self) -> &[u8] {
        &self.buffer.as_ref()[self.valid..self.filled]
    }

    /// All that has arrived from `at` on.
    pub(super) fn bytes_from(&self, at: usize) -> &[u8] {
        &self.buffer.as_ref()[at..self.filled]
    }

    pub(super) fn capacity(&self) -> usize {
        self.buffer.as_ref().len()
    }

    pub(super) fn is_finished(&self) -> bool {
        self.finished
    }

    /// Whether the stream ends where [`Self::source`] does.
    pub(super) fn is_complete(&self) -> bool {
        self.finished && self.valid == self.filled
    }

    /// Whether invalid text begins where [`Self::source`] ends.
    pub(super) fn is_broken(&self) -> bool {
        self.broken || self.finished && self.valid < self.filled
    }

    /// The first boundary from `at` on, if it has arrived.
    #[inline]
    pub(super) fn boundary_from(&self, at: usize) -> Option<usize> {
        (at..self.valid + 1).find(|&at| self.source().is_boundary(at))
    }

    /// The last boundary up to `at`.
    pub(super) fn boundary_until(&self, at: usize) -> usize {
        (0..=at.min(self.valid)).rfind(|&at| self.source().is_boundary(at)).unwrap_or(0)
    }

    pub(super) fn spare(&mut self) -> &mut [u8] {
        &mut self.buffer.as_mut()[self.filled..]
    }

    /// Takes in the first `count` bytes of [`Self::spare`].
    #[track_caller]
    pub(super) fn commit(&mut self, count: usize) {
        assert!(count == 0 || !self.finished, "input was added after `finish`");
        assert!(count <= self.spare().len(), "more bytes were added than there was room for");
        self.filled += count;
        let (valid, broken) = if S::IS_TEXT { validate(self.rest()) } else { (count, false) };
        (self.valid, self.broken) = (self.valid + valid, broken);
    }

    pub(super) fn finish(&mut self) {
        self.finished = true;
    }

    /// Drops the first `count` bytes, and returns how many it has moved. A buffer that can grow then
    /// has room for as many again as it keeps, so that moving takes linear time, and `wanted` more.
    pub(super) fn discard(&mut self, count: usize, wanted: usize) -> usize {
        assert!(self.source().is_boundary(count));
        if count > 0 {
            self.buffer.as_mut().copy_within(count..self.filled, 0);
            (self.valid, self.filled) = (self.valid - count, self.filled - count);
        }
        self.buffer.grow(self.filled.saturating_mul(2).saturating_add(wanted));
        self.filled
    }
}
