//! Searches for short texts in combinations of regular languages.
//!
//! A mode's rules and a few extra expressions are compiled into one DFA over one alphabet, with a
//! start state for each. A lint describes the texts that it wants as a product of those states, and
//! searches it breadth first. The DFA has no test states: it accepts a text that matches in some
//! context.

use std::hash::Hash;

use crate::alphabet::Alphabet;
use crate::analysis::budget::{Budget, Declined};
use crate::analysis::texts::{example_order, without_tests};
use crate::compile::Stages;
use crate::dfa::{Context, Dfa};
use crate::hash::Set;
use crate::ids::{ClassId, RuleId, StateId};
use crate::limits::Limits;
use crate::syntax::{Expr, Patterns};

/// A search stops after this many texts. They are the shortest, and differ in how they are scanned.
const MAX_TEXTS: usize = 2_000;

/// A state, or `None` for the dead state.
pub(super) type State = Option<StateId>;

pub(super) struct Languages {
    alphabet: Alphabet,
    dfa: Dfa,
    /// The rules that accept in each state. The extra expressions count as further rules.
    accepted: Vec<Vec<RuleId>>,
    /// Every class with one of its symbols, the most readable first.
    symbols: Vec<(ClassId, Vec<u8>)>,
    has_rules: bool,
}

impl Languages {
    pub fn new(
        patterns: &Patterns,
        rules: &[RuleId],
        exprs: &[&Expr],
        budget: &mut Budget,
    ) -> Result<Self, Declined> {
        let mut combined = Patterns::single("a", patterns.utf8).map_err(|_| Declined::TooLarge)?;
        let template = combined.rules.remove(0);
        combined.rules.clone_from(&patterns.rules);
        combined.modes = Vec::from_iter((!rules.is_empty()).then(|| rules.to_vec()));
        for expr in exprs {
            let mut rule = template.clone();
            (rule.body, rule.rank) = (greedy(expr), combined.rules.len());
            combined.modes.push(vec![RuleId::new(combined.rules.len())]);
            combined.rules.push(rule);
        }
        let stages = Stages::new(&combined, Limits::default()).map_err(|_| Declined::TooLarge)?;
        budget.spend(combined.rules.len() + stages.nfa.states.len())?;
        let context = Context { dfa: &stages.subsets.dfa, ..stages.context() };
        let (dfa, originals) = without_tests(context, combined.modes.len(), budget)?;
        let accepted_in = |originals: &Vec<StateId>| {
            let threads = originals.iter().map(|state| &stages.subsets.threads[state.index()]);
            threads.flat_map(|threads| stages.nfa.accepted(threads)).collect()
        };
        let accepted = originals.iter().map(accepted_in).collect();

        let alphabet = stages.alphabet;
        let mut classes = Vec::from_iter(alphabet.classes());
        classes.sort_by_key(|&class| {
            (example_order(alphabet.example(class)), alphabet.example(class))
        });
        let encoded = |class| match alphabet.is_utf8() {
            true => Some(char::from_u32(alphabet.example(class))?.to_string().into_bytes()),
            false => Some(vec![alphabet.example(class) as u8]),
        };
        let symbols = classes.into_iter().filter_map(|it| Some((it, encoded(it)?))).collect();
        Ok(Self { alphabet, dfa, accepted, symbols, has_rules: !rules.is_empty() })
    }

    pub fn is_utf8(&self) -> bool {
        self.alphabet.is_utf8()
    }

    /// The start of the rules.
    pub fn rules(&self) -> State {
        self.has_rules.then(|| self.dfa.starts[0])
    }

    /// The start of the extra expression at `index`.
    pub fn expr(&self, index: usize) -> State {
        Some(self.dfa.starts[usize::from(self.has_rules) + index])
    }

    pub fn next(&self, state: State, class: ClassId) -> State {
        self.dfa[state?].next(class)
    }

    pub fn accepted(&self, state: State) -> &[RuleId] {
        state.map_or(&[], |state| &self.accepted[state.index()])
    }

    pub fn accepts(&self, state: State) -> bool {
        !self.accepted(state).is_empty()
    }

    /// Whether `symbol` alone is a match from `start`.
    pub fn accepts_symbol(&self, start: State, symbol: u32) -> bool {
        self.accepts(self.next(start, self.alphabet.class_of(symbol)))
    }

    /// A symbol of each class that alone is a match from `start`.
    pub fn single_symbols(&self, start: State) -> Vec<&[u8]> {
        let matching = self.symbols.iter().filter(|it| self.accepts(self.next(start, it.0)));
        matching.map(|(_, symbol)| symbol.as_slice()).collect()
    }

    /// Texts that match from `start`: a shortest one for each combination of its state and the
    /// state of the rules, so that texts which are scanned differently all appear.
    pub fn matches(&self, start: State, budget: &mut Budget) -> Result<Vec<Vec<u8>>, Declined> {
        let step = |&(own, rules): &(State, State), class| {
            Vec::from_iter(self.next(own, class).map(|own| (Some(own), self.next(rules, class))))
        };
        let found = self.search((start, self.rules()), step, |it| self.accepts(it.0), budget)?;
        Ok(found.into_iter().map(|(text, _)| text).collect())
    }

    /// Runs a nondeterministic machine breadth first. Returns the states that are goals, each with
    /// a shortest text that leads to it, and never the empty text.
    pub fn search<S: Clone + Eq + Hash>(
        &self,
        start: S,
        step: impl Fn(&S, ClassId) -> Vec<S>,
        is_goal: impl Fn(&S) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<(Vec<u8>, S)>, Declined> {
        // Each state, with the entry and the symbol that it was reached from.
        let mut queue = vec![(start, 0, &[][..])];
        let (mut seen, mut found) = (Set::default(), Vec::new());
        let mut current = 0;
        while current < queue.len() && found.len() < MAX_TEXTS {
            budget.spend(self.symbols.len())?;
            for (class, symbol) in &self.symbols {
                for next in step(&queue[current].0, *class) {
                    if !seen.insert(next.clone()) {
                        continue;
                    }
                    queue.push((next.clone(), current, symbol));
                    if is_goal(&next) {
                        let text = text_to(&queue, queue.len() - 1);
                        budget.spend(text.len())?;
                        found.push((text, next));
                    }
                }
            }
            current += 1;
        }
        Ok(found)
    }
}

/// The characters or bytes of `text`.
pub(super) fn symbols_of(text: &[u8], utf8: bool) -> Vec<u32> {
    match utf8 {
        true => String::from_utf8_lossy(text).chars().map(u32::from).collect(),
        false => text.iter().copied().map(u32::from).collect(),
    }
}

fn text_to<S>(queue: &[(S, usize, &[u8])], mut entry: usize) -> Vec<u8> {
    let mut symbols = Vec::new();
    while entry > 0 {
        symbols.push(queue[entry].2);
        entry = queue[entry].1;
    }
    symbols.reverse();
    symbols.concat()
}

/// `expr` with every repetition greedy, so that its automaton accepts all that it could match.
fn greedy(expr: &Expr) -> Expr {
    match expr {
        Expr::Concat(parts) => Expr::concat(parts.iter().map(greedy).collect()),
        Expr::Alt(branches) => Expr::alt(branches.iter().map(greedy).collect()),
        Expr::Repeat { body, min, max, .. } => Expr::repeat(greedy(body), *min, *max, true),
        other => other.clone(),
    }
}
