//! The other stages as automata to scan with, so that each can be tested on its own.

use super::automaton::Automaton;
use super::lazy::Subset;
use super::rules::Rules;
use crate::dfa::{Dfa, Kind};
use crate::ids::{ClassId, EntryId, StateId};
use crate::nfa::Closure;

/// Simulates the NFA: a move and an ε-closure for each symbol, with nothing remembered.
#[derive(Debug)]
pub struct Simulator<'a> {
    rules: &'a Rules,
    closure: Closure,
}

impl<'a> Simulator<'a> {
    /// A simulator of the NFA of `rules`.
    pub fn new(rules: &'a Rules) -> Self {
        Self { rules, closure: Closure::new(&rules.nfa) }
    }
}

impl Automaton for Simulator<'_> {
    type State = Subset;

    fn start(&mut self, entry: EntryId) -> Option<Subset> {
        Subset::start(entry, self.rules, &mut self.closure)
    }

    fn kind(&self, state: &Subset) -> Kind {
        state.kind
    }

    fn next(&mut self, state: &Subset, label: ClassId) -> Option<Subset> {
        state.next(label, self.rules, &mut self.closure)
    }
}

/// A DFA that has been built whole.
#[derive(Debug)]
pub struct Whole<'a>(pub &'a Dfa);

impl Automaton for Whole<'_> {
    type State = StateId;

    fn start(&mut self, entry: EntryId) -> Option<StateId> {
        Some(self.0.start(entry))
    }

    fn kind(&self, state: &StateId) -> Kind {
        self.0[*state].kind
    }

    fn next(&mut self, state: &StateId, label: ClassId) -> Option<StateId> {
        self.0[*state].next(label)
    }
}
