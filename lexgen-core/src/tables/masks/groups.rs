//! Guesses which bytes belong together in a token. A poor guess costs speed and nothing else.

use lexgen_format::masks::Groups;

use crate::ids::StateId;
use crate::tables::ascii::Bytes;
use crate::tables::states::{States, common_side};

const fn range(low: u8, high: u8) -> Bytes {
    (Bytes::MAX >> (127 - high)) & (Bytes::MAX << low)
}

const fn set(bytes: &[u8]) -> Bytes {
    match bytes {
        [] => 0,
        [first, rest @ ..] => 1 << *first | set(rest),
    }
}

const DIGITS: Bytes = range(b'0', b'9');
const LETTERS: Bytes = range(b'a', b'z') | range(b'A', b'Z');
const WHITE_SPACE: Bytes = set(b" \t\r\n");
/// These stand next to other punctuation so often that `()` or `;;` is no reason to join them to it.
const SEPARATORS: Bytes = set(b"()[]{},;\"'`\\");
const PUNCTUATION: Bytes = range(b'!', b'~') & !(DIGITS | LETTERS | SEPARATORS);
/// A loop over fewer letters than this is no rule for names.
const FEWEST_LETTERS: u32 = 20;
/// How many bytes into a token a loop is looked for.
const DEPTH: usize = 3;

/// The groups for a mode with these `blank` bytes, if it has a rule for names.
pub(super) fn choose(states: &States, blank: Bytes) -> Option<Groups<Bytes>> {
    // Spaces that are neither dropped nor one token would each be left to the DFA.
    if states.edges(states.start(), None).iter().any(|edge| edge.0 & !blank & set(b" ") != 0) {
        return None;
    }
    // A loop that takes spaces too is prose, whose tokens are too long to gain.
    let is_name =
        |bytes: Bytes| (bytes & LETTERS).count_ones() >= FEWEST_LETTERS && bytes & set(b" ") == 0;
    let word = commonest_loop(states, LETTERS & !blank, &is_name)? & !blank;
    let digit = if word & DIGITS == 0 { DIGITS & !blank } else { word & DIGITS };
    let operator = operators(states, PUNCTUATION & !(blank | word | digit));
    Some(Groups { word, digit, operator, blank })
}

/// The bytes of the accepting loop that most of the bytes in `first` soon lead to.
fn commonest_loop(states: &States, first: Bytes, fits: &dyn Fn(Bytes) -> bool) -> Option<Bytes> {
    let side = common_side(first);
    let mut loops: Vec<(Bytes, u32)> = Vec::new();
    for (bytes, mut state) in states.edges(states.start(), None) {
        let votes = (bytes & first).count_ones();
        for _ in (0..DEPTH).take_while(|_| votes > 0) {
            let edges = states.edges(state, side);
            let Some(&(widest, next)) = edges.iter().max_by_key(|edge| edge.0.count_ones()) else {
                break;
            };
            if next == state && fits(widest) && states.token(state, side).is_some() {
                match loops.iter_mut().find(|known| known.0 == widest) {
                    Some(known) => known.1 += votes,
                    None => loops.push((widest, votes)),
                }
                break;
            }
            state = next;
        }
    }
    loops.into_iter().max_by_key(|known| known.1).map(|known| known.0)
}

/// The bytes, among `candidates`, of tokens that are two or three of them.
fn operators(states: &States, candidates: Bytes) -> Bytes {
    // A state that takes letters too is in a comment or a string.
    let edges = |state: StateId| {
        let edges = states.edges(state, None).into_iter();
        let edges = edges.filter(move |edge| state == states.start() || edge.0 & LETTERS == 0);
        edges.map(|(bytes, next)| (bytes & candidates, next)).filter(|edge| edge.0 != 0)
    };
    let is_operator = |state| {
        states.token(state, None).is_some_and(|token| token.unless.ascii & WHITE_SPACE == 0)
    };
    let mut found = 0;
    for (first, state) in edges(states.start()) {
        for (second, state) in edges(state) {
            if is_operator(state) {
                found |= first | second;
            }
            for (third, _) in edges(state).filter(|edge| is_operator(edge.1)) {
                found |= first | second | third;
            }
        }
    }
    found
}
