//! A DFA without its test states: what a text can match, in any surroundings.

use super::budget::{Budget, Declined};
use super::determinise::{Moves, determinise};
use crate::dfa::{Context, Dfa, Kind};
use crate::ids::{ClassId, StateId};
use crate::limits::Limits;
use crate::look::Side;

/// A DFA over symbols alone, and the accepting states of the original that each state can be in.
pub(super) fn without_tests(
    context: Context,
    modes: usize,
    budget: &mut Budget,
) -> Result<(Dfa, Vec<Vec<StateId>>), Declined> {
    let walker = Walker(context);
    let start = |&state: &StateId| Side::ALL.map(|side| walker.visit(state, Some(side))).to_vec();
    let starts = context.dfa.starts[..modes].iter().map(start).collect();
    let (dfa, sets) = determinise(&walker, starts, 2 * Limits::default().dfa_states, budget)?;
    let accepting = |visits: &Vec<Visit>| {
        let mut states = Vec::new();
        for &visit in visits {
            if !walker.is_test(visit.state) {
                states.push(visit.state);
                continue;
            }
            budget.spend(context.alphabet.class_count())?;
            for ahead in context.alphabet.classes().map(Some).chain([None]) {
                states.extend(walker.settle(visit, ahead));
            }
        }
        states.retain(|&state| context.dfa[state].kind != Kind::Plain);
        states.sort_unstable();
        states.dedup();
        Ok(states)
    };
    Ok((dfa, sets.iter().map(accepting).collect::<Result<_, _>>()?))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Visit {
    state: StateId,
    /// The index in [`Side::ALL`] of the last symbol's side, where a test is about to ask.
    before: Option<usize>,
}

struct Walker<'a>(Context<'a>);

impl Walker<'_> {
    fn is_test(&self, state: StateId) -> bool {
        matches!(self.0.dfa[state].kind, Kind::Test(_))
    }

    fn visit(&self, state: StateId, before: Option<Side>) -> Visit {
        Visit { state, before: before.filter(|_| self.is_test(state)).map(|side| side as usize) }
    }

    fn settle(&self, visit: Visit, ahead: Option<ClassId>) -> impl Iterator<Item = StateId> {
        let before = visit.before.map(|side| Side::ALL[side]);
        self.0.settle(visit.state, before, ahead).into_iter().flatten()
    }
}

impl Moves for Walker<'_> {
    type Member = Visit;

    fn moves(&self, visit: Visit) -> Vec<(ClassId, Visit)> {
        let Context { dfa, alphabet, .. } = self.0;
        let edge = |(class, state)| (class, self.visit(state, alphabet.side(class)));
        if !self.is_test(visit.state) {
            return dfa[visit.state].edges.iter().copied().map(edge).collect();
        }
        let on = |class| {
            let settled = self.settle(visit, Some(class));
            settled.filter_map(move |state| Some((class, dfa[state].next(class)?)))
        };
        alphabet.classes().flat_map(on).map(edge).collect()
    }
}

/// Lower for a symbol that reads better in an example.
pub(super) fn plainness(symbol: u32) -> u8 {
    match u8::try_from(symbol) {
        Ok(b'a'..=b'z') => 0,
        Ok(b'!'..=b'~') => 1,
        _ => 2,
    }
}
