//! Scanning into a list, a section at a time: to the end, or until in step with another scan.
//!
//! Two scans are *in step* when they are at the same place in the same state. From there on they find
//! the same tokens, so only one of them has to go on.

use alloc::vec::Vec;

use lexgen_engine::Measuring;

use super::fill::fill;
use super::sections::Sections;
use super::{MAX_SOURCE_LEN, TokenList};
use crate::Lexer;
use crate::scanner::{Scanner, Sealed};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A new list of all the remaining tokens.
    ///
    /// # Panics
    ///
    /// If the source is longer than [`MAX_SOURCE_LEN`].
    #[must_use]
    #[track_caller]
    pub fn tokenize(&mut self) -> TokenList<T, T::Error> {
        let mut list = TokenList::new();
        self.tokenize_into(&mut list);
        list
    }

    /// Appends all the remaining tokens to `list`.
    ///
    /// The tokens, the callbacks that run and the scanner's final state are those of calling `next`
    /// until it returns `None`. If `list` has the tokens of other texts already, its methods that
    /// take byte offsets now refer to this one.
    ///
    /// # Panics
    ///
    /// If the source is longer than [`MAX_SOURCE_LEN`]. The scanner and the list are then unchanged.
    #[track_caller]
    pub fn tokenize_into(&mut self, list: &mut TokenList<T, T::Error>) {
        if let Some(len) = list.begin_text(self) {
            list.scan_to_end(self, len);
        }
    }
}

impl<'s, T: Lexer<'s, Error = E>, E> TokenList<T, E> {
    /// Prepares for the tokens of `scanner`, and returns the length of its source. In a stream's
    /// callback there is no such thing, and the stream will return an error.
    #[track_caller]
    pub(super) fn begin_text(&mut self, scanner: &Scanner<'s, T>) -> Option<usize> {
        self.source_len = checked_len(scanner.input.seekable()?.bytes());
        self.sections.clear();
        Some(self.source_len)
    }

    /// Adds all the remaining tokens of a source of `len` bytes.
    pub(super) fn scan_to_end(&mut self, scanner: &mut Scanner<'s, T>, len: usize) {
        while self.scan_section(scanner, self.section_end(scanner), len) {}
    }

    /// Where a section of the usual length ends that starts now.
    pub(super) fn section_end(&self, scanner: &Scanner<'s, T>) -> usize {
        scanner.place.end.saturating_add(self.settings.section_len)
    }

    /// Adds a section that ends at `until` or soon after, and returns whether more may follow.
    /// Memory is reserved for a scan that stops at `goal`.
    pub(super) fn scan_section(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        until: usize,
        goal: usize,
    ) -> bool {
        let (first_token, start) = (self.tokens.len(), scanner.place.end);
        scanner.place.save_state(self.sections.begin(first_token, start));

        let first = self.sections.all()[0];
        let progress = Progress {
            tokens: first_token - first.first_token,
            bytes: start.saturating_sub(first.start),
            next_bytes: until.min(goal).saturating_sub(start),
            bytes_left: goal.saturating_sub(start),
        };
        let spans = self.spans.tail(first_token);
        progress.reserve(&mut self.tokens);
        progress.reserve(spans);

        let mut reach = 0;
        let more = fill(scanner, until, &mut self.tokens, spans, &mut reach);
        let unreported = Measuring::unreported::<T::__Automaton>();
        self.sections.end(reach.max(scanner.place.end).saturating_add(unreported));
        more
    }

    /// Scans until it is in step with a section of `other` from number `from` on, and returns that
    /// section's number. Their text has moved by `shift`, wrapping around.
    pub(super) fn scan_until_in_step(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        other: &Sections,
        from: usize,
        shift: usize,
    ) -> Meeting {
        let mut state = Vec::new();
        for (index, section) in other.all().iter().enumerate().skip(from) {
            let target = section.start.wrapping_add(shift);
            while scanner.place.end < target {
                // Ending right at the target leaves no sliver of a section before it.
                let usual = self.section_end(scanner);
                let is_near = target.saturating_sub(usual) < self.settings.section_len / 2;
                if !self.scan_section(scanner, if is_near { target } else { usual }, target) {
                    return Meeting::Ended;
                }
            }
            if scanner.place.end == target {
                state.clear();
                scanner.place.save_state(&mut state);
                if state == other.state(index) {
                    return Meeting::InStep(index);
                }
            }
        }
        Meeting::Passed
    }
}

/// What comes of [`TokenList::scan_until_in_step`].
pub(super) enum Meeting {
    /// The scanner is at the start of the other scan's section with this number, and in its state.
    InStep(usize),
    /// It has passed all the other's sections.
    Passed,
    /// It has returned its last token.
    Ended,
}

/// Puts `scanner` at `start`, in a state that has been saved.
pub(super) fn resume<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, start: usize, state: &[u8]) {
    scanner.seek(start);
    scanner.place.restore_state(state);
}

#[track_caller]
pub(super) fn checked_len(source: &[u8]) -> usize {
    let len = source.len();
    assert!(
        u32::try_from(len).is_ok(),
        "a `TokenList` takes a source of at most {MAX_SOURCE_LEN} bytes, and this one has {len}; \
         iterate over the scanner instead"
    );
    len
}

/// How far a scan has got, from which its number of tokens is estimated.
#[derive(Clone, Copy)]
struct Progress {
    tokens: usize,
    bytes: usize,
    /// The length of the next section.
    next_bytes: usize,
    bytes_left: usize,
}

impl Progress {
    /// Makes room for the next section. Doubling alone would leave up to half of the memory unused.
    #[inline]
    fn reserve<Item>(self, items: &mut Vec<Item>) {
        if items.capacity() - items.len() <= self.next_bytes {
            items.reserve_exact(self.growth(items.len()));
        }
    }

    #[inline]
    fn growth(self, len: usize) -> usize {
        let expected = self.tokens as u64 * self.bytes_left as u64 / self.bytes.max(1) as u64;
        // The start of a text may be unlike the rest, so the estimate is trusted only so far.
        let trusted = (expected + expected / 32).min(3 * len as u64) as usize;
        trusted.max(len / 8) + self.next_bytes + 1
    }
}
