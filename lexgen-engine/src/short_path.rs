//! Scans one token from the tables, for a lexer that [needs no care](Automaton::NEEDS_CARE).
//!
//! Such a lexer leaves the fast path only after a byte-order mark and inside a stream's callback. The
//! careful path would do for those, but is several times the size of a small lexer.

use core::ops::Range;

use lexgen_format::code::NO_MATCH;
use lexgen_format::rule::Trail;
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::{NeedsInput, Text};

use super::array::Array;
use super::{Automaton, Found, Keywords, Pass, Tables};

/// [`Tables::answer_tests`], or a stand-in that keeps it out of a lexer which has no tests.
type AnswerTests = fn(&Tables, u16, Text, usize) -> Result<u16, NeedsInput>;

/// The match at `start` in `bytes`, which are `complete` if nothing comes after them.
#[inline]
pub fn find_without_care<A: Automaton, P: Pass>(
    bytes: &[u8],
    complete: bool,
    start: usize,
    mode: u8,
) -> Result<Found, NeedsInput> {
    let (tables, mut threads) = (A::TABLES, A::Threads::EMPTY);
    let mode = &tables.modes[usize::from(mode)];
    let has_tests = const { !A::TABLES.predicates.is_empty() };
    let answer: AnswerTests = if has_tests { answer_tests } else { |_, state, _, _| Ok(state) };
    P::counting(bytes, complete, |text| {
        let (accepted, end) = longest_match(tables, answer, text, start, mode.start)?;
        let Some(row) = accepted else { return Ok(Found { code: NO_MATCH, start, end }) };
        let rule = tables.rule(row.label());
        let code = match rule.trail() {
            Trail::None if const { A::TABLES.has_keywords() } && row.has(Row::HOST) => {
                keyword(&mode.keywords, bytes, start..end, rule.code())
            }
            _ => rule.code(),
        };
        let end = tables.token_end(rule.trail(), text, start..end, threads.as_mut())?;
        Ok(Found { code, start, end })
    })
}

/// The row in which the longest match from `at` on ends, and where. With no match, how far it got.
#[inline(never)]
fn longest_match(
    tables: &Tables,
    answer: AnswerTests,
    text: Text,
    mut at: usize,
    start: u16,
) -> Result<(Option<Row>, usize), NeedsInput> {
    let (mut state, mut accepted) = (answer(tables, start, text, at)?, None);
    while state != DEAD {
        let row = tables.row(state);
        if row.has(Row::ACCEPTS) {
            accepted = Some((Some(row), at));
        }
        if row.has(Row::FINAL) || text.ends_at(at)? {
            break;
        }
        let (class, length) = tables.symbol(text, at);
        state = tables.next(state, row, class);
        if state != DEAD {
            at += length;
            state = answer(tables, state, text, at)?;
        }
    }
    Ok(accepted.unwrap_or((None, at)))
}

/// This is compiled here, and not again in each user's crate.
#[inline(never)]
fn keyword(keywords: &Keywords, bytes: &[u8], name: Range<usize>, otherwise: u32) -> u32 {
    keywords.find(bytes, name.start, name.end, otherwise)
}

/// This too is compiled only here.
#[inline(never)]
fn answer_tests(tables: &Tables, state: u16, text: Text, at: usize) -> Result<u16, NeedsInput> {
    tables.answer_tests(state, text, at)
}
