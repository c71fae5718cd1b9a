//! Takes a `followed_by` off the end of a match, with the automata in the tables.

use core::ops::Range;

use lexgen_format::rule::Trail;
use lexgen_format::split::{self, Automata, Thread};
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::Text;

use super::Tables;

impl Tables {
    /// Where the token ends in `matched`. `threads` is room for a search.
    #[inline(always)]
    pub(super) fn token_end(
        &self,
        trail: Trail<u16>,
        text: Text,
        matched: Range<usize>,
        threads: &mut [Thread<u16>],
    ) -> usize {
        match trail {
            Trail::None => matched.end,
            Trail::KeepBytes(count) => matched.start + count,
            Trail::DropBytes(count) => matched.end - count,
            Trail::DropChars(count) => split::drop_chars(text, matched.end, count),
            Trail::Search { head, tail } => self.search([head, tail], text, matched, threads),
        }
    }

    #[inline(never)]
    fn search(
        &self,
        starts: [u16; 2],
        text: Text,
        matched: Range<usize>,
        threads: &mut [Thread<u16>],
    ) -> usize {
        let mut automata = OverText { tables: self, text: text.completed() };
        split::search(&mut automata, starts, matched, threads).expect("a thread for each state")
    }
}

struct OverText<'a> {
    tables: &'a Tables,
    text: Text<'a>,
}

impl Automata for OverText<'_> {
    type Entry = u16;
    type State = u16;
    type Class = usize;

    fn start(&mut self, entry: u16, at: usize) -> Option<u16> {
        self.tables.answer_tests(entry, self.text, at).ok().filter(|&state| state != DEAD)
    }

    fn symbol(&self, at: usize) -> Option<(usize, usize)> {
        Some(self.tables.symbol(self.text, at))
    }

    fn step(&mut self, &state: &u16, class: usize, after: usize) -> Option<u16> {
        Some(self.tables.step(state, class, self.text, after)).filter(|&next| next != DEAD)
    }

    fn accepts(&self, &state: &u16) -> bool {
        self.tables.row(state).has(Row::ACCEPTS)
    }
}
