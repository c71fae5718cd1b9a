//! Finds the symbols that can be passed over one by one.
//!
//! Each *blank* starts a match that is dropped, and such a match goes on only over blanks. A run of
//! them is therefore dropped whole wherever it is cut, and the scanner may start again at any cut.

use crate::compile::Compiled;
use crate::ids::{ClassId, ModeId, StateId};
use crate::nfa::Trail;

pub(crate) struct Blanks {
    /// For each class of blanks, the states that a match which starts with it can reach.
    states_after: Vec<Option<Vec<StateId>>>,
}

impl Blanks {
    pub(crate) fn new(compiled: &Compiled, mode: ModeId, silent: &[bool]) -> Self {
        let Compiled { patterns, stages, .. } = compiled;
        let dfa = &stages.dfa;
        let drops = |state: &StateId| {
            compiled.handovers.at(*state).is_none()
                && dfa[*state].kind.accepted().is_some_and(|rule| {
                    silent[rule.index()]
                        && !patterns.rules[rule.index()].is_opener()
                        && stages.nfa.trails[rule.index()] == Trail::None
                        && !compiled.keywords[mode.index()].hosts.contains(&rule)
                })
        };
        let starts = dfa.past_tests(vec![dfa.start(mode)]);
        let states_after = |class: ClassId| {
            let first = starts.as_ref()?.iter().map(|&start| dfa[start].next(class).filter(drops));
            let all = dfa.reachable(&first.collect::<Option<Vec<_>>>()?, &|_| true);
            all.iter().all(drops).then_some(all)
        };
        let mut after: Vec<_> = stages.alphabet.classes().map(states_after).collect();
        // A class is out if a match that starts with it can go on over a class that is out.
        while let Some(class) = after.iter().position(|states| {
            let mut edges = states.iter().flatten().flat_map(|&state| &dfa[state].edges);
            edges.any(|edge| after[edge.0.index()].is_none())
        }) {
            after[class] = None;
        }
        Self { states_after: after }
    }

    pub(crate) fn has(&self, class: ClassId) -> bool {
        self.states_after[class.index()].is_some()
    }

    /// Whether a match in `state` can be cut off there.
    pub(super) fn reach(&self, state: StateId) -> bool {
        self.states_after.iter().flatten().any(|states| states.contains(&state))
    }
}
