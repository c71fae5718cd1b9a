//! Finds the first occurrence of an `until` rule's closer.
//!
//! A closer can contain text from the opener, as `]{level}]` does, so the input decides how long it
//! is and what it looks like. Comparing it at each position would be quadratic on `]=====...`, and
//! the tables of Knuth-Morris-Pratt would need a heap. This is the two-way algorithm of Crochemore
//! and Perrin (1991), which takes linear time and constant space. Between candidates it skips ahead
//! with a vector search for one byte.

use core::cmp::Ordering;
use core::ops::Range;

use crate::groups::{Group, TaggedDfa};
use crate::text::{NeedsInput, Text};

/// How many times a closer can refer to a group.
pub const MOST_GROUPS: usize = 4;

/// Where the groups that a closer refers to start and end, counted from the token's start.
type Groups = [(usize, usize); MOST_GROUPS];

/// The text of an `until`. With its groups filled in, it is not empty.
#[derive(Clone, Copy, Debug)]
pub struct Template<'a> {
    /// Literal texts. A group's text comes between each two.
    pub texts: &'a [&'a [u8]],
    /// Those groups of the opener, in order.
    pub groups: &'a [Group],
    /// What finds them.
    pub dfa: TaggedDfa<'a>,
    /// Whether the case of ASCII letters is ignored.
    pub ignores_case: bool,
}

impl Template<'_> {
    /// A group that takes no part in the match is empty.
    fn groups_in(&self, opener: &[u8]) -> Groups {
        let wanted =
            core::array::from_fn(|index| self.groups.get(index).map_or(Group::EMPTY, |&it| it));
        self.dfa.find(opener, wanted).map(|range| range.map_or((0, 0), |it| (it.start, it.end)))
    }
}

/// How far the search for a closer has got. It can stop where the input does, and resume.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    groups: Groups,
    length: usize,
    /// The closer is compared from here to its end first, and then from here back to its start.
    cut: usize,
    /// How far to move on when only the part before the cut differs.
    shift: usize,
    /// How many of the closer's first bytes are known to match after such a move.
    overlap: usize,
    /// Where the closer is to be tried next, counted from the token's start.
    offset: usize,
    /// How many of its first bytes are known to match there.
    matched: usize,
}

impl Search {
    /// A search from the end of `opener`.
    pub fn new(template: &Template, text: Text, opener: Range<usize>) -> Self {
        let groups = template.groups_in(text.read(opener.clone()));
        let closer = Closer::new(template, &groups, text, opener.start);
        let length = closer.pieces.iter().map(|piece| piece.len()).sum();
        let suffixes = [Ordering::Less, Ordering::Greater];
        let [first, second] = suffixes.map(|order| closer.greatest_suffix(length, order));
        let (cut, period) = first.max(second);
        let is_periodic =
            cut + period <= length && (0..cut).all(|at| closer.at(at) == closer.at(at + period));
        let (shift, overlap) = match is_periodic {
            true => (period, length - period),
            false => (cut.max(length.saturating_sub(cut)) + 1, 0),
        };
        Self { groups, length, cut, shift, overlap, offset: opener.len(), matched: 0 }
    }

    /// Goes on with the token at `start`, and returns its length up to the end of the closer, or
    /// `None` if the input ends first.
    ///
    /// `find` returns the first position from its second argument on that holds one of two bytes,
    /// or the end.
    pub fn resume(
        &mut self,
        template: &Template,
        text: Text,
        start: usize,
        find: impl Fn(&[u8], usize, [u8; 2]) -> usize,
    ) -> Result<Option<usize>, NeedsInput> {
        let closer = Closer::new(template, &self.groups, text, start);
        let Self { length, cut, .. } = *self;
        let first = closer.at(cut);
        let firsts = [first, if closer.ignores_case { first.to_ascii_uppercase() } else { first }];
        loop {
            let mut at = start + self.offset;
            if self.matched == 0 && at + cut < text.end() {
                at = text.search(at + cut, |bytes, at| find(bytes, at, firsts)) - cut;
                self.offset = at - start;
            }
            if text.ends_at(at + length - 1)? {
                return Ok(None);
            }
            let differs = |&index: &usize| {
                text.get(at + index).map(|byte| closer.fold(byte)) != Some(closer.at(index))
            };
            if let Some(index) = (cut.max(self.matched)..length).find(differs) {
                (self.offset, self.matched) = (self.offset + index - cut + 1, 0);
            } else if (self.matched..cut).rfind(differs).is_some() {
                (self.offset, self.matched) = (self.offset + self.shift, self.overlap);
            } else {
                return Ok(Some(self.offset + length));
            }
        }
    }
}

