//! Nondeterministic automata.
//!
//! Assertions and `not_followed_by` are both *predicates*: questions about the text around a
//! position that take bounded time. An ε-edge may depend on one.

mod closure;
mod thompson;

pub use closure::{Closure, Threads};
pub use thompson::thompson;

use crate::ids::{EntryId, NfaId, PredicateId, RuleId, SetId};
use crate::look::Look;
use crate::sort::sort_by_key;

/// The NFA of a whole grammar. Every state can reach an [`NfaState::Accept`].
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The states.
    pub states: Vec<NfaState>,
    /// The rule that each state was made for. A mode's start has none.
    pub owners: Vec<Option<RuleId>>,
    /// The start of each entry.
    pub starts: Vec<NfaId>,
    /// What the [`NfaState::Test`]s ask.
    pub predicates: Vec<Predicate>,
    /// For each rule, how to find where its token ends and its `followed_by` begins.
    pub trails: Vec<Trail>,
    /// For each rule, its place among the rules that accept together. The least wins.
    pub precedence: Vec<(bool, bool, usize)>,
    /// For each `until` rule, the automaton of its opener alone.
    pub openers: Vec<Option<EntryId>>,
    /// For each rule, whether it has `commit`. Empty if none has.
    pub commits: Vec<bool>,
}

/// A state with its edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NfaState {
    /// Takes one symbol of a set.
    Step(SetId, NfaId),
    /// ε-edges, the most preferred first.
    Split(Vec<NfaId>),
    /// An ε-edge that is there only when the predicate has this value.
    Test(PredicateId, bool, NfaId),
    /// An ε-edge into a lazy pattern, where the order of threads matters.
    Ordered(NfaId),
    /// An ε-edge out of a lazy pattern. Taking it ends the threads that are less preferred.
    Cut(NfaId),
    /// An ε-edge from a lazy pattern into a `followed_by` that is not lazy. The threads behind it
    /// are all equally preferred, so that the look-ahead takes its longest match.
    LookAhead(NfaId),
    /// The end of a rule.
    Accept(RuleId),
}

/// A question about the text around a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Predicate {
    /// Whether an assertion holds.
    Look(Look),
    /// Whether the automaton at `entry` accepts some of what follows.
    Follows {
        /// Where that automaton starts.
        entry: EntryId,
        /// The most bytes past the position that it needs to have arrived.
        reach: usize,
    },
}

/// Where a token ends within a match that includes its `followed_by`.
pub type Trail = lexgen_format::rule::Trail<EntryId>;

impl Nfa {
    /// The rules that accept in `threads`, the winner first.
    pub fn accepted(&self, threads: &Threads) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for state in threads.states() {
            if let NfaState::Accept(rule) = self.states[state.index()] {
                rules.push(rule);
            }
        }
        sort_by_key(&mut rules, |rule| self.precedence[rule.index()]);
        rules
    }
}
