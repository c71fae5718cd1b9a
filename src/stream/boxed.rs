//! A stream on the heap, with copies of what the fast path reads.
//!
//! The slow path takes the stream's address, which keeps all of it in memory. With the stream in a
//! box, the copies can stay in registers for the whole of the user's loop.
//!
//! Invariant: `bytes` is empty, or part of the stream's buffer as it has been since it was copied.

#![allow(unsafe_code)]

use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;
use std::boxed::Box;
use std::vec::Vec;

use lexgen_engine::Found;

use super::Streamable;
use super::next::{Cursor, Holder};
use super::state::Stream;

pub(super) struct Boxed<T: Streamable> {
    stream: Box<Stream<T, Vec<u8>>>,
    bytes: Bytes,
    at: usize,
}

struct Bytes(NonNull<[u8]>);

// SAFETY: it stands for a shared borrow of bytes that its `Boxed` owns.
unsafe impl Send for Bytes {}
// SAFETY: as for `Send`.
unsafe impl Sync for Bytes {}

impl Bytes {
    const NONE: Self = Self(NonNull::slice_from_raw_parts(NonNull::dangling(), 0));
}

impl<T: Streamable> Boxed<T> {
    #[inline(always)]
    pub(super) fn new(stream: Stream<T, Vec<u8>>) -> Self {
        Self { stream: Box::new(stream), bytes: Bytes::NONE, at: 0 }
    }
}

impl<T: Streamable> Holder<T, Vec<u8>> for Boxed<T> {
    #[inline(always)]
    fn cursor(&mut self) -> Cursor<'_, T> {
        if self.bytes.0.len() < Cursor::<T>::LEAST {
            let Cursor { bytes, at, .. } = self.stream.cursor();
            (self.bytes, self.at) = (Bytes(bytes.into()), at);
        }
        // SAFETY: by the invariant the bytes are alive and unchanged, and `self` stays borrowed.
        let bytes = unsafe { self.bytes.0.as_ref() };
        let start_index = self.stream.scanner.place.start_index();
        Cursor { bytes, at: self.at, start_index, memory: &mut self.stream.memory }
    }

    #[inline(always)]
    fn take(&mut self, found: Found) -> super::Span {
        self.at = found.end;
        self.stream.take(found)
    }

    #[inline(always)]
    fn stream(&mut self) -> &mut Stream<T, Vec<u8>> {
        self
    }

    fn into_stream(self) -> Stream<T, Vec<u8>> {
        *self.stream
    }
}

impl<T: Streamable> Deref for Boxed<T> {
    type Target = Stream<T, Vec<u8>>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.stream
    }
}

impl<T: Streamable> DerefMut for Boxed<T> {
    /// The only way to change the buffer, so this keeps the invariant.
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        // With both reset, neither has to be kept in a register across the slow path.
        (self.bytes, self.at) = (Bytes::NONE, 0);
        &mut self.stream
    }
}
