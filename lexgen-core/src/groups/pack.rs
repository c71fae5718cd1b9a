//! A tagged DFA as the tables of [`lexgen_format::groups`].
//!
//! The token is known to match. So a state needs no row if every way from it to a match assigns
//! nothing and finishes alike: the automaton finishes on entering it. `(?<key>\w+)=(?<value>.*)` thus
//! reads no further than the `=`.

use lexgen_format::classes::Interval;
use lexgen_format::groups::{LIST_END, REGISTERS, Transition};

use super::subset::{Assignments, DfaState};
use super::too_large::TooLarge;
use crate::alphabet::Alphabet;
use crate::hash::Map;

/// The fields of a `TaggedDfa`.
#[derive(Clone, Debug, Default)]
pub(super) struct Tables {
    pub(super) narrow: Vec<u8>,
    pub(super) wide: Vec<u8>,
    pub(super) transitions: Vec<u8>,
    pub(super) assignments: Vec<u8>,
    pub(super) registers: usize,
}

/// What the rest of the token can still do to the registers.
#[derive(Clone, Copy, PartialEq)]
enum Outlook<'a> {
    NoMatch,
    Certain(&'a Assignments),
    Open,
}

pub(super) fn pack(
    states: &[DfaState],
    alphabet: &Alphabet,
    tags: usize,
) -> Result<Tables, TooLarge> {
    let outlooks = outlooks(states);
    let kept =
        Vec::from_iter((0..states.len()).filter(|&it| it == 0 || outlooks[it] == Outlook::Open));
    let row = |state| kept.partition_point(|&it| it < state) * (alphabet.class_count() + 1);
    let mut writer = Writer::new(states, tags);
    for state in kept.iter().map(|&state| &states[state]) {
        writer.transition(Transition::DONE, state.finish.as_slice().iter())?;
        for edge in &state.edges {
            match edge.as_ref().map(|(next, first)| (*next, first, outlooks[*next])) {
                Some((next, first, Outlook::Open)) => {
                    writer.transition(row(next) as u16, [first])?
                }
                Some((_, first, Outlook::Certain(last))) => {
                    writer.transition(Transition::DONE, [first, last])?;
                }
                _ => writer.transition(Transition::DONE, [])?,
            }
        }
    }
    let (narrow, wide) = classes(alphabet);
    Ok(Tables { narrow, wide, ..writer.tables })
}

/// Spreads each state's outlook backwards along the edges. It can change at most twice.
fn outlooks(states: &[DfaState]) -> Vec<Outlook<'_>> {
    let mut incoming = vec![Vec::new(); states.len()];
    for (index, state) in states.iter().enumerate() {
        for (next, assignments) in state.edges.iter().flatten() {
            incoming[*next].push((index, assignments.is_empty()));
        }
    }
    let own = states.iter().map(|it| it.finish.as_ref().map_or(Outlook::NoMatch, Outlook::Certain));
    let mut outlooks = Vec::from_iter(own);
    let mut changed = Vec::from_iter((0..states.len()).filter(|&it| states[it].finish.is_some()));
    while let Some(state) = changed.pop() {
        for &(earlier, assigns_nothing) in &incoming[state] {
            let agrees = [Outlook::NoMatch, outlooks[state]].contains(&outlooks[earlier]);
            let joined = if agrees && assigns_nothing { outlooks[state] } else { Outlook::Open };
            if std::mem::replace(&mut outlooks[earlier], joined) != joined {
                changed.push(earlier);
            }
        }
    }
    outlooks
}

struct Writer {
    tables: Tables,
    /// Where each list of assignments is.
    lists: Map<Vec<u8>, usize>,
    /// A register that no state uses.
    spare: u8,
}

impl Writer {
    fn new(states: &[DfaState], tags: usize) -> Self {
        let on_edges = states.iter().flat_map(|it| it.edges.iter().flatten().map(|edge| &edge.1));
        let lists = on_edges.chain(states.iter().flat_map(|it| &it.finish));
        let used = lists.flatten().flat_map(|&(target, source)| [target, source]);
        let spare = used
            .filter(|&it| usize::from(it) < REGISTERS)
            .fold(tags as u8, |spare, it| spare.max(it + 1));
        let tables = Tables {
            assignments: vec![LIST_END],
            registers: usize::from(spare) + 1,
            ..Tables::default()
        };
        Self { tables, lists: Map::from_iter([(vec![LIST_END], 0)]), spare }
    }

    /// Adds a transition that makes each of `steps` in turn.
    fn transition<'a>(
        &mut self,
        next: u16,
        steps: impl IntoIterator<Item = &'a Assignments>,
    ) -> Result<(), TooLarge> {
        let mut list = Vec::new();
        steps.into_iter().for_each(|step| one_by_one(step.clone(), self.spare, &mut list));
        list.push(LIST_END);
        let all = &mut self.tables.assignments;
        let start = *self.lists.entry(list).or_insert_with_key(|list| {
            all.extend(list);
            all.len() - list.len()
        });
        let assignments = u16::try_from(start).map_err(|_| TooLarge::Automaton)?;
        self.tables.transitions.extend(Transition { next, assignments }.pack());
        Ok(())
    }
}

/// Orders simultaneous assignments so that none overwrites what a later one reads.
fn one_by_one(mut pending: Assignments, spare: u8, list: &mut Vec<u8>) {
    while let Some(&(first, _)) = pending.first() {
        let is_unread = |&(target, _): &(u8, u8)| pending.iter().all(|other| other.1 != target);
        if let Some(index) = pending.iter().position(is_unread) {
            list.extend(<[u8; 2]>::from(pending.swap_remove(index)));
        } else {
            // Only cycles are left, and saving one value opens its cycle.
            list.extend([spare, first]);
            pending.iter_mut().filter(|other| other.1 == first).for_each(|other| other.1 = spare);
        }
    }
}

/// The tables `narrow` and `wide`.
fn classes(alphabet: &Alphabet) -> (Vec<u8>, Vec<u8>) {
    let first_wide = if alphabet.is_utf8() { 0x80 } else { 0x100 };
    let class_of = |symbol| alphabet.class_of(symbol).index() as u16;
    let narrow = (0..first_wide).flat_map(|symbol| class_of(symbol).to_le_bytes());
    let later = alphabet.intervals().iter().map(|it| it.0).filter(|&first| first > first_wide);
    let firsts = alphabet.is_utf8().then_some(first_wide).into_iter().chain(later);
    let wide = firsts.flat_map(|first| Interval { first, class: class_of(first) }.pack());
    (narrow.collect(), wide.collect())
}
