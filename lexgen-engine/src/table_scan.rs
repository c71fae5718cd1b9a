//! The fast path of the table back end.

use lexgen_format::code::{CAREFUL, NO_MATCH, SKIP};
use lexgen_format::first_byte::FirstByte;
use lexgen_format::rule::Trail;
use lexgen_format::state::{DEAD, Row};

use super::{Automaton, Found, Memory, Pass};

/// [`Automaton::find`], by the tables.
#[inline(always)]
pub fn find_by_tables<A: Automaton, P: Pass>(
    bytes: &[u8],
    mut at: usize,
    mode: u8,
    memory: &mut A::Memory,
) -> Found {
    let tables = A::TABLES;
    let (mode_index, mode) = (mode, &tables.modes[usize::from(mode)]);
    loop {
        // A stream limits the length of a dropped match, so it has to see each one whole.
        let (start, first) = match P::STREAM {
            true => (at, FirstByte::Unknown),
            false => A::FIRST_BYTES.after_blanks(mode_index, bytes, at),
        };
        let mut state;
        (state, at) = match first {
            FirstByte::Token(code) => return Found { code: code.into(), start, end: start + 1 },
            FirstByte::State(next) => (next, start + 1),
            FirstByte::Blank | FirstByte::Unknown => (mode.start, start),
        };
        let careful = |end| Found { code: CAREFUL, start, end };
        if memory.memo().is_some_and(|memo| memo.covers(start)) {
            return careful(start);
        }
        let (mut accepted, mut end) = (None, start);
        loop {
            let mut row = tables.row(state);
            if !tables.predicates.is_empty() && row.has(Row::TESTS) {
                match P::counting(bytes, true, |text| tables.answer_tests(state, text, at)) {
                    Ok(next) if next != DEAD => (state, row) = (next, tables.row(next)),
                    _ => break,
                }
            }
            if A::NEEDS_CARE && row.has(Row::OPENS) {
                return careful(at);
            }
            at = A::LOOPS.run(state, bytes, at);
            let hands_over = A::NEEDS_CARE && row.has(Row::HANDS_OVER);
            // While a state loops, no lookup waits for the one before it.
            let (next, length) = loop {
                if at >= bytes.len() || row.has(Row::FINAL) {
                    break (DEAD, 0);
                }
                let (class, length) = tables.symbol_in(bytes, at);
                if hands_over && tables.handover_classes.contains(&class) {
                    return careful(at);
                }
                match tables.next(state, row, class) {
                    next if next == state => at += length,
                    next => break (next, length),
                }
            };
            if row.has(Row::ACCEPTS) {
                (accepted, end) = (Some(row), at);
            }
            if next == DEAD {
                break;
            }
            (state, at) = (next, at + length);
        }

        if P::STREAM && at + tables.margin >= bytes.len() {
            return careful(at);
        }
        let Some(row) = accepted else { return Found { code: NO_MATCH, start, end: at } };
        if P::is_too_far_back(at - end)
            || state < tables.overruns
                && memory.memo().is_some_and(|memo| !memo.may_go_back(start, at - end))
        {
            return careful(at);
        }
        P::extra_steps(at - end);
        let rule = tables.rule(row.label());
        let mut code = rule.code();
        match rule.trail() {
            Trail::None if row.has(Row::HOST) => code = mode.keywords.find(bytes, start, end, code),
            Trail::None => {}
            trail => {
                end = A::token_end::<P>(trail, bytes, start, end);
                if P::is_too_far_back(at - end) {
                    return careful(at);
                }
            }
        }
        if code != SKIP {
            return Found { code, start, end };
        }
        at = end;
    }
}
