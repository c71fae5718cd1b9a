//! Bringing a list up to date after its text has changed.
//!
//! The scan starts again at the first section that has read any of the changed bytes, and stops when
//! it is in step with an old section after them. The new tokens go into a list of their own, so that a
//! callback that panics leaves the old list whole.

use core::ops::Range;

use lexgen_engine::LOOK_BEHIND;

use super::TokenList;
use super::scan::{Meeting, checked_len, resume};
use crate::Lexer;
use crate::scanner::{Scanner, Source, Span};

/// Which tokens an [edit](TokenList::edit) has replaced. The two ranges start at the same index.
///
/// The tokens before them are as they were. Those after them are too, but for their indices and spans,
/// which have moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changed {
    /// The indices that the tokens which are gone had before the edit.
    pub removed: Range<usize>,
    /// The indices of the tokens that have come in their place.
    pub inserted: Range<usize>,
}

impl<T, E> TokenList<T, E> {
    /// Updates the list after the bytes `old_range` of its text were replaced by `new_len` bytes, which
    /// has made `new_text`. Only what the change can affect is scanned again.
    ///
    /// Callbacks run again for the tokens near the change, and not for the others. So what a callback
    /// does must depend only on the mode, its token's text as it leaves it, and the
    /// [bytes nearby](Self::set_callback_reach), and not on the token's offset. One that returns an
    /// error may have read any of the text after its token.
    ///
    /// # Panics
    ///
    /// If `old_range` is not within the old text, if the lengths do not add up to that of `new_text`,
    /// if the new bytes start or end inside a character, or if `new_text` is longer than
    /// [`MAX_SOURCE_LEN`](super::MAX_SOURCE_LEN). The list is then unchanged.
    #[track_caller]
    pub fn edit<'s>(&mut self, new_text: &'s T::Source, old_range: Span, new_len: usize) -> Changed
    where
        T: Lexer<'s, Error = E, Extras = ()> + PartialEq,
        E: PartialEq,
    {
        let edit = Edit::checked(self.source_len, new_text, old_range, new_len);
        let callback_reach = if T::__COMPUTES { self.settings.callback_reach } else { 0 };
        let sections = self.sections.all();
        let near = edit.old.start.saturating_sub(callback_reach);
        let first = sections.iter().position(|it| it.start.saturating_add(it.read) > near);
        let first = first.unwrap_or(sections.len().saturating_sub(1));
        let clear = edit.old.end.saturating_add(callback_reach).saturating_add(LOOK_BEHIND);
        let unaffected = sections.partition_point(|section| section.start < clear);

        let mut scanner = Scanner::<T>::new(new_text);
        if let Some(section) = sections.get(first) {
            resume(&mut scanner, edit.moved(section.start), self.sections.state(first));
        }
        let mut fresh = Self::with_settings(self.settings);
        let end = match fresh.scan_until_in_step(
            &mut scanner,
            &self.sections,
            unaffected.max(first),
            edit.shift,
        ) {
            Meeting::InStep(section) => section,
            Meeting::Ended => sections.len(),
            Meeting::Passed => {
                fresh.scan_to_end(&mut scanner, edit.text_len);
                sections.len()
            }
        };
        self.replace(first..end, fresh, &edit)
    }

    /// Puts `fresh` in the place of these `sections`.
    fn replace(&mut self, sections: Range<usize>, fresh: Self, edit: &Edit) -> Changed
    where
        Result<T, E>: PartialEq,
    {
        let first_token = |at: usize| self.sections.all().get(at).map(|it| it.first_token);
        let [start, end] = [sections.start, sections.end].map(first_token);
        let old = start.unwrap_or(self.len())..end.unwrap_or(self.len());
        let (before, after) = self.count_unchanged(old.clone(), &fresh, edit);
        let (removed, new) = (old.start + before..old.end - after, before..fresh.len() - after);
        let inserted = removed.start..removed.start + new.len();

        let len = self.len() - old.len() + fresh.len();
        self.spans.splice(removed.clone(), &fresh.spans.as_flat()[new], edit.shift as u32, len);
        self.sections.shift(sections.end, fresh.len().wrapping_sub(old.len()), edit.shift);
        self.sections.splice(sections, &fresh.sections, 0..fresh.sections.all().len(), old.start);
        self.source_len = edit.text_len;
        self.tokens.splice(old, fresh.tokens);
        Changed { removed, inserted }
    }

    /// How many of the tokens at `old` have come out the same in `fresh`, before and after the edit.
    fn count_unchanged(&self, old: Range<usize>, fresh: &Self, edit: &Edit) -> (usize, usize)
    where
        Result<T, E>: PartialEq,
    {
        let pairs = self.iter().skip(old.start).take(old.len()).zip(fresh);
        let before =
            pairs.take_while(|(old, new)| old == new && old.1.end <= edit.old.start).count();

        let pairs = old.skip(before).rev().zip(fresh.iter().skip(before).rev());
        let after = pairs.take_while(|&(index, (token, ref span))| {
            let Span { start, end } = self.spans.get(index);
            let moved = start.wrapping_add(edit.shift)..end.wrapping_add(edit.shift);
            start >= edit.old.end && moved == *span && self.tokens[index] == *token
        });
        (before, after.count())
    }
}

/// A change that fits its text.
struct Edit {
    old: Span,
    /// How far the text after it has moved, wrapping around.
    shift: usize,
    /// The length of the new text.
    text_len: usize,
}

impl Edit {
    #[track_caller]
    fn checked<S: Source + ?Sized>(old_len: usize, text: &S, old: Span, new_len: usize) -> Self {
        let text_len = checked_len(text.bytes());
        assert!(
            old.start <= old.end && old.end <= old_len,
            "`edit` was given the range {old:?}, which is not within the old text of {old_len} bytes"
        );
        assert!(
            (old_len - old.len()).checked_add(new_len) == Some(text_len),
            "`edit` was told that {new_len} bytes replace {old:?} in a text of {old_len} bytes, \
             but the new text has {text_len}"
        );
        let new = old.start..old.start + new_len;
        assert!(
            text.is_boundary(new.start) && text.is_boundary(new.end),
            "`edit` was told that the bytes {new:?} are new, which start or end inside a character"
        );
        Self { old, shift: text_len.wrapping_sub(old_len), text_len }
    }

    /// Where the old `offset` is now. One that was replaced goes to the start of the change.
    fn moved(&self, offset: usize) -> usize {
        if offset > self.old.start && offset >= self.old.end {
            offset.wrapping_add(self.shift)
        } else {
            offset.min(self.old.start)
        }
    }
}
