//! Takes a `followed_by` off the end of a match, with the automata in the tables.

use core::ops::Range;

use lexgen_format::rule::Trail;
use lexgen_format::split::{self, Automata, Thread};
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::{NeedsInput, Text};

use super::Tables;

impl Tables {
    /// Where the token ends in `matched`. `threads` is room for a search, which may rest on an
    /// assertion that the match as a whole has not had to ask, and so need more input.
    #[inline(always)]
    pub(super) fn token_end(
        &self,
        trail: Trail<u16>,
        text: Text,
        matched: Range<usize>,
        threads: &mut [Thread<u16>],
    ) -> Result<usize, NeedsInput> {
        Ok(match trail {
            Trail::None => matched.end,
            Trail::KeepBytes(count) => matched.start + count,
            Trail::DropBytes(count) => matched.end - count,
            Trail::DropChars(count) => split::drop_chars(text, matched.end, count),
            // Only a lexer that has no such rule has no threads, and so it does not link the search.
            Trail::Search { .. } if threads.is_empty() => matched.end,
            Trail::Search { head, tail } => self.search([head, tail], text, matched, threads)?,
        })
    }

    #[inline(never)]
    fn search(
        &self,
        starts: [u16; 2],
        text: Text,
        matched: Range<usize>,
        threads: &mut [Thread<u16>],
    ) -> Result<usize, NeedsInput> {
        let mut automata = OverText { tables: self, text, needs_input: false };
        let end = split::search(&mut automata, starts, matched, threads);
        if automata.needs_input { Err(NeedsInput) } else { Ok(end.expect("a thread per state")) }
    }
}

struct OverText<'a> {
    tables: &'a Tables,
    text: Text<'a>,
    needs_input: bool,
}

impl Automata for OverText<'_> {
    type Entry = u16;
    type State = u16;
    type Class = usize;

    fn start(&mut self, entry: u16, at: usize) -> Option<u16> {
        let state = self.tables.answer_tests(entry, self.text, at);
        self.needs_input |= state.is_err();
        state.ok().filter(|&state| state != DEAD)
    }

    fn symbol(&self, at: usize) -> Option<(usize, usize)> {
        Some(self.tables.symbol(self.text, at))
    }

    fn step(&mut self, &state: &u16, class: usize, after: usize) -> Option<u16> {
        self.start(self.tables.next(state, self.tables.row(state), class), after)
    }

    fn accepts(&self, &state: &u16) -> bool {
        self.tables.row(state).has(Row::ACCEPTS)
    }
}
