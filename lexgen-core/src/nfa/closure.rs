//! Sets of NFA threads, and their ε-closure.
//!
//! A *thread* is one NFA state that the text so far can have led to.
//!
//! Most threads form a plain set. Those inside a lazy pattern form a list in order of preference,
//! one list for each place where the pattern began; when a thread leaves the pattern, those after
//! it in its list end. That gives a lazy pattern the `regex` crate's match.
//!
//! The `followed_by` of a lazy pattern runs inside the list. The threads that began it at one place
//! form a *group* of equal preference. When one of them accepts, all that comes after the group
//! ends, but the group itself goes on, since a look-ahead takes its longest match.
//!
//! Where the opener of a `commit` rule accepts, the threads of all rules without `commit` end. The
//! automaton then never reads a longer match that could not win, which would take quadratic time.

use super::{Nfa, NfaState};
use crate::alphabet::Alphabet;
use crate::ids::{ClassId, NfaId, PredicateId};

/// The plain threads, then each list behind a `LIST` mark. In a list, `GROUP` marks separate
/// each group from its neighbours.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Threads(pub(crate) Vec<u32>);

impl Threads {
    pub(crate) const LIST: u32 = u32::MAX;
    pub(crate) const GROUP: u32 = u32::MAX - 1;

    /// One thread, at `state`.
    pub fn at(state: NfaId) -> Self {
        Self(vec![state.0])
    }

    /// Whether no thread is left.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The state of each thread.
    pub fn states(&self) -> impl Iterator<Item = NfaId> {
        self.0.iter().filter(|&&state| state < Self::GROUP).map(|&state| NfaId(state))
    }

    /// The textbook's *move*: where these threads go on `class`, before any ε-edge.
    pub fn moved(&self, class: ClassId, nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let mut moved = Vec::new();
        for (list, threads) in self.0.split(|&state| state == Self::LIST).enumerate() {
            let mut mark = (list > 0).then_some(Self::LIST);
            for &state in threads {
                if state == Self::GROUP {
                    mark = mark.or(Some(Self::GROUP));
                } else if let NfaState::Step(set, next) = nfa.states[state as usize]
                    && alphabet.classes_of(set).binary_search(&class).is_ok()
                {
                    moved.extend(mark.take());
                    moved.push(next.0);
                }
            }
        }
        Self(moved)
    }
}

/// Scratch space for ε-closures.
#[derive(Clone, Debug)]
pub struct Closure {
    /// The number of the search that last visited each state.
    seen: Vec<u64>,
    searches: u64,
    /// States visited so far, over all closures.
    pub(crate) steps: usize,
}

impl Closure {
    /// Scratch space for `nfa`.
    pub fn new(nfa: &Nfa) -> Self {
        Self { seen: vec![0; nfa.states.len()], searches: 0, steps: 0 }
    }

    /// The steps and accepts that `kernel` reaches by ε-edges, in a canonical order. Fails with
    /// the first predicate on the way whose value is not among those `known`.
    pub fn epsilon_closure(
        &mut self,
        nfa: &Nfa,
        kernel: &Threads,
        known: &[(PredicateId, bool)],
    ) -> Result<Threads, PredicateId> {
        let mut parts = kernel.0.split(|&state| state == Threads::LIST);
        let mut plain = Search::new(parts.next().unwrap_or_default(), self);
        let mut waiting: Vec<Vec<u32>> = parts.map(<[u32]>::to_vec).collect();
        let mut lists = Vec::new();
        loop {
            self.follow(nfa, &mut plain, known, &mut waiting)?;
            let Some(seeds) = waiting.pop() else { break };
            let mut list = Search::new(&seeds, self);
            plain.stack.extend(self.follow(nfa, &mut list, known, &mut waiting)?);
            list.found.pop_if(|last| *last == Threads::GROUP);
            if !list.found.is_empty() {
                lists.push(list.found);
            }
        }
        let mut threads = plain.found;
        if !nfa.commits.is_empty() {
            keep_committed(nfa, &mut threads, &mut lists);
        }
        threads.sort_unstable();
        lists.sort_unstable();
        lists.dedup();
        for list in lists {
            threads.push(Threads::LIST);
            threads.extend(list);
        }
        Ok(Threads(threads))
    }

    /// Searches depth first, in order of preference, and returns where a cut leads.
    fn follow(
        &mut self,
        nfa: &Nfa,
        search: &mut Search,
        known: &[(PredicateId, bool)],
        waiting: &mut Vec<Vec<u32>>,
    ) -> Result<Option<u32>, PredicateId> {
        let (seen, states) = (self.seen.as_mut_slice(), nfa.states.as_slice());
        let mut accepted = false;
        while let Some(state) = search.stack.pop() {
            self.steps += 1;
            if state == Threads::GROUP {
                if accepted {
                    break;
                }
                let is_needed = search.found.last().is_some_and(|&last| last != state);
                search.found.extend(is_needed.then_some(state));
                continue;
            }
            if seen[state as usize] == search.number {
                continue;
            }
            seen[state as usize] = search.number;
            match &states[state as usize] {
                NfaState::Step(..) => search.found.push(state),
                NfaState::Accept(_) => {
                    search.found.push(state);
                    accepted = true;
                }
                NfaState::LookAhead(next) => {
                    search.stack.extend([Threads::GROUP, next.0, Threads::GROUP]);
                }
                NfaState::Split(targets) => {
                    let mut rest = targets.as_slice();
                    while let [earlier @ .., last] = rest {
                        search.stack.push(last.0);
                        rest = earlier;
                    }
                }
                NfaState::Test(predicate, wanted, next) => {
                    let answer = known.iter().find(|answer| answer.0 == *predicate);
                    if answer.ok_or(*predicate)?.1 == *wanted {
                        search.stack.push(next.0);
                    }
                }
                NfaState::Ordered(next) => waiting.push(vec![next.0]),
                NfaState::Cut(next) => return Ok(Some(next.0)),
            }
        }
        Ok(None)
    }
}

/// If the opener of a `commit` rule accepts, drops the threads of the rules that have no `commit`.
fn keep_committed(nfa: &Nfa, plain: &mut Vec<u32>, lists: &mut Vec<Vec<u32>>) {
    let commits =
        |&state: &u32| nfa.owners[state as usize].is_some_and(|it| nfa.commits[it.index()]);
    let accepts = |state: u32| matches!(nfa.states[state as usize], NfaState::Accept(_));
    // An opener has no look-ahead, so it never accepts inside a list.
    if plain.iter().any(|state| accepts(*state) && commits(state)) {
        plain.retain(commits);
        lists.retain(|list| commits(&list[0]));
    }
}

struct Search {
    number: u64,
    stack: Vec<u32>,
    found: Vec<u32>,
}

impl Search {
    fn new(seeds: &[u32], closure: &mut Closure) -> Self {
        closure.searches += 1;
        let mut stack = seeds.to_vec();
        stack.reverse();
        Self { number: closure.searches, stack, found: Vec::with_capacity(2 * seeds.len()) }
    }
}
