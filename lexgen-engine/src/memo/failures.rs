//! Steps the sets of failed states through the text.

use lexgen_format::text::Text;

use crate::Tables;

const BITS: usize = usize::BITS as usize;
/// An attempt that starts at most this far before the failed states reads on until it meets them.
const WITHIN_REACH: usize = 64;

/// A [`Memo`](super::Memo) whose sets are slices, so that users do not compile this code.
pub(crate) struct Failures<'a> {
    pub(crate) horizon: &'a mut usize,
    /// Where `near` and `far` hold. `far` is empty or further on.
    pub(crate) at: &'a mut [usize; 2],
    pub(crate) near: &'a mut [usize],
    pub(super) far: &'a mut [usize],
    pub(super) spare: &'a mut [usize],
}

impl Failures<'_> {
    /// Makes `near` useful to an attempt from `start`, wherever the last one was.
    pub(crate) fn move_to(&mut self, tables: &Tables, text: Text, start: usize) {
        let distance = self.at[0].saturating_sub(start);
        if distance > WITHIN_REACH {
            // States cannot be stepped backwards, so `near` starts afresh and becomes `far`. The old
            // `far` joins it unless that costs much more than the text that is scanned again.
            if self.at[1] <= self.at[0].saturating_add(distance.saturating_mul(4)) {
                self.catch_up(tables, text, self.at[1]);
            }
            self.far.copy_from_slice(self.near);
            self.near.fill(0);
            *self.at = [start, self.at[0]];
        }
        self.catch_up(tables, text, start);
    }

    /// Steps `near` forward to `start`, unless it is there or beyond.
    pub(super) fn catch_up(&mut self, tables: &Tables, text: Text, start: usize) {
        if start >= *self.horizon {
            self.near.fill(0);
            self.far.fill(0);
            *self.at = [start; 2];
        }
        while self.at[0] < start {
            let [at, far_at] = *self.at;
            if is_empty(self.near) {
                self.at[0] = if far_at > at { start.min(far_at) } else { start };
            } else {
                let (class, length) = tables.symbol(text, at);
                self.at[0] += length;
                step_all(tables, [self.near, self.spare], class, text, at + length);
            }
            if self.at[0] == far_at {
                unite(self.near, self.far);
                self.far.fill(0);
            }
        }
        if is_empty(self.near) && is_empty(self.far) {
            *self.horizon = 0;
        }
    }

    /// Steps a copy of `near` beside an attempt, over a symbol of `class` that ends at `after`.
    pub(crate) fn step(
        &mut self,
        states: &mut [usize],
        tables: &Tables,
        class: usize,
        text: Text,
        after: usize,
    ) {
        step_all(tables, [states, self.spare], class, text, after);
        if after == self.at[1] {
            unite(states, self.far);
        }
    }

    /// Notes that `states` fail at `at`, as an attempt has shown that read up to `reached`.
    pub(crate) fn record(&mut self, states: &[usize], at: usize, reached: usize) {
        self.near.copy_from_slice(states);
        self.at[0] = at;
        if self.at[1] <= at {
            self.far.fill(0);
        }
        *self.horizon = (*self.horizon).max(reached + 1);
    }
}

#[inline]
pub(crate) fn contains(set: &[usize], state: u16) -> bool {
    set[usize::from(state) / BITS] >> (usize::from(state) % BITS) & 1 != 0
}

#[inline]
pub(crate) fn insert(set: &mut [usize], state: u16) {
    set[usize::from(state) / BITS] |= 1 << (usize::from(state) % BITS);
}

fn is_empty(set: &[usize]) -> bool {
    set.iter().all(|&word| word == 0)
}

fn unite(set: &mut [usize], other: &[usize]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// Steps each state of `set` over a symbol of `class` that ends at `after`. `spare` is left empty.
#[inline]
fn step_all(
    tables: &Tables,
    [set, spare]: [&mut [usize]; 2],
    class: usize,
    text: Text,
    after: usize,
) {
    for (index, word) in set.iter_mut().enumerate() {
        while *word != 0 {
            let state = index * BITS + word.trailing_zeros() as usize;
            *word &= *word - 1;
            let next = tables.step(state as u16, class, text, after);
            if next < tables.overruns {
                insert(spare, next);
            }
        }
    }
    set.swap_with_slice(spare);
}
