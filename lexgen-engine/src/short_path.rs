//! Scans one token from the tables, for a lexer that [needs no care](Automaton::NEEDS_CARE).
//!
//! Such a lexer leaves the fast path only after a byte-order mark and inside a stream's callback. The
//! careful path would do for those, but is several times the size of a small lexer.

use lexgen_format::code::NO_MATCH;
use lexgen_format::rule::Trail;
use lexgen_format::split::Thread;
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::{NeedsInput, Text};

use super::array::Array;
use super::{Automaton, Found, Pass, Tables};

/// The match at `start` in `bytes`, which are `complete` if nothing comes after them.
#[inline]
pub fn find_without_care<A: Automaton, P: Pass>(
    bytes: &[u8],
    complete: bool,
    start: usize,
    mode: u8,
) -> Result<Found, NeedsInput> {
    let mut threads = A::Threads::EMPTY;
    P::counting(bytes, complete, |text| {
        longest_match(A::TABLES, text, start, mode, threads.as_mut())
    })
}

#[inline(never)]
fn longest_match(
    tables: &Tables,
    text: Text,
    start: usize,
    mode: u8,
    threads: &mut [Thread<u16>],
) -> Result<Found, NeedsInput> {
    let mode = &tables.modes[usize::from(mode)];
    let (mut at, mut accepted) = (start, None);
    let mut state = tables.answer_tests(mode.start, text, at)?;
    while state != DEAD {
        let row = tables.row(state);
        if row.has(Row::ACCEPTS) {
            accepted = Some((row, at));
        }
        if row.has(Row::FINAL) || text.ends_at(at)? {
            break;
        }
        let (class, length) = tables.symbol(text, at);
        state = tables.next(state, row, class);
        if state != DEAD {
            at += length;
            state = tables.answer_tests(state, text, at)?;
        }
    }
    let Some((row, end)) = accepted else { return Ok(Found { code: NO_MATCH, start, end: at }) };
    let rule = tables.rule(row.label());
    let code = match rule.trail() {
        Trail::None if row.has(Row::HOST) => {
            mode.keywords.find(text.read(start..end), 0, end - start, rule.code())
        }
        _ => rule.code(),
    };
    Ok(Found { code, start, end: tables.token_end(rule.trail(), text, start..end, threads)? })
}
