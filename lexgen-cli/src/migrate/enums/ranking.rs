//! Which rules tie on the automaton, and who wins each tie under logos.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use lexgen_core::compile::Stages;
use lexgen_core::dfa::Kind;
use lexgen_core::limits::Limits;
use lexgen_core::syntax;
use lexgen_core::{Grammar, Matcher};

use super::priorities::{Win, fewest};

/// How logos ranks a rule.
#[derive(Clone, Copy)]
pub struct Rank {
    pub score: u64,
    /// Whether a `cfg` may take the rule away, and leave its ties to the next best.
    pub conditional: bool,
}

pub struct Ranking {
    /// The priorities with which the same rule wins each tie under lexgen.
    pub priorities: Vec<i64>,
    pub wins: BTreeSet<Win>,
    /// Pairs that tie with the same score, which logos rejects.
    pub conflicts: BTreeSet<(usize, usize)>,
}

/// Ranks the rules of `grammar`, all of which parse.
pub fn rank(grammar: &Grammar, ranks: &[Rank]) -> Ranking {
    let (mut wins, mut conflicts) = (BTreeSet::new(), BTreeSet::new());
    let Some(ties) = ties(grammar) else {
        // If the automaton is too large to build, the scores themselves serve as priorities.
        let priority = |it: &Rank| i64::try_from(it.score).unwrap_or(i64::MAX);
        return Ranking { priorities: ranks.iter().map(priority).collect(), wins, conflicts };
    };
    let by_score = |rule: &usize| Reverse(ranks[*rule].score);
    let by_order = |rule: usize| (!matches!(grammar.rules[rule].matcher, Matcher::Token(_)), rule);
    for mut tie in ties {
        tie.sort_by_key(by_score);
        for (position, &winner) in tie.iter().enumerate() {
            for &loser in &tie[position + 1..] {
                if ranks[winner].score > ranks[loser].score {
                    wins.insert(Win {
                        winner,
                        loser,
                        needs_priority: by_order(loser) < by_order(winner),
                    });
                } else if position == 0 && !ranks[winner].conditional && !ranks[loser].conditional {
                    conflicts.insert((winner, loser));
                }
            }
            if !ranks[winner].conditional {
                break;
            }
        }
    }
    let mut order = Vec::from_iter(0..ranks.len());
    order.sort_by_key(by_score);
    Ranking { priorities: fewest(&order, &Vec::from_iter(wins.iter().copied())), wins, conflicts }
}

/// Each set of rules that match some text together under logos, in lexgen's order.
fn ties(grammar: &Grammar) -> Option<BTreeSet<Vec<usize>>> {
    if grammar.rules.is_empty() {
        return Some(BTreeSet::new());
    }
    let patterns = syntax::parse(grammar).ok()?;
    let Stages { nfa, subsets, .. } = Stages::new(&patterns, Limits::default()).ok()?;
    let states = subsets.dfa.states.iter().zip(&subsets.threads);
    let accepting = states.filter(|(state, _)| matches!(state.kind, Kind::Accept(_)));
    let rules = accepting.map(|(_, threads)| nfa.accepted(threads));
    let ties = rules.filter(|rules| rules.len() > 1);
    Some(ties.map(|rules| rules.iter().map(|rule| rule.index()).collect()).collect())
}
