//! What the scanner asks of an automaton, so that the NFA and each DFA can stand in for one another.

use std::hash::Hash;

use crate::dfa::Kind;
use crate::ids::{ClassId, EntryId};

/// A deterministic view of the rules. `None` is the dead state.
pub trait Automaton {
    /// Equal states have the same future.
    type State: Clone + Eq + Hash;

    /// The start of `entry`.
    fn start(&mut self, entry: EntryId) -> Option<Self::State>;

    /// What happens in `state`.
    fn kind(&self, state: &Self::State) -> Kind;

    /// Follows the edge of a class or, in a test state, of an answer.
    fn next(&mut self, state: &Self::State, label: ClassId) -> Option<Self::State>;
}
