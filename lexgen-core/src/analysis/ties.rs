//! The pairs of rules that match the same text, so that their rank decides between them.
//!
//! A text includes the rule's `followed_by`, which counts towards the length. Rules with a closer are
//! left out, because no automaton knows their full length.

use std::collections::BTreeMap;

use super::budget::{Budget, Declined};
use super::recover::{incoming, recover};
use super::texts::{example_order, without_tests};
use crate::alphabet::Alphabet;
use crate::compile::Stages;
use crate::dfa::{Context, Dfa, Kind, State, hopcroft};
use crate::grammar::Text;
use crate::ids::{ClassId, RuleId, StateId};
use crate::syntax::{Expr, Patterns};

/// The cost of recording one pair of rules at one state, in [`Budget`] steps.
const PAIR_STEPS: usize = 16;

/// All ties of a grammar.
#[derive(Debug)]
pub struct Ties<'a> {
    /// Sorted by winner, then by loser.
    pub pairs: Vec<Tie>,
    alphabet: &'a Alphabet,
    dfa: Dfa,
    incoming: Vec<Vec<(ClassId, StateId)>>,
}

/// Two rules of one mode that both match some text, where their assertions and look-ahead allow.
#[derive(Clone, Debug)]
pub struct Tie {
    /// The rule that ranks higher.
    pub winner: RuleId,
    /// The rule that ranks lower.
    pub loser: RuleId,
    /// A shortest text that both match and no third rule takes, or else a shortest that both match.
    pub example: Text,
    /// The rule that takes the example, if others outrank both wherever they tie.
    pub outranked_by: Option<RuleId>,
    /// The start state of a mode that has both rules.
    start: StateId,
    /// The states in which both rules accept.
    states: Vec<StateId>,
}

impl<'a> Ties<'a> {
    /// The ties in `stages`, which were built from `patterns`.
    pub fn new(
        stages: &'a Stages,
        patterns: &Patterns,
        budget: &mut Budget,
    ) -> Result<Self, Declined> {
        let Stages { alphabet, nfa, subsets, .. } = stages;
        let context = Context { dfa: &subsets.dfa, ..stages.context() };
        let (dfa, accepting) = without_tests(context, patterns.modes.len(), budget)?;
        let incoming = incoming(&dfa);

        // For each pair, the states where both accept, with any third rule that wins there.
        let mut found: BTreeMap<_, Vec<(Option<RuleId>, StateId)>> = BTreeMap::new();
        for (state, originals) in dfa.ids().zip(&accepting) {
            for original in originals {
                let mut rules = nfa.accepted(&subsets.threads[original.index()]);
                rules.retain(|rule| !patterns.rules[rule.index()].is_opener());
                budget.spend(PAIR_STEPS * rules.len() * rules.len().saturating_sub(1) / 2)?;
                for (place, &winner) in rules.iter().enumerate() {
                    for &loser in &rules[place + 1..] {
                        let third = (place > 0).then_some(rules[0]);
                        found.entry((winner, loser)).or_default().push((third, state));
                    }
                }
            }
        }

        let mut ties = Self { pairs: Vec::new(), alphabet, dfa, incoming };
        for ((winner, loser), occurrences) in found {
            let (outranked_by, state) = *occurrences
                .iter()
                .find(|occurrence| occurrence.0.is_none())
                .unwrap_or(&occurrences[0]);
            let (start, example) = ties.shortest_text_to(state);
            budget.spend(example.as_bytes().len())?;
            let states = occurrences.iter().map(|occurrence| occurrence.1).collect();
            ties.pairs.push(Tie { winner, loser, example, outranked_by, start, states });
        }
        Ok(ties)
    }

    /// An expression of at most `max_nodes` nodes for all texts on which the two rules tie.
    pub fn language(
        &self,
        tie: &Tie,
        max_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Expr, Declined> {
        // Only the states that lead to the tie are visited, which for a keyword is a handful.
        let state = |kind| State { kind, edges: Vec::new() };
        let mut members = tie.states.clone();
        members.dedup();
        let mut states = vec![state(Kind::Accept(tie.winner)); members.len()];
        let mut ids: BTreeMap<StateId, usize> = members.iter().copied().zip(0..).collect();
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            budget.spend(self.incoming[member.index()].len())?;
            for &(class, source) in &self.incoming[member.index()] {
                let id = *ids.entry(source).or_insert_with(|| {
                    members.push(source);
                    states.push(state(Kind::Plain));
                    states.len() - 1
                });
                states[id].edges.push((class, StateId::new(done)));
            }
            done += 1;
        }
        states.iter_mut().for_each(|state| state.edges.sort_unstable());
        let dfa = hopcroft(&Dfa { states, starts: vec![StateId::new(ids[&tie.start])] });
        recover(Context { dfa: &dfa, alphabet: self.alphabet, predicates: &[] }, max_nodes, budget)
    }

    /// A shortest text that leads to `state`, and the start state that it leads from. States are
    /// numbered breadth first, so the first edge into each lies on a shortest path.
    fn shortest_text_to(&self, mut state: StateId) -> (StateId, Text) {
        let mut symbols = Vec::new();
        while !self.dfa.starts.contains(&state) {
            let edges = &self.incoming[state.index()];
            state = edges[0].1;
            let choices = edges.iter().take_while(|edge| edge.1 == state);
            let choices = choices.map(|edge| self.alphabet.example(edge.0));
            symbols.extend(choices.min_by_key(|&symbol| example_order(symbol)));
        }
        let symbols = symbols.into_iter().rev();
        let text = match self.alphabet.is_utf8() {
            true => Text::Str(symbols.filter_map(char::from_u32).collect()),
            false => Text::Bytes(symbols.map(|symbol| symbol as u8).collect()),
        };
        (state, text)
    }
}
