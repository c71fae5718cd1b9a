//! The subset construction, which turns the NFA into a DFA.
//!
//! Each DFA state is the set of NFA states that some text leads to. A *kernel* is such a set right
//! after a symbol has been read, and its *closure* adds all that ε-edges reach from there.
//!
//! Where an ε-closure depends on a predicate, it becomes a test state with a closure for each answer.

use super::{Dfa, Kind, NO, State, YES};
use crate::alphabet::Alphabet;
use crate::error::Error;
use crate::hash::{Map, Set};
use crate::ids::{ClassId, PredicateId, RuleId, StateId};
use crate::limits::Limits;
use crate::nfa::{Closure, Nfa, NfaState, Threads};
use crate::syntax::Patterns;

/// A DFA, with the NFA threads that each of its states stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// The automaton.
    pub dfa: Dfa,
    /// Each state's closure. A test state has the kernel whose closure it is deciding.
    pub threads: Vec<Threads>,
}

/// The DFA of `nfa`.
pub fn subset(
    nfa: &Nfa,
    alphabet: &Alphabet,
    patterns: &Patterns,
    limits: Limits,
) -> Result<Subsets, Error> {
    let mut builder = Builder {
        nfa,
        alphabet,
        closure: Closure::new(nfa),
        states: Vec::new(),
        threads: Vec::new(),
        known: Map::default(),
        by_kernel: Map::default(),
        by_closure: Map::default(),
        moves: vec![Move::default(); alphabet.class_count()],
    };
    let mut starts = Vec::new();
    for &start in &nfa.starts {
        let state = builder.state_of(&Threads::at(start), &[]);
        starts.push(state.unwrap_or_else(|| builder.add(Kind::Plain, Threads::default())));
    }
    let mut done = 0;
    while done < builder.states.len() {
        builder.states[done].edges = match builder.states[done].kind {
            Kind::Test(predicate) => builder.answers(StateId::new(done), predicate),
            _ => builder.transitions(done, limits),
        };
        done += 1;
        let passed = if builder.states.len() > limits.dfa_states {
            format!("the DFA is past the limit of {} states", limits.dfa_states)
        } else if builder.closure.steps > limits.subset_steps {
            format!("building the DFA is past the limit of {} steps", limits.subset_steps)
        } else {
            continue;
        };
        let rule = builder.most_varied_rule(patterns.rules.len());
        let name = &patterns.rules[rule.index()].name;
        let tests = builder.states.iter().filter(|state| matches!(state.kind, Kind::Test(_)));
        let advice = if 10 * tests.count() > 9 * builder.states.len() {
            "too many different `not_followed_by` patterns apply at one place; merge the rules that have them, and tell them apart in a callback"
        } else {
            "shorten its counted repetitions, or match less and check the rest in a callback"
        };
        return Err(Error::at_rule(rule, format!("{name} is too large: {passed}; {advice}")));
    }
    Ok(Subsets { dfa: Dfa { states: builder.states, starts }, threads: builder.threads })
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    closure: Closure,
    states: Vec<State>,
    threads: Vec<Threads>,
    /// The answers that lead to each test state.
    known: Map<StateId, Vec<(PredicateId, bool)>>,
    by_kernel: Map<Threads, Option<StateId>>,
    by_closure: Map<Threads, StateId>,
    moves: Vec<Move>,
}

/// The kernel that one class leads to, while it is gathered.
#[derive(Clone, Default)]
struct Move {
    kernel: Threads,
    /// The list that the last thread came from; 0 for the plain set.
    list: usize,
    /// How many group marks came before the last thread.
    group: usize,
}

