//! The subset construction for an NFA with tags.
//!
//! A DFA state is a list of threads, the preferred first. Each thread is an NFA state and, for each
//! tag, the register that holds its value. Threads with the same value share a register, and the
//! registers of a tag are numbered in the order of the threads, so there are finitely many states.
//!
//! The epsilon closure is taken only when the next symbol is known, as in Trofimovich's TDFA(1). A
//! tag is then stored only by threads that survive that symbol, so most loops assign nothing. It also
//! means that both sides of an assertion are known.

use lexgen_format::groups::{REGISTERS, Source};

use super::nfa::{Outside, State, TaggedNfa};
use super::too_large::TooLarge;
use crate::alphabet::Alphabet;
use crate::hash::Map;
use crate::limits::{GROUP_STEPS, GROUP_TRANSITIONS};
use crate::look::{Look, Side, holds};

/// Registers, each with the [`Source`] of its new value. All are assigned at once.
pub(super) type Assignments = Vec<(u8, u8)>;

pub(super) struct DfaState {
    /// For each class, the next state.
    pub(super) edges: Vec<Option<(usize, Assignments)>>,
    /// If the token can end here, what brings each tag to the register of its own number.
    pub(super) finish: Option<Assignments>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    state: usize,
    /// For each tag, a register or [`Source::HERE`].
    values: Vec<u8>,
}

/// The threads of a state, and the symbol before it as assertions see it.
type Key = (Vec<Thread>, Side);

/// The DFA's states. It starts in the first.
pub(super) fn subset(
    nfa: &TaggedNfa,
    alphabet: &Alphabet,
    tags: usize,
) -> Result<Vec<DfaState>, TooLarge> {
    let has_looks = nfa.states.iter().any(|state| matches!(state, State::Look(..)));
    let side_of = |class| alphabet.side(class).filter(|_| has_looks).unwrap_or(Side::Edge);
    let mut builder = Builder {
        nfa,
        alphabet,
        sides: alphabet.classes().map(side_of).collect(),
        keys: Vec::new(),
        ids: Map::default(),
        visited: vec![0; nfa.states.len()],
        visit: 0,
        steps: 0,
    };
    builder.intern((
        vec![Thread { state: nfa.start, values: (0..tags as u8).collect() }],
        Side::Edge,
    ))?;
    let mut states = Vec::new();
    while let Some(key) = builder.keys.get(states.len()).cloned() {
        states.push(builder.state(&key)?);
    }
    Ok(states)
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    alphabet: &'a Alphabet,
    /// The side that each class makes. Without assertions they are all the same.
    sides: Vec<Side>,
    keys: Vec<Key>,
    ids: Map<Key, usize>,
    /// For each NFA state, the last `visit` that reached it.
    visited: Vec<usize>,
    visit: usize,
    steps: usize,
}

impl Builder<'_> {
    fn state(&mut self, key: &Key) -> Result<DfaState, TooLarge> {
        let (nfa, alphabet) = (self.nfa, self.alphabet);
        let mut finish = None;
        let mut moved = vec![Vec::new(); self.sides.len()];
        for after in Side::ALL {
            if after != Side::Edge && !self.sides.contains(&after) {
                continue;
            }
            for Thread { state, values } in self.epsilon_closure(key, after)? {
                if let State::Symbol(set, next) = &nfa.states[state] {
                    let classes = alphabet.classes_of(alphabet.set_id(set));
                    self.spend(classes.len() * values.len())?;
                    for class in classes.iter().filter(|class| self.sides[class.index()] == after) {
                        moved[class.index()].push(Thread { state: *next, values: values.clone() });
                    }
                } else if after == Side::Edge {
                    finish = Some(finishing(&values));
                }
            }
        }
        let edges = moved.into_iter().enumerate().map(|(class, threads)| self.edge(class, threads));
        Ok(DfaState { edges: edges.collect::<Result<_, _>>()?, finish })
    }

    /// The threads that wait for a symbol or have matched, in order of preference.
    fn epsilon_closure(
        &mut self,
        (threads, before): &Key,
        after: Side,
    ) -> Result<Vec<Thread>, TooLarge> {
        let (mut closure, mut stack) = (Vec::new(), Vec::from_iter(threads.iter().rev().cloned()));
        self.visit += 1;
        while let Some(Thread { state, mut values }) = stack.pop() {
            self.spend(1)?;
            if !self.is_first_visit(state) {
                continue;
            }
            match self.nfa.states[state] {
                State::Symbol(..) | State::Match => closure.push(Thread { state, values }),
                State::Choice(ref choices) => stack.extend(
                    choices.iter().rev().map(|&state| Thread { state, values: values.clone() }),
                ),
                State::Tag(tag, state) => {
                    values[tag] = Source::HERE;
                    stack.push(Thread { state, values });
                }
                State::Look(look, outside, state) => {
                    stack.extend(
                        passes(look, outside, *before, after).then_some(Thread { state, values }),
                    );
                }
            }
        }
        Ok(closure)
    }

    fn edge(
        &mut self,
        class: usize,
        mut threads: Vec<Thread>,
    ) -> Result<Option<(usize, Assignments)>, TooLarge> {
        self.visit += 1;
        threads.retain(|thread| self.is_first_visit(thread.state));
        if threads.is_empty() {
            return Ok(None);
        }
        let assignments = renumber(&mut threads)?;
        Ok(Some((self.intern((threads, self.sides[class]))?, assignments)))
    }

    fn intern(&mut self, key: Key) -> Result<usize, TooLarge> {
        if let Some(&id) = self.ids.get(&key) {
            return Ok(id);
        }
        if (self.keys.len() + 1) * (self.sides.len() + 1) > GROUP_TRANSITIONS {
            return Err(TooLarge::Automaton);
        }
        self.ids.insert(key.clone(), self.keys.len());
        self.keys.push(key);
        Ok(self.keys.len() - 1)
    }

    fn is_first_visit(&mut self, state: usize) -> bool {
        std::mem::replace(&mut self.visited[state], self.visit) != self.visit
    }

    fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps += steps;
        if self.steps > GROUP_STEPS { Err(TooLarge::Automaton) } else { Ok(()) }
    }
}

/// Gives the `k`th distinct value of each tag the register `k * tags + tag`, and returns what has to
/// be assigned for that. One register is left over, for swapping two.
fn renumber(threads: &mut [Thread]) -> Result<Assignments, TooLarge> {
    let (tags, mut assignments) = (threads[0].values.len(), Vec::new());
    for tag in 0..tags {
        let mut sources = Vec::new();
        for thread in threads.iter_mut() {
            let source = thread.values[tag];
            let known = sources.iter().position(|&known| known == source);
            let register = known.unwrap_or(sources.len()) * tags + tag;
            if register + 1 >= REGISTERS {
                return Err(TooLarge::Registers);
            }
            thread.values[tag] = register as u8;
            if known.is_none() {
                sources.push(source);
                assignments.extend((register as u8 != source).then_some((register as u8, source)));
            }
        }
    }
    Ok(assignments)
}

fn finishing(values: &[u8]) -> Assignments {
    let at_end = |&source: &u8| if source == Source::HERE { Source::END } else { source };
    (0..).zip(values.iter().map(at_end)).filter(|(tag, source)| tag != source).collect()
}

fn passes(look: Look, outside: Outside, before: Side, after: Side) -> bool {
    let may_be = |side: Side| {
        let is_free = side == Side::Edge && outside == Outside::Anything;
        Side::ALL.into_iter().filter(move |&other| is_free || other == side)
    };
    may_be(before).any(|before| may_be(after).any(|after| holds(look, before, after)))
}
