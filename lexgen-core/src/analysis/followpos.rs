//! Builds a DFA directly from the syntax tree, with no NFA: each state is a set of positions.
//!
//! `lexgen explain` shows it, and the tests compare it with the DFA from Thompson's construction.

use super::budget::{Budget, Declined};
use super::determinise::{Moves, determinise};
use super::positions::{Leaf, Positions};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Kind};
use crate::ids::{ClassId, RuleId};
use crate::limits::Limits;
use crate::syntax::Patterns;

/// A DFA, with the set of positions behind each of its states.
#[derive(Clone, Debug)]
pub struct PositionSets {
    /// The automaton.
    pub dfa: Dfa,
    /// The positions that can come next in each state.
    pub sets: Vec<Vec<usize>>,
}

/// The DFA of `patterns`, whose annotated trees are `positions`.
pub fn followpos(
    positions: &Positions,
    patterns: &Patterns,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<PositionSets, Declined> {
    let start = |members: &Vec<RuleId>| {
        let roots = positions.roots.iter().filter(|(rule, _)| members.binary_search(rule).is_ok());
        roots.flat_map(|&(_, root)| &positions.nodes[root].firstpos).copied().collect()
    };
    let starts = patterns.modes.iter().map(start).collect();
    let automaton = Followers { positions, patterns, alphabet };
    let (dfa, sets) = determinise(&automaton, starts, Limits::default().dfa_states, budget)?;
    Ok(PositionSets { dfa, sets })
}

struct Followers<'a> {
    positions: &'a Positions,
    patterns: &'a Patterns,
    alphabet: &'a Alphabet,
}

impl Moves for Followers<'_> {
    type Member = usize;

    fn moves(&self, position: usize) -> Vec<(ClassId, usize)> {
        let Leaf::Set(set) = &self.positions.leaves[position] else { return Vec::new() };
        let classes = self.alphabet.classes_of(self.alphabet.set_id(set));
        let follow = &self.positions.followpos[position];
        classes.iter().flat_map(|&class| follow.iter().map(move |&next| (class, next))).collect()
    }

    fn kind(&self, members: &[usize]) -> Kind {
        let ended = members.iter().filter_map(|&position| match self.positions.leaves[position] {
            Leaf::End(rule) => Some(rule),
            Leaf::Set(_) => None,
        });
        let precedence = |rule: &RuleId| self.patterns.rules[rule.index()].precedence();
        ended.min_by_key(precedence).map_or(Kind::Plain, Kind::Accept)
    }
}
