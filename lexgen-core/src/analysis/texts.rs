//! Removes the test states from a DFA.
//!
//! A test state checks an assertion or a look-ahead, whose outcome depends on the text around the
//! token. Ties and warnings ask whether a text can match in *some* context, so here every outcome
//! that is possible is followed.

use super::budget::{Budget, Declined};
use super::determinise::{Moves, determinise};
use crate::dfa::{Context, Dfa, Kind};
use crate::ids::{ClassId, StateId};
use crate::limits::Limits;
use crate::look::Side;

/// Returns a DFA with no test states and, for each of its states, the accepting states of the
/// original DFA that it represents.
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
    /// At a test state, the kind of the previous symbol, as an index into [`Side::ALL`].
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

/// A sort key that puts first the symbols that are easiest to read in an example.
pub(super) fn example_order(symbol: u32) -> u8 {
    match u8::try_from(symbol) {
        Ok(b'a'..=b'z') => 0,
        Ok(b'!'..=b'~') => 1,
        _ => 2,
    }
}
