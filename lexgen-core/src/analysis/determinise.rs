//! A generic subset construction, for the automata that the analyses build.
//!
//! The compiler's own, in `dfa::subset`, is tied to its NFA, with assertions and lazy repetition.

use std::collections::BTreeMap;
use std::hash::Hash;

use super::budget::{Budget, Declined};
use crate::dfa::{Dfa, Kind, State};
use crate::hash::Map;
use crate::ids::{ClassId, StateId};

/// A nondeterministic automaton without ε-edges.
pub(super) trait Moves {
    /// One of its states.
    type Member: Copy + Ord + Hash;

    /// The edges out of `member`.
    fn moves(&self, member: Self::Member) -> Vec<(ClassId, Self::Member)>;

    /// Whether the DFA state that consists of `members` accepts, and which rule.
    fn kind(&self, _members: &[Self::Member]) -> Kind {
        Kind::Plain
    }
}

/// The members of each state, sorted.
pub(super) type Sets<A> = Vec<Vec<<A as Moves>::Member>>;

/// Builds a DFA with one start state for each of `starts`, and returns it with the members of each
/// state. States are numbered breadth first.
pub(super) fn determinise<A: Moves>(
    automaton: &A,
    starts: Vec<Vec<A::Member>>,
    max_states: usize,
    budget: &mut Budget,
) -> Result<(Dfa, Sets<A>), Declined> {
    let mut sets = Vec::new();
    let mut ids = Map::default();
    let mut id_of = |mut members: Vec<A::Member>, sets: &mut Sets<A>| {
        members.sort();
        members.dedup();
        *ids.entry(members).or_insert_with_key(|members| {
            sets.push(members.clone());
            StateId::new(sets.len() - 1)
        })
    };
    let starts = starts.into_iter().map(|start| id_of(start, &mut sets)).collect();
    let mut states = Vec::new();
    while let Some(members) = sets.get(states.len()) {
        if sets.len() > max_states {
            return Err(Declined::TooLarge);
        }
        let kind = automaton.kind(members);
        let mut targets: BTreeMap<ClassId, Vec<A::Member>> = BTreeMap::new();
        for &member in members {
            let moves = automaton.moves(member);
            budget.spend(1 + moves.len())?;
            for (class, target) in moves {
                targets.entry(class).or_default().push(target);
            }
        }
        let edges = targets.into_iter().map(|(class, members)| (class, id_of(members, &mut sets)));
        states.push(State { kind, edges: edges.collect() });
    }
    Ok((Dfa { states, starts }, sets))
}
