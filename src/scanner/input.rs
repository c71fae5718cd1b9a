//! The text that a scanner reads: a whole source, or the window that a stream shows to a callback.
//!
//! In a window, offsets have another origin and the end of the text is not the end of the input. The
//! fields are private, so that no method of the scanner can forget that.
//!
//! Scanning in memory does not pay for it. With a window, the whole source is empty, so `next`, `slice`
//! and `bump` fail a bounds check that they make anyway, and look at the window only then.

use core::ops::Range;
use core::ptr;

use super::{Misuse, Sealed, Source, Window};

/// A range of byte offsets into the source.
pub type Span = Range<usize>;

pub(crate) struct Input<'s, S: ?Sized> {
    whole: &'s S,
    window: Option<&'s Window<S>>,
}

impl<'s, S: Source + ?Sized> Input<'s, S> {
    #[inline(always)]
    pub(crate) fn whole(source: &'s S) -> Self {
        Self { whole: source, window: None }
    }

    /// The input of a scanner that sees `text` through `window`, and that window.
    #[inline(always)]
    pub(crate) fn in_window(window: &'s mut Window<S>, text: &'s S) -> (Self, &'s Window<S>) {
        let window = window.show(text);
        (Self { whole: Sealed::empty(), window: Some(window) }, window)
    }

    /// What the fast path may scan. In a window, nothing.
    #[inline(always)]
    pub(crate) fn scannable(self) -> &'s [u8] {
        self.whole.bytes()
    }

    #[inline(always)]
    pub(super) fn window(self) -> Option<&'s Window<S>> {
        self.window
    }

    /// All the text that positions refer to, which is not to be handed to the user.
    #[inline(always)]
    pub(super) fn visible(self) -> &'s S {
        self.window.map_or(self.whole, Window::text)
    }

    #[inline(always)]
    pub(super) fn whole_length(self) -> Option<usize> {
        self.window.is_none().then_some(self.whole.bytes().len())
    }

    /// The whole source, for a use that a stream cannot allow.
    #[inline]
    pub(crate) fn seekable(self) -> Option<&'s S> {
        let Some(window) = self.window else { return Some(self.whole) };
        window.log.report(Misuse::NeedsWholeSource);
        None
    }

    #[inline]
    pub(super) fn source(self) -> &'s S {
        self.seekable().unwrap_or_else(|| self.visible())
    }

    /// The offsets that the user sees for these positions.
    #[inline(always)]
    pub(super) fn span(self, range: Range<usize>) -> Span {
        match self.window {
            None => range,
            Some(window) => window.span_for_callback(range),
        }
    }

    #[inline(always)]
    pub(super) fn slice(self, range: Range<usize>) -> &'s S {
        match self.whole.inner_slice(range.start, range.end) {
            Some(slice) => slice,
            None => slice_at_edge(self.visible(), range),
        }
    }

    /// The text from `at` on.
    #[inline]
    pub(super) fn rest(self, at: usize) -> &'s S {
        let text = self.window.map_or(self.whole, Window::read_ahead);
        &text[at..text.bytes().len()]
    }

    #[inline]
    pub(super) fn is_boundary(self, at: usize) -> bool {
        self.visible().is_boundary(at)
    }

    /// Whether the current token can be made longer, to end at `end`.
    #[inline]
    pub(super) fn can_advance_to(self, end: usize) -> bool {
        self.whole.is_boundary(end) || self.window.is_some_and(|window| window.advance_to(end))
    }

    /// Whether a `bump` that has failed need not panic, because the stream will return an error.
    #[inline]
    pub(super) fn reports_failed_bump(self) -> bool {
        self.window.is_some_and(|window| window.log.reports_failed_bump())
    }

    #[inline(always)]
    pub(crate) fn is_in(self, window: &Window<S>) -> bool {
        self.window.is_some_and(|own| ptr::eq(own, window))
    }

    #[inline(always)]
    pub(super) fn is_same(self, other: Self) -> bool {
        match other.window {
            None => self.window.is_none() && ptr::eq(self.whole, other.whole),
            Some(window) => self.is_in(window),
        }
    }
}

#[cold]
fn slice_at_edge<S: Source + ?Sized>(text: &S, range: Range<usize>) -> &S {
    &text[range]
}

impl<S: ?Sized> Copy for Input<'_, S> {}

impl<S: ?Sized> Clone for Input<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}