/// A template with its groups filled in. The pieces are not joined, since that would need a heap.
struct Closer<'a> {
    pieces: [&'a [u8]; 2 * MOST_GROUPS + 1],
    ignores_case: bool,
}

impl<'a> Closer<'a> {
    fn new(template: &Template<'a>, groups: &Groups, text: Text<'a>, start: usize) -> Self {
        let mut pieces = [&[][..]; 2 * MOST_GROUPS + 1];
        for (index, literal) in template.texts.iter().enumerate() {
            pieces[2 * index] = literal;
            if index > 0 {
                let (from, to) = groups[index - 1];
                pieces[2 * index - 1] = text.needle(start + from..start + to);
            }
        }
        Self { pieces, ignores_case: template.ignores_case }
    }

    #[inline]
    fn fold(&self, byte: u8) -> u8 {
        if self.ignores_case { byte.to_ascii_lowercase() } else { byte }
    }

    #[inline]
    fn at(&self, mut index: usize) -> u8 {
        for piece in &self.pieces {
            match piece.get(index) {
                Some(&byte) => return self.fold(byte),
                None => index -= piece.len(),
            }
        }
        0
    }

    /// Where the suffix that sorts last starts, and its period. With `Ordering::Greater` as
    /// `smaller`, the alphabet is reversed.
    fn greatest_suffix(&self, length: usize, smaller: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut equal, mut period) = (0, 1, 0, 1);
        while rival + equal < length {
            match self.at(rival + equal).cmp(&self.at(best + equal)) {
                Ordering::Equal if equal + 1 < period => equal += 1,
                Ordering::Equal => (rival, equal) = (rival + period, 0),
                order if order == smaller => {
                    (rival, equal) = (rival + equal + 1, 0);
                    period = rival - best;
                }
                _ => (best, rival, equal, period) = (rival, rival + 1, 0, 1),
            }
        }
        (best, period)
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use core::cell::Cell;
    use std::vec::Vec;

    use super::*;
    use crate::groups::Bound;

    /// The end of the first `closer` in `body`, which arrives `step` bytes at a time, and the reads.
    fn search(closer: &[u8], body: &[u8], step: usize) -> (Option<usize>, usize) {
        let (input, reads) = ([closer, body].concat(), Cell::new(0));
        let opened = closer.len();
        let middle = opened / 2;
        let template = &Template {
            texts: &[&closer[..middle], &[]],
            groups: &[Group(Bound::FromStart(middle), Bound::FromEnd(0))],
            dfa: TaggedDfa::NONE,
            ignores_case: false,
        };
        let mut search = Search::new(template, Text::new(&input, true, &reads), 0..opened);
        let find = |bytes: &[u8], at: usize, wanted: [u8; 2]| {
            at + bytes[at..].iter().take_while(|byte| !wanted.contains(byte)).count()
        };
        let found = (opened..).step_by(step).find_map(|arrived| {
            let text = Text::new(&input[..arrived.min(input.len())], arrived > input.len(), &reads);
            search.resume(template, text, 0, find).ok()
        });
        (found.unwrap().map(|end| end - opened), reads.get())
    }

    fn texts(longest: usize) -> impl Iterator<Item = Vec<u8>> {
        let spell = |number: usize| {
            (0..number.ilog2()).map(|bit| b'a' + (number >> bit & 1) as u8).collect()
        };
        (2..2 << longest).map(spell)
    }

    #[test]
    fn agrees_with_a_plain_search_on_all_short_texts() {
        for closer in texts(6) {
            for body in texts(9) {
                let first = body.windows(closer.len()).position(|window| window == closer);
                let step = [1, 100][body.len() % 2];
                assert_eq!(search(&closer, &body, step).0, first.map(|at| at + closer.len()));
            }
        }
    }

    #[test]
    fn reads_are_linear_whatever_the_closer() {
        let run = |unit: &[u8], count| unit.repeat(count);
        for closer in [
            [run(b"=", 500), run(b"]", 1)].concat(),
            [run(b"]", 1), run(b"=", 500)].concat(),
            [run(b"ab", 250), run(b"b", 1), run(b"ab", 250)].concat(),
            run(b"=", 500),
        ] {
            let (head, tail) = (&closer[..closer.len() - 1], &closer[1..]);
            for unit in [&[head, b"x"].concat(), &[tail, b"x"].concat(), &closer[1..3]] {
                let body = run(unit, 10_000 / unit.len());
                for step in [1, 20_000] {
                    assert!(search(&closer, &body, step).1 <= 3 * body.len());
                }
            }
        }
    }
}