impl Builder<'_> {
    /// Moves on all classes in one pass over the threads, touching only the classes that they take.
    fn transitions(&mut self, state: usize, limits: Limits) -> Vec<(ClassId, StateId)> {
        let mut moves = std::mem::take(&mut self.moves);
        let mut taken = Vec::new();
        let (mut list, mut group) = (0, 0);
        for &thread in &self.threads[state].0 {
            if thread == Threads::LIST {
                list += 1;
            } else if thread == Threads::GROUP {
                group += 1;
            } else if let NfaState::Step(set, next) = self.nfa.states[thread as usize] {
                let (classes, moves) = (self.alphabet.classes_of(set), moves.as_mut_slice());
                self.closure.steps += classes.len();
                for &class in classes {
                    let gathered = &mut moves[class.index()];
                    if gathered.kernel.0.is_empty() {
                        taken.push(class);
                        (gathered.list, gathered.group) = (0, 0);
                    }
                    if gathered.list != list {
                        gathered.kernel.0.push(Threads::LIST);
                    } else if gathered.group != group {
                        gathered.kernel.0.push(Threads::GROUP);
                    }
                    (gathered.list, gathered.group) = (list, group);
                    gathered.kernel.0.push(next.0);
                }
            }
        }
        taken.sort_unstable();
        let mut edges = Vec::with_capacity(taken.len());
        let mut previous: Option<(&Threads, Option<StateId>)> = None;
        for &class in &taken {
            let kernel = &moves[class.index()].kernel;
            let target = match previous {
                _ if self.closure.steps > limits.subset_steps => break,
                Some((same, target)) if same == kernel => target,
                _ => self.state_of_kernel(kernel),
            };
            previous = Some((kernel, target));
            edges.extend(target.map(|target| (class, target)));
            // An edge costs the later stages far more than a thread costs this one.
            self.closure.steps += 8;
        }
        for class in taken {
            moves[class.index()].kernel.0.clear();
        }
        self.moves = moves;
        edges
    }

    fn answers(&mut self, test: StateId, predicate: PredicateId) -> Vec<(ClassId, StateId)> {
        let kernel = self.threads[test.index()].clone();
        let known = self.known.remove(&test).unwrap_or_default();
        let edge = |(label, answer)| {
            let known = [&known[..], &[(predicate, answer)]].concat();
            self.state_of(&kernel, &known).map(|target| (label, target))
        };
        [(NO, false), (YES, true)].into_iter().filter_map(edge).collect()
    }

    fn state_of_kernel(&mut self, kernel: &Threads) -> Option<StateId> {
        if let Some(&state) = self.by_kernel.get(kernel) {
            return state;
        }
        let state = self.state_of(kernel, &[]);
        self.by_kernel.insert(kernel.clone(), state);
        state
    }

    fn state_of(&mut self, kernel: &Threads, known: &[(PredicateId, bool)]) -> Option<StateId> {
        match self.closure.epsilon_closure(self.nfa, kernel, known) {
            Ok(closure) if closure.is_empty() => None,
            Ok(closure) => Some(self.by_closure.get(&closure).copied().unwrap_or_else(|| {
                let winner = self.nfa.accepted(&closure).first().copied();
                let state = self.add(winner.map_or(Kind::Plain, Kind::Accept), closure.clone());
                self.by_closure.insert(closure, state);
                state
            })),
            Err(predicate) => {
                let test = self.add(Kind::Test(predicate), kernel.clone());
                self.known.insert(test, known.to_vec());
                Some(test)
            }
        }
    }

    fn add(&mut self, kind: Kind, threads: Threads) -> StateId {
        self.states.push(State { kind, edges: Vec::new() });
        self.threads.push(threads);
        StateId::new(self.states.len() - 1)
    }

    /// The rule whose own threads take the most shapes in the latest states: the one to blame.
    fn most_varied_rule(&self, rules: usize) -> RuleId {
        let mut shapes = Set::default();
        let mut scores = vec![0usize; rules];
        let mut budget = 200_000usize;
        let owner = |thread: &u32| self.nfa.owners.get(*thread as usize).copied().flatten();
        for threads in self.threads.iter().rev() {
            for shape in threads.0.chunk_by(|a, b| owner(a) == owner(b)) {
                if let Some(rule) = owner(&shape[0]).filter(|_| shapes.insert(shape)) {
                    scores[rule.index()] += shape.len();
                }
            }
            let Some(left) = budget.checked_sub(threads.0.len()) else { break };
            budget = left;
        }
        RuleId::new((0..rules).max_by_key(|&rule| scores[rule]).unwrap_or(0))
    }
}
