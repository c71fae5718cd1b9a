//! Finds the closer of a `nested` or an `until` rule, a vector at a time.
//!
//! The DFA matches only such a rule's opener. Its states have one rule each, so it tells only where
//! the longest opener ends. Whether the others of the mode match is asked here, within that length.

use core::ops::Range;

use lexgen_format::nesting::{Delimiters, Depth};
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::{NeedsInput, Text};
use lexgen_format::until::{self, Template};

use super::{Closer, Opener, Tables};
use crate::vector::{Lanes, Vector, run};

/// How far the search for a closer has got.
pub(super) enum Search {
    Nested(Delimiters<'static>, Depth),
    Until(&'static Template<'static>, until::Search),
}

impl Opener {
    /// The search for the closer, if the opener matches. `longest` is the mode's longest opener, and
    /// `is_longest` says whether that is this one.
    pub(super) fn open(
        &self,
        tables: &Tables,
        text: Text,
        longest: Range<usize>,
        is_longest: bool,
    ) -> Option<Search> {
        let (start, text) = (longest.start, text.completed());
        match self.closer {
            Closer::Nested(delimiters) => {
                let matches = is_longest || text.has(start, delimiters.open) == Ok(true);
                matches.then(|| Search::Nested(delimiters, delimiters.opened()))
            }
            Closer::Until { opener, template } => {
                let end = match is_longest {
                    true => longest.end,
                    false => tables.longest_match(opener, text, longest)?,
                };
                Some(Search::Until(template, until::Search::new(template, text, start..end)))
            }
        }
    }
}

impl Search {
    /// Goes on with the token at `start`, and returns its length, or `None` if it is never closed.
    pub(super) fn resume(&mut self, text: Text, start: usize) -> Result<Option<usize>, NeedsInput> {
        match self {
            Self::Nested(delimiters, depth) => {
                Ok(delimiters.balance(depth, text, start, find_either)?.then_some(depth.length))
            }
            Self::Until(template, search) => search.resume(template, text, start, find_either),
        }
    }
}

impl Tables {
    /// The end of the longest match from `state` that lies `within` text that has been scanned before.
    pub(super) fn longest_match(
        &self,
        state: u16,
        text: Text,
        within: Range<usize>,
    ) -> Option<usize> {
        let (mut at, mut end) = (within.start, None);
        let mut state = self.answer_tests(state, text.completed(), at).unwrap_or(DEAD);
        while state != DEAD {
            end = self.row(state).has(Row::ACCEPTS).then_some(at).or(end);
            if at >= within.end {
                break;
            }
            let (class, length) = self.symbol(text, at);
            at += length;
            state = self.step(state, class, text, at);
        }
        end
    }
}

fn find_either(bytes: &[u8], at: usize, [first, second]: [u8; 2]) -> usize {
    let is_either = |lanes: Vector| lanes.is(first) | lanes.is(second);
    run::<Vector, true>(bytes, at, is_either, |byte| byte != first && byte != second)
}
