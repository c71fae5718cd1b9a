//! The pipeline, from a grammar to the automaton that both back ends start from.

use crate::closers::{UntilSearch, until_searches};
use crate::dfa::Dfa;
use crate::error::{Error, Errors, Part, Place};
use crate::grammar::Grammar;
use crate::ids::{RuleId, StateId};
use crate::keywords::{self, Handovers, Keywords};
use crate::limits::{self, Limits};
use crate::nfa::{Predicate, Trail};
use crate::reachable::unreachable_rules;
pub use crate::stages::Stages;
use crate::syntax::{Patterns, parse_what_parses};

/// A grammar that is free of faults, as a minimal DFA and what the scanner needs beside it.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The rules. Its modes leave out the keywords.
    pub patterns: Patterns,
    /// The automata.
    pub stages: Stages,
    /// For each mode, the literals that are looked up and are not in the DFA.
    pub keywords: Vec<Keywords>,
    /// The edges that the fast path does not follow.
    pub handovers: Handovers,
    /// For each state, whether a scan can fail there arbitrarily far past its last accept.
    pub overruns: Vec<bool>,
    /// The most states in any look-ahead whose start has to be searched for.
    pub tail_states: usize,
    /// For each rule, the search for its `until`.
    pub untils: Vec<Option<UntilSearch>>,
}

/// Runs the whole pipeline, and reports every fault that it can find.
pub fn compile(grammar: &Grammar, limits: Limits) -> Result<Compiled, Errors> {
    let (mut patterns, mut errors) = parse_what_parses(grammar);
    let untils = until_searches(grammar, &patterns, &mut errors);
    let built = keywords::extract(&mut patterns, limits)
        .and_then(|keywords| Ok((keywords, Stages::new(&patterns, limits)?)));
    let (keywords, stages) = match built {
        Ok(built) => built,
        Err(error) => return Err(Errors::ending_with(errors, error)),
    };
    if !grammar.allow_unreachable {
        errors.extend(unreachable_rules(grammar, &patterns, &stages, &keywords, limits));
    }
    let tail_states = tail_states(&patterns, &stages, &mut errors);
    Errors::check(errors)?;
    let handovers = Handovers::new(stages.context(), &keywords);
    let overruns = overruns(&stages.dfa, patterns.modes.len(), &handovers);
    Ok(Compiled { patterns, stages, keywords, handovers, overruns, tail_states, untils })
}

impl Compiled {
    /// How many bytes past a position a predicate may read.
    pub fn margin(&self) -> usize {
        const ONE_CHARACTER: usize = 4;
        let reach = |predicate: &Predicate| match predicate {
            Predicate::Look(_) => ONE_CHARACTER,
            Predicate::Follows { reach, .. } => reach + ONE_CHARACTER,
        };
        self.stages.nfa.predicates.iter().map(reach).max().unwrap_or(0)
    }

    /// Whether some token of an input that is all in memory can need the runtime's careful path.
    pub fn needs_care(&self) -> bool {
        self.overruns.contains(&true)
            || self.handovers.any()
            || self.patterns.rules.iter().any(|rule| rule.is_opener())
    }
}

fn tail_states(patterns: &Patterns, stages: &Stages, errors: &mut Vec<Error>) -> usize {
    let mut most = 0;
    for (rule, trail) in stages.nfa.trails.iter().enumerate() {
        let Trail::Search { tail, .. } = trail else { continue };
        let states = stages.dfa.reachable(&[stages.dfa.start(*tail)], &|_| true).len();
        if states > limits::TAIL_STATES {
            let (name, limit) = (&patterns.rules[rule].name, limits::TAIL_STATES);
            let message =
                format!("the `followed_by` of {name} is past the limit of {limit} states");
            errors.push(Error::new(Place::Rule(RuleId::new(rule), Part::FollowedBy), message));
        }
        most = most.max(states);
    }
    most
}

/// The states on or after a cycle of non-accepting states that follows a match. Only
/// these can make the longest match quadratic.
fn overruns(dfa: &Dfa, modes: usize, handovers: &Handovers) -> Vec<bool> {
    let accepts = |state: StateId| dfa[state].kind.accepted().is_some();
    let mut accepting = dfa.reachable(&dfa.starts[..modes], &|_| true);
    accepting.retain(|&state| accepts(state));
    accepting.extend(handovers.targets(dfa));
    let mut past_accept = dfa.reachable(&accepting, &|_| true);
    past_accept.retain(|&state| !accepts(state));

    // Peeling off states that nothing left leads to ends at the cycles.
    let mut left = vec![false; dfa.states.len()];
    let mut incoming = vec![0usize; dfa.states.len()];
    for &state in &past_accept {
        left[state.index()] = true;
        dfa[state].edges.iter().for_each(|edge| incoming[edge.1.index()] += 1);
    }
    past_accept.retain(|state| incoming[state.index()] == 0);
    while let Some(state) = past_accept.pop() {
        left[state.index()] = false;
        for &(_, target) in &dfa[state].edges {
            incoming[target.index()] -= 1;
            if incoming[target.index()] == 0 && left[target.index()] {
                past_accept.push(target);
            }
        }
    }
    left
}
