//! A list's spans, stored so that an edit does not have to touch those after it.
//!
//! In a plain array, each edit would add its change of length to every later span, and move them all.
//! That takes about a tenth as long as scanning them. So this is a piece table: stored spans never
//! change, and a short table of *runs* says where each range of indices is stored, and how far its
//! text has moved since. A list that was filled on one thread and never edited has no table.

use alloc::vec::Vec;
use core::ops::Range;

use crate::scanner::Span;

/// The start and the end of a span.
pub(super) type Offsets = [u32; 2];

/// The spans are copied into one run when the runs are, on average, shorter than this.
const SHORTEST_MEAN_RUN: usize = 256;

/// It does not know how many spans it has: the last run goes on for as long as there are tokens.
#[derive(Clone)]
pub(super) struct Spans {
    own: Vec<Offsets>,
    /// Buffers that other threads have filled. Those that are empty wait to be used again.
    adopted: Vec<Vec<Offsets>>,
    /// In order. [`Run::FIRST`] comes before them.
    runs: Vec<Run>,
}

#[derive(Clone, Copy, PartialEq)]
struct Run {
    /// The index in the list of its first span.
    first: usize,
    /// Which adopted buffer holds it, if not the list's own.
    buffer: Option<u32>,
    /// Where in that buffer.
    stored_at: usize,
    /// What is added to its offsets, wrapping around.
    shift: u32,
}

impl Run {
    const FIRST: Self = Self { first: 0, buffer: None, stored_at: 0, shift: 0 };
}

impl Spans {
    pub(super) const fn new() -> Self {
        Self { own: Vec::new(), adopted: Vec::new(), runs: Vec::new() }
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Span {
        if self.runs.is_empty() {
            return shifted(self.own[index], 0);
        }
        let (stored, shift) = self.stored_from(index);
        shifted(stored[0], shift)
    }

    /// The spans from `index` to the end of its run, and their shift.
    #[inline]
    pub(super) fn stored_from(&self, index: usize) -> (&[Offsets], u32) {
        let (run, end) = self.run_from(index);
        let buffer = run.buffer.map_or(&self.own, |buffer| &self.adopted[buffer as usize]);
        let stored = &buffer[run.stored_at..];
        (&stored[..stored.len().min(end - index)], run.shift)
    }

    /// The first of `indices` whose span fails `test`, given that all later ones do.
    pub(super) fn partition_point(
        &self,
        Range { mut start, mut end }: Range<usize>,
        test: impl Fn(Span) -> bool,
    ) -> usize {
        while start < end {
            let middle = start.midpoint(end);
            if test(self.get(middle)) { start = middle + 1 } else { end = middle }
        }
        start
    }

    /// The vector onto which to push spans, in a list of `len` tokens.
    #[inline]
    pub(super) fn tail(&mut self, len: usize) -> &mut Vec<Offsets> {
        let next = self.own_run(len);
        if self.run_from(len).0 != next {
            self.runs.push(next);
        }
        &mut self.own
    }

    /// Replaces the spans at `removed`, and moves the later ones by `shift`. The list then has `len`.
    #[inline]
    pub(super) fn splice(
        &mut self,
        removed: Range<usize>,
        new: &[Offsets],
        shift: u32,
        len: usize,
    ) {
        let (inserted, (after, _)) = (self.own_run(removed.start), self.run_from(removed.end));
        let from = self.runs.partition_point(|run| run.first < removed.start);
        let to = self.runs.partition_point(|run| run.first <= removed.end);
        self.own.extend_from_slice(new);
        self.runs.splice(from..to, [inserted, after]);
        for run in &mut self.runs[from + 1..] {
            run.first = run.first - removed.len() + new.len();
            run.shift = run.shift.wrapping_add(shift);
        }
        // Either limit is reached only after work in proportion to the copy.
        let stored = self.own.len() + self.adopted.iter().map(Vec::len).sum::<usize>();
        if self.runs.len() > 8 + len / SHORTEST_MEAN_RUN || stored > len + len / 4 {
            self.flatten(len);
        }
    }

    /// The spans of a list that has only ever been appended to.
    #[inline]
    pub(super) fn as_flat(&self) -> &[Offsets] {
        debug_assert!(self.runs.is_empty());
        &self.own
    }

    /// Appends the spans of `other`, which is flat, from index `from` on, to a list of `len` tokens.
    #[cfg(feature = "rayon")]
    pub(super) fn adopt(&mut self, len: usize, other: Self, from: usize) {
        let buffer = Some(self.adopted.len() as u32);
        self.runs.push(Run { first: len, buffer, stored_at: from, shift: 0 });
        self.adopted.push(other.own);
    }

    /// Takes out the memory that other threads filled before [`Self::clear`].
    #[cfg(feature = "rayon")]
    pub(super) fn take_spare(&mut self) -> Vec<Self> {
        let spare = if self.runs.is_empty() { 0 } else { self.adopted.len() };
        self.adopted.drain(spare..).map(|own| Self { own, ..Self::new() }).collect()
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.own.clear();
        self.adopted.iter_mut().for_each(Vec::clear);
        self.runs.clear();
    }

    #[inline]
    pub(super) fn shrink_to_fit(&mut self, len: usize) {
        if !self.runs.is_empty() {
            self.flatten(len);
        }
        self.own.shrink_to_fit();
        self.adopted = Vec::new();
    }

    #[inline]
    fn flatten(&mut self, len: usize) {
        let mut own = Vec::with_capacity(len);
        while own.len() < len {
            let (stored, shift) = self.stored_from(own.len());
            let stored = stored.iter().take(len - own.len());
            own.extend(stored.map(|offsets| offsets.map(|offset| offset.wrapping_add(shift))));
        }
        *self = Self { own, ..Self::new() };
    }

    /// The part from `index` on of the run that has it, and the index at which that run ends.
    #[inline]
    fn run_from(&self, index: usize) -> (Run, usize) {
        let (begun, later) = self.runs.split_at(self.runs.partition_point(|it| it.first <= index));
        let run = begun.last().unwrap_or(&Run::FIRST);
        let rest = Run { first: index, stored_at: run.stored_at + (index - run.first), ..*run };
        (rest, later.first().map_or(usize::MAX, |next| next.first))
    }

    /// A run of what is next pushed onto the list's own buffer.
    #[inline]
    fn own_run(&self, first: usize) -> Run {
        Run { first, stored_at: self.own.len(), ..Run::FIRST }
    }
}

#[inline(always)]
pub(super) fn shifted([start, end]: Offsets, shift: u32) -> Span {
    start.wrapping_add(shift) as usize..end.wrapping_add(shift) as usize
}
