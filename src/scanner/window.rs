//! The part of a stream that a callback may see, and a record of what it has asked for.
//!
//! A callback cannot wait for input, and its scanner's methods have no way to return an error. So a
//! use that needs more than the window holds is noted here, and the stream returns an error in place
//! of the token. Whether that happens never depends on how much input happens to have arrived.

use core::ops::Range;
use core::ptr::NonNull;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicUsize};

use super::{Sealed, Source};

/// Some text of a stream, and where in the stream it is.
pub(crate) struct Window<S: ?Sized> {
    /// A pointer, since the window outlives each text that it shows. With the text here, a scanner
    /// needs only one word for streams.
    text: NonNull<S>,
    /// The offset in the stream at which the text starts.
    pub(crate) origin: u64,
    pub(crate) extent: Extent,
    pub(crate) log: MisuseLog,
}

/// What a callback has asked for in vain. It is not generic, so that it is compiled only once.
///
/// The fields are atomic only so that a scanner stays `Send` and `Sync`.
#[derive(Default)]
pub(crate) struct MisuseLog {
    first: AtomicU8,
    failed_bumps: AtomicUsize,
}

/// What a window holds after the current token.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// Whatever has arrived, which no callback may rely on.
    Unreliable,
    /// The bytes that the user has asked for with `lookahead`.
    Lookahead,
    /// The rest of the stream.
    Complete,
}

/// What a callback has asked for that a window does not have.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Misuse {
    ReadsAhead = 1,
    NeedsWholeSource,
    SpanOverflow,
}

// SAFETY: the pointer stands for a `&S`.
#[allow(unsafe_code)]
unsafe impl<S: Source + ?Sized> Send for Window<S> {}
// SAFETY: as for `Send`.
#[allow(unsafe_code)]
unsafe impl<S: Source + ?Sized> Sync for Window<S> {}

impl<S: Source + ?Sized> Window<S> {
    pub(crate) fn new() -> Self {
        Self {
            text: <S as Sealed>::empty().into(),
            origin: 0,
            extent: Extent::Unreliable,
            log: MisuseLog::default(),
        }
    }

    /// Only an `Input` may call this.
    #[inline(always)]
    pub(super) fn show<'a>(&'a mut self, text: &'a S) -> &'a Self {
        self.text = text.into();
        self
    }

    /// Only an `Input` may call this.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn text(&self) -> &S {
        // SAFETY: an `Input` gets a window only from `show`, which borrows the text for as long as
        // the `Input` can borrow the window.
        unsafe { self.text.as_ref() }
    }

    /// The offsets in the stream of these positions in the text.
    #[inline(always)]
    pub(crate) fn span(&self, range: Range<usize>) -> Range<u64> {
        self.origin + range.start as u64..self.origin + range.end as u64
    }

    #[inline(always)]
    pub(super) fn span_for_callback(&self, range: Range<usize>) -> Range<usize> {
        let span = self.span(range);
        self.log.narrow(span.start)..self.log.narrow(span.end)
    }

    /// The text, for a callback that reads past its token.
    #[inline(always)]
    pub(super) fn read_ahead(&self) -> &S {
        if matches!(self.extent, Extent::Unreliable) {
            self.log.report(Misuse::ReadsAhead);
        }
        self.text()
    }

    /// Notes that the scanner moves on to `end`, and returns whether a token can end there.
    #[cold]
    pub(super) fn advance_to(&self, end: usize) -> bool {
        let text = self.read_ahead();
        if matches!(self.extent, Extent::Lookahead) && end >= text.bytes().len() {
            self.log.report(Misuse::ReadsAhead);
        }
        text.is_boundary(end)
    }
}

impl MisuseLog {
    /// An offset in the stream as one of a span.
    #[inline(always)]
    fn narrow(&self, offset: u64) -> usize {
        if offset > usize::MAX as u64 {
            self.report(Misuse::SpanOverflow);
            return usize::MAX;
        }
        offset as usize
    }

    /// # Panics
    ///
    /// If the callback keeps trying, as one does that bumps until it sees some text.
    #[cold]
    pub(super) fn reports_failed_bump(&self) -> bool {
        let failed = self.failed_bumps.load(Relaxed);
        assert!(
            failed < usize::from(u16::MAX),
            "a callback keeps bumping past the buffered part of a stream; raise `lookahead`"
        );
        self.failed_bumps.store(failed + 1, Relaxed);
        self.is_misused()
    }

    /// Only the first misuse is kept, since later ones may follow from it.
    #[cold]
    pub(crate) fn report(&self, misuse: Misuse) {
        if !self.is_misused() {
            self.first.store(misuse as u8, Relaxed);
        }
    }

    #[inline(always)]
    pub(crate) fn is_misused(&self) -> bool {
        self.first.load(Relaxed) != 0
    }

    pub(crate) fn first(&self) -> Option<Misuse> {
        let all = [Misuse::ReadsAhead, Misuse::NeedsWholeSource, Misuse::SpanOverflow];
        all.into_iter().find(|&misuse| misuse as u8 == self.first.load(Relaxed))
    }
}
