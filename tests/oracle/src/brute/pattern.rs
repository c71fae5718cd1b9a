//! One pattern, matched by `regex-automata` at a given place in the whole source.

use std::cell::RefCell;

use regex_automata::nfa::thompson::pikevm::{Cache, PikeVM};
use regex_automata::nfa::thompson::{self, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

pub(super) struct Pattern {
    engine: PikeVM,
    cache: RefCell<Cache>,
    lazy: bool,
}

impl Pattern {
    /// A lazy pattern keeps the `regex` crate's preferences, and any other has all its matches.
    pub(super) fn new(tree: &Hir) -> Self {
        Self::with(tree, is_lazy(tree))
    }

    /// A pattern of which any match will do.
    pub(super) fn unordered(tree: &Hir) -> Self {
        Self::with(tree, false)
    }

    fn with(tree: &Hir, lazy: bool) -> Self {
        let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::Implicit);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(tree).unwrap();
        let kind = if lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let config = PikeVM::config().match_kind(kind);
        let engine = PikeVM::builder().configure(config).build_from_nfa(nfa).unwrap();
        Self { cache: RefCell::new(engine.create_cache()), engine, lazy }
    }

    /// Where the matches from `start` end, the longest first: the match on ever shorter prefixes.
    pub(super) fn ends(&self, source: &[u8], start: usize) -> impl Iterator<Item = usize> {
        let mut limit = Some(source.len());
        std::iter::from_fn(move || {
            let input = Input::new(source).range(start..limit?).anchored(Anchored::Yes);
            let end = self.engine.find(&mut self.cache.borrow_mut(), input)?.end();
            limit = (end > start).then(|| end - 1);
            Some(end)
        })
    }

    /// The furthest position that any thread reaches from `start`, perhaps inside a character.
    pub(super) fn reach(&self, source: &[u8], start: usize) -> usize {
        let mut threads = vec![self.engine.get_nfa().start_anchored()];
        for at in start..source.len() {
            threads = self.step(threads, source, at);
            if threads.is_empty() {
                return at;
            }
        }
        source.len()
    }

    /// The threads that take the byte at `at`, the most preferred first.
    fn step(&self, mut stack: Vec<StateID>, source: &[u8], at: usize) -> Vec<StateID> {
        let nfa = self.engine.get_nfa();
        let (mut seen, mut moved) = (vec![false; nfa.states().len()], Vec::new());
        stack.reverse();
        while let Some(state) = stack.pop() {
            if std::mem::replace(&mut seen[state.as_usize()], true) {
                continue;
            }
            match nfa.state(state) {
                State::ByteRange { trans } => {
                    moved.extend(trans.matches(source, at).then_some(trans.next));
                }
                State::Sparse(edges) => moved.extend(edges.matches(source, at)),
                State::Dense(edges) => moved.extend(edges.matches(source, at)),
                State::Look { look, next } => {
                    stack.extend(nfa.look_matcher().matches(*look, source, at).then_some(next));
                }
                State::Union { alternates } => stack.extend(alternates.iter().rev()),
                State::BinaryUnion { alt1, alt2 } => stack.extend([alt2, alt1]),
                State::Capture { next, .. } => stack.push(*next),
                State::Match { .. } if self.lazy => break,
                State::Match { .. } | State::Fail => {}
            }
        }
        moved
    }
}

fn is_lazy(tree: &Hir) -> bool {
    matches!(tree.kind(), regex_syntax::hir::HirKind::Repetition(times) if !times.greedy)
        || tree.kind().subs().iter().any(is_lazy)
}
