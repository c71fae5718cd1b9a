//! Going through a list's tokens with their spans.

use core::iter::FusedIterator;
use core::{fmt, slice};

use super::spans::{Offsets, Spans, shifted};
use crate::scanner::Span;

/// An iterator over tokens and their spans. [`TokenList::iter`](super::TokenList::iter) makes one.
pub struct Iter<'a, T, E> {
    tokens: slice::Iter<'a, Result<T, E>>,
    /// The index of the first of `tokens`.
    index: usize,
    spans: &'a Spans,
    /// The spans from `index` on that are stored together, which saves a search for each.
    run: &'a [Offsets],
    shift: u32,
}

impl<'a, T, E> Iter<'a, T, E> {
    #[inline]
    pub(super) fn new(tokens: &'a [Result<T, E>], spans: &'a Spans) -> Self {
        Self { tokens: tokens.iter(), index: 0, spans, run: &[], shift: 0 }
    }
}

impl<'a, T, E> Iterator for Iter<'a, T, E> {
    type Item = (&'a Result<T, E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.tokens.next()?;
        if self.run.is_empty() {
            (self.run, self.shift) = self.spans.stored_from(self.index);
        }
        let (&offsets, rest) = self.run.split_first()?;
        (self.run, self.index) = (rest, self.index + 1);
        Some((token, shifted(offsets, self.shift)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.tokens.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        let n = n.min(self.tokens.len());
        self.tokens = self.tokens.as_slice()[n..].iter();
        (self.run, self.index) = (self.run.get(n..).unwrap_or(&[]), self.index + n);
        self.next()
    }
}

impl<T, E> DoubleEndedIterator for Iter<'_, T, E> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some((self.tokens.next_back()?, self.spans.get(self.index + self.tokens.len())))
    }
}

impl<T, E> ExactSizeIterator for Iter<'_, T, E> {}

impl<T, E> FusedIterator for Iter<'_, T, E> {}

impl<T, E> Clone for Iter<'_, T, E> {
    fn clone(&self) -> Self {
        Self { tokens: self.tokens.clone(), ..*self }
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Iter<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
