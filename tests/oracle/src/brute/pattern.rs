//! One pattern, matched by `regex-automata` at a given place in the whole source.

use std::cell::RefCell;
use std::collections::HashSet;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

pub(super) struct Pattern {
    /// Finds the longest match.
    engine: PikeVM,
    cache: RefCell<Cache>,
    pub(super) lazy: bool,
}

impl Pattern {
    pub(super) fn new(tree: &Hir, lazy: bool) -> Self {
        let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(tree).unwrap();
        let config = PikeVM::config().match_kind(MatchKind::All);
        let engine = PikeVM::builder().configure(config).build_from_nfa(nfa).unwrap();
        Self { cache: RefCell::new(engine.create_cache()), engine, lazy }
    }

    /// Where the matches from `start` end, the best first. For a lazy pattern that is the order in
    /// which a backtracking matcher such as Perl's finds them, and for any other the longest first.
    pub(super) fn ends<'a>(
        &'a self,
        source: &'a [u8],
        start: usize,
    ) -> Box<dyn Iterator<Item = usize> + 'a> {
        if self.lazy {
            return Box::new(self.backtrack(source, start));
        }
        let mut limit = Some(source.len());
        Box::new(std::iter::from_fn(move || {
            let input = Input::new(source).range(start..limit?).anchored(Anchored::Yes);
            let end = self.engine.find(&mut self.cache.borrow_mut(), input)?.end();
            limit = (end > start).then(|| end - 1);
            Some(end)
        }))
    }

    fn backtrack(&self, source: &[u8], start: usize) -> impl Iterator<Item = usize> {
        let nfa = self.engine.get_nfa();
        let (mut stack, mut seen) = (vec![(nfa.start_anchored(), start)], HashSet::new());
        std::iter::from_fn(move || {
            while let Some((state, at)) = stack.pop() {
                if !seen.insert((state, at)) {
                    continue;
                }
                if let State::Match { .. } = nfa.state(state) {
                    return Some(at);
                }
                stack.extend(self.moves(state, source, at).into_iter().rev());
            }
            None
        })
    }

    /// The furthest position that any thread reaches from `start`, perhaps inside a character.
    pub(super) fn reach(&self, source: &[u8], start: usize) -> usize {
        self.run(source, start).0
    }

    /// Whether some thread from `start` would read or test what comes after `source`.
    pub(super) fn looks_past(&self, source: &[u8], start: usize) -> bool {
        let nfa = self.engine.get_nfa();
        let (mut threads, mut seen) = (self.run(source, start).1, HashSet::new());
        while let Some(state) = threads.pop() {
            match nfa.state(state) {
                State::Union { .. } | State::BinaryUnion { .. } | State::Capture { .. } => {
                    let moves = self.moves(state, source, source.len()).into_iter();
                    threads.extend(moves.map(|it| it.0).filter(|&next| seen.insert(next)));
                }
                State::Match { .. } | State::Fail => {}
                _ => return true,
            }
        }
        false
    }

    /// How far the threads from `start` get, and those that are alive at the end of `source`.
    fn run(&self, source: &[u8], start: usize) -> (usize, Vec<StateID>) {
        let nfa = self.engine.get_nfa();
        let mut threads = vec![nfa.start_anchored()];
        for at in start..source.len() {
            let (mut seen, mut moved) = (vec![false; nfa.states().len()], Vec::new());
            while let Some(state) = threads.pop() {
                if !std::mem::replace(&mut seen[state.as_usize()], true) {
                    for (next, after) in self.moves(state, source, at) {
                        if after == at { threads.push(next) } else { moved.push(next) }
                    }
                }
            }
            if moved.is_empty() {
                return (at, Vec::new());
            }
            threads = moved;
        }
        (source.len(), threads)
    }

    /// The states and positions that one edge leads to, the most preferred first.
    fn moves(&self, state: StateID, source: &[u8], at: usize) -> Vec<(StateID, usize)> {
        let nfa = self.engine.get_nfa();
        let stay = |states: &[StateID]| states.iter().map(|&state| (state, at)).collect();
        let taken = match nfa.state(state) {
            State::ByteRange { trans } => trans.matches(source, at).then_some(trans.next),
            State::Sparse(edges) => edges.matches(source, at),
            State::Dense(edges) => edges.matches(source, at),
            State::Look { look, next } if nfa.look_matcher().matches(*look, source, at) => {
                return stay(&[*next]);
            }
            State::Union { alternates } => return stay(alternates),
            State::BinaryUnion { alt1, alt2 } => return stay(&[*alt1, *alt2]),
            State::Capture { next, .. } => return stay(&[*next]),
            State::Look { .. } | State::Match { .. } | State::Fail => None,
        };
        Vec::from_iter(taken.map(|next| (next, at + 1)))
    }
}
