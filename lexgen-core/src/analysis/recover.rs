//! From a DFA back to a regular expression.
//!
//! A language is often simpler backwards: `[ab]*a[ab]{9}` has 1,024 states, and its reverse has 11.
//! So states are eliminated from both automata, and the smaller answer is taken.

use super::arden::{Equations, smallest};
use super::budget::{Budget, Declined};
use super::determinise::{Moves, determinise};
use super::simplify::concat;
use crate::alphabet::Alphabet;
use crate::compile::Stages;
use crate::dfa::{Context, Dfa, Kind, YES, hopcroft};
use crate::ids::{ClassId, StateId};
use crate::nfa::Predicate;
use crate::syntax::{Expr, ParsedRule, Patterns};

/// An expression of at most `max_nodes` nodes for the texts that `stages`, built from `patterns`,
/// accepts in its first mode.
pub fn to_regex(
    stages: &Stages,
    patterns: &Patterns,
    max_nodes: usize,
    budget: &mut Budget,
) -> Result<Expr, Declined> {
    let predicates = &stages.nfa.predicates;
    if !predicates.is_empty()
        && patterns.rules.iter().flat_map(ParsedRule::parts).any(Expr::is_lazy)
    {
        return Err(Declined::Unsupported("assertions together with lazy repetitions"));
    }
    recover(stages.context(), max_nodes, budget)
}

/// Converts a DFA to an expression. No syntax says that an assertion fails, so a test state's "no"
/// edge is treated as an ε-edge. That is only right if an assertion that holds never removes a
/// match, which is true of every pattern without lazy repetition.
pub(super) fn recover(
    Context { dfa, alphabet, predicates }: Context,
    max_nodes: usize,
    budget: &mut Budget,
) -> Result<Expr, Declined> {
    let solve = |dfa: &Dfa, max_nodes, budget: &mut Budget| {
        equations(dfa, alphabet, predicates)?.solve(dfa.starts[0].index(), max_nodes, budget)
    };
    if dfa.states.iter().any(|state| matches!(state.kind, Kind::Test(_))) {
        return solve(dfa, max_nodes, budget);
    }
    let reversed = budget.share(2, |budget| reverse(dfa, budget));
    let mut ways = vec![(dfa, false)];
    if let Ok(reversed) = &reversed {
        ways.push((reversed, true));
    }
    ways.sort_by_key(|way| way.0.states.len());
    smallest(ways, max_nodes, budget, |(dfa, is_reversed), max_nodes, budget| {
        solve(dfa, max_nodes, budget).map(|expr| if is_reversed { mirror(expr) } else { expr })
    })
}

fn equations(
    dfa: &Dfa,
    alphabet: &Alphabet,
    predicates: &[Predicate],
) -> Result<Equations, Declined> {
    let mut equations = Equations::new(dfa.states.len());
    for (from, state) in dfa.states.iter().enumerate() {
        if let Kind::Test(predicate) = state.kind {
            let Predicate::Look(look) = predicates[predicate.index()] else {
                return Err(Declined::Unsupported("look-ahead"));
            };
            for &(answer, to) in &state.edges {
                let label = if answer == YES { Expr::Look(look) } else { Expr::Empty };
                equations.add(from, label, to.index());
            }
            continue;
        }
        for (to, classes) in state.classes_by_target() {
            equations.add(from, Expr::Set(alphabet.union(classes)), to.index());
        }
        if state.kind != Kind::Plain {
            equations.accept(from);
        }
    }
    Ok(equations)
}

/// The minimal DFA of the reversed texts, unless it is much larger than `dfa`.
fn reverse(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Declined> {
    let accepting: Vec<StateId> = dfa.ids().filter(|&id| dfa[id].kind != Kind::Plain).collect();
    let accept = accepting.first().map_or(Kind::Plain, |&id| dfa[id].kind);
    let backwards = Backwards { incoming: incoming(dfa), end: dfa.starts[0], accept };
    let (reversed, _) =
        determinise(&backwards, vec![accepting], 2 * dfa.states.len() + 16, budget)?;
    Ok(hopcroft(&reversed))
}

/// The edges into each state, with where they come from.
pub(super) fn incoming(dfa: &Dfa) -> Vec<Vec<(ClassId, StateId)>> {
    let mut incoming = vec![Vec::new(); dfa.states.len()];
    for from in dfa.ids() {
        dfa[from].edges.iter().for_each(|&(class, to)| incoming[to.index()].push((class, from)));
    }
    incoming
}

struct Backwards {
    incoming: Vec<Vec<(ClassId, StateId)>>,
    end: StateId,
    accept: Kind,
}

impl Moves for Backwards {
    type Member = StateId;

    fn moves(&self, state: StateId) -> Vec<(ClassId, StateId)> {
        self.incoming[state.index()].clone()
    }

    fn kind(&self, members: &[StateId]) -> Kind {
        if members.contains(&self.end) { self.accept } else { Kind::Plain }
    }
}

/// An expression that matches the reverse of each text that `expr` matches.
fn mirror(expr: Expr) -> Expr {
    match expr {
        Expr::Concat(parts) => concat(parts.into_iter().rev().map(mirror).collect()),
        Expr::Alt(branches) => Expr::Alt(branches.into_iter().map(mirror).collect()),
        Expr::Repeat { body, min, max, greedy } => Expr::repeat(mirror(*body), min, max, greedy),
        leaf => leaf,
    }
}

impl crate::dfa::State {
    /// Each target with the classes that lead to it, in order of their first class.
    pub fn classes_by_target(&self) -> Vec<(StateId, Vec<ClassId>)> {
        let mut edges = self.edges.clone();
        edges.sort_by_key(|edge| edge.1);
        let groups = edges.chunk_by(|a, b| a.1 == b.1);
        let mut groups: Vec<(StateId, Vec<ClassId>)> =
            groups.map(|same| (same[0].1, same.iter().map(|edge| edge.0).collect())).collect();
        groups.sort_by_key(|group| group.1[0]);
        groups
    }
}
