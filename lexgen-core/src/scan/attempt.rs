//! Runs an automaton over the source from one position.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;

use lexgen_format::split::{self, Automata};
use lexgen_format::text::Text;

use super::automaton::Automaton;
use super::rules::Rules;
use super::text::{sides, symbol_at};
use crate::dfa::{Kind, NO, YES};
use crate::hash::Set;
use crate::ids::{ClassId, EntryId, RuleId};
use crate::look::holds;
use crate::nfa::{Predicate, Trail};

/// Failed states are remembered once in this many bytes. A scan that joins a failed one runs on
/// for at most that far, which keeps the whole linear.
const CHECKPOINT: usize = 256;

pub(super) struct Runner<'a, A: Automaton> {
    pub(super) rules: &'a Rules,
    pub(super) automaton: &'a mut A,
    pub(super) source: &'a [u8],
    /// The states that are known to reach no accept from each checkpoint (Reps, 1998).
    pub(super) failed: BTreeMap<usize, Set<A::State>>,
}

/// What the automaton of a mode finds at one position. A match is a rule and where it ends.
pub(super) struct Matches {
    /// The longest match, or else how far the attempt got.
    pub(super) best: Result<(RuleId, usize), usize>,
    /// The longest match of an opener.
    pub(super) opener: Option<(RuleId, usize)>,
}

impl<A: Automaton> Runner<'_, A> {
    /// Runs the automaton of a mode from `start` for as long as it can match.
    pub(super) fn longest(&mut self, entry: EntryId, start: usize) -> Matches {
        while self.failed.first_key_value().is_some_and(|(&at, _)| at <= start) {
            self.failed.pop_first();
        }
        let (mut best, mut opener, mut at) = (None, None, start);
        let mut since_accept = Vec::new();
        let mut state = self.start(entry, at);
        while let Some(current) = state {
            if let Kind::Accept(rule) = self.automaton.kind(&current) {
                best = Some((rule, at));
                if self.rules.patterns.rules[rule.index()].is_opener() {
                    opener = best;
                }
                since_accept.clear();
            }
            let Some((next, after)) = self.advance(&current, at) else { break };
            if best.is_some() && after / CHECKPOINT > at / CHECKPOINT {
                if self.failed.get(&after).is_some_and(|failed| failed.contains(&next)) {
                    break;
                }
                since_accept.push((after, next.clone()));
            }
            (state, at) = (self.answer_tests(next, after), after);
        }
        for (at, state) in since_accept {
            self.failed.entry(at).or_default().insert(state);
        }
        Matches { best: best.ok_or(at), opener }
    }

    /// The end of the longest match of an `until` rule's opener, which is known to lie `within` a range.
    pub(super) fn opener_end(&mut self, rule: RuleId, within: Range<usize>) -> Option<usize> {
        let entry = self.rules.nfa.openers[rule.index()]?;
        let (mut end, mut at) = (None, within.start);
        let mut state = self.start(entry, at);
        while let Some(current) = state.filter(|_| at <= within.end) {
            end = self.accepts(&current).then_some(at).or(end);
            let Some((next, after)) = self.advance(&current, at) else { break };
            (state, at) = (self.answer_tests(next, after), after);
        }
        end
    }

    /// Where the token ends in a match from `start` to `end`.
    pub(super) fn token_end(&mut self, trail: Trail, start: usize, end: usize) -> usize {
        match trail {
            Trail::None => end,
            Trail::KeepBytes(bytes) => start + bytes,
            Trail::DropBytes(bytes) => end - bytes,
            Trail::DropChars(chars) => {
                split::drop_chars(Text::new(self.source, true, &Cell::new(0)), end, chars)
            }
            // How many states a lazy DFA's look-ahead has is not known, so the room is doubled.
            Trail::Search { head, tail } => (3..usize::BITS)
                .find_map(|bits| {
                    split::search(self, [head, tail], start..end, &mut vec![None; 1 << bits])
                })
                .unwrap_or(end),
        }
    }

    /// Takes the symbol at `at`, and returns the next state and position.
    fn advance(&mut self, state: &A::State, at: usize) -> Option<(A::State, usize)> {
        let (class, length) = self.symbol(at)?;
        Some((self.automaton.next(state, class)?, at + length))
    }

    /// Answers tests until a state that takes input is reached.
    fn answer_tests(&mut self, mut state: A::State, at: usize) -> Option<A::State> {
        while let Kind::Test(predicate) = self.automaton.kind(&state) {
            let answer = match self.rules.nfa.predicates[predicate.index()] {
                Predicate::Look(look) => {
                    let (before, after) = sides(self.source, at);
                    holds(look, before, after)
                }
                Predicate::Follows { entry, .. } => self.follows(entry, at).is_some(),
            };
            state = self.automaton.next(&state, if answer { YES } else { NO })?;
        }
        Some(state)
    }

    fn follows(&mut self, entry: EntryId, mut at: usize) -> Option<()> {
        let mut state = self.start(entry, at)?;
        while !self.accepts(&state) {
            (state, at) = self.advance(&state, at)?;
            state = self.answer_tests(state, at)?;
        }
        Some(())
    }
}

impl<A: Automaton> Automata for Runner<'_, A> {
    type Entry = EntryId;
    type State = A::State;
    type Class = ClassId;

    fn start(&mut self, entry: EntryId, at: usize) -> Option<A::State> {
        let start = self.automaton.start(entry)?;
        self.answer_tests(start, at)
    }

    fn symbol(&self, at: usize) -> Option<(ClassId, usize)> {
        let (symbol, length) = symbol_at(self.source, at, self.rules.patterns.utf8)?;
        Some((self.rules.class_of(symbol), length))
    }

    fn step(&mut self, state: &A::State, class: ClassId, after: usize) -> Option<A::State> {
        let next = self.automaton.next(state, class)?;
        self.answer_tests(next, after)
    }

    fn accepts(&self, state: &A::State) -> bool {
        self.automaton.kind(state).accepted().is_some()
    }
}
