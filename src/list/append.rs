//! Appends to two vectors at once, with one test for room and their lengths in a register.

#![allow(unsafe_code)]

use alloc::vec::Vec;

/// The vectors take their new lengths when this is dropped, also after a panic.
pub(super) struct Appender<'a, A, B> {
    vectors: (&'a mut Vec<A>, &'a mut Vec<B>),
    /// Where the spare capacity of each starts.
    spare: (*mut A, *mut B),
    /// How many pairs have been written there, which is at most `room`.
    count: usize,
    room: usize,
}

impl<'a, A, B> Appender<'a, A, B> {
    /// An appender with room for at least one pair.
    #[inline(always)]
    pub(super) fn new(first: &'a mut Vec<A>, second: &'a mut Vec<B>) -> Self {
        first.reserve(1);
        second.reserve(1);
        let (a, b) = (first.spare_capacity_mut(), second.spare_capacity_mut());
        let (room, spare) = (a.len().min(b.len()), (a.as_mut_ptr().cast(), b.as_mut_ptr().cast()));
        Self { vectors: (first, second), spare, count: 0, room }
    }

    #[inline(always)]
    pub(super) fn room(&self) -> usize {
        self.room - self.count
    }

    /// # Panics
    ///
    /// If there is no room.
    #[inline(always)]
    pub(super) fn push(&mut self, a: A, b: B) {
        assert!(self.count < self.room);
        // SAFETY: both places are in the spare capacity of vectors that nothing else can reach.
        unsafe {
            self.spare.0.add(self.count).write(a);
            self.spare.1.add(self.count).write(b);
        }
        self.count += 1;
    }
}

impl<A, B> Drop for Appender<'_, A, B> {
    #[inline(always)]
    fn drop(&mut self) {
        let (first, second) = &mut self.vectors;
        // SAFETY: `push` has written the first `count` places of each spare capacity.
        unsafe {
            first.set_len(first.len() + self.count);
            second.set_len(second.len() + self.count);
        }
    }
}
