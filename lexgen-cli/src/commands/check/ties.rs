//! The ties of a grammar, in words.

use lexgen_core::analysis::{Budget, Tie, Ties};
use lexgen_core::compile::Stages;
use lexgen_core::syntax::Patterns;
use lexgen_core::{Grammar, Matcher, Rule, Text};

use crate::grammar_file::printer;

/// The largest regex that is still worth reading, in nodes.
const MAX_NODES: usize = 200;
/// The work allowed for finding the ties, and again for all of their regexes.
const BUDGET: Budget = Budget(20_000_000);
/// One regex may use `1 / SHARES` of the remaining budget.
const SHARES: usize = 50;

/// Two rules that match the same text.
pub struct Described {
    pub winner: Rule,
    pub loser: Rule,
    pub reason: String,
    /// All the texts that both match. `None` if that is too large to show.
    pub regex: Option<String>,
    pub example: Text,
    pub notes: Vec<String>,
}

/// `None` if finding the ties is past the budget.
pub fn find(grammar: &Grammar, patterns: &Patterns, stages: &Stages) -> Option<Vec<Described>> {
    let ties = Ties::new(stages, patterns, &mut { BUDGET }).ok()?;
    let (printer, mut budget) = (printer(grammar), BUDGET);
    let describe = |tie: &Tie| {
        let [winner, loser] = [tie.winner, tie.loser].map(|rule| &grammar.rules[rule.index()]);
        let texts = budget.share(SHARES, |budget| ties.language(tie, MAX_NODES, budget));
        Described {
            winner: winner.clone(),
            loser: loser.clone(),
            reason: reason(winner, loser),
            regex: texts.ok().map(|texts| printer.pattern(&texts)),
            example: tie.example.clone(),
            notes: caveats(grammar, patterns, tie).collect(),
        }
    };
    Some(ties.pairs.iter().map(describe).collect())
}

fn reason(winner: &Rule, loser: &Rule) -> String {
    let is_token = |rule: &Rule| matches!(rule.matcher, Matcher::Token(_));
    if winner.priority != loser.priority {
        format!("priority {} is above {}", winner.priority, loser.priority)
    } else if is_token(winner) != is_token(loser) {
        "a #[token] ranks before a pattern".to_owned()
    } else if winner.name.is_none() && loser.name.is_some() {
        "skip rules count as written first".to_owned()
    } else {
        "it is written first".to_owned()
    }
}

fn caveats(grammar: &Grammar, patterns: &Patterns, tie: &Tie) -> impl Iterator<Item = String> {
    let both = [tie.winner, tie.loser].map(|rule| &patterns.rules[rule.index()]);
    let trails = both.iter().any(|rule| rule.followed_by.is_some());
    let is_assertion = |expr: &_| matches!(expr, lexgen_core::syntax::Expr::Look(_));
    let asks = both.iter().any(|rule| {
        rule.not_followed_by.is_some() || rule.parts().any(|part| part.any(&is_assertion))
    });
    let caveats = [
        trails.then(|| "the texts include the `followed_by`".to_owned()),
        asks.then(|| "only where the assertions and `not_followed_by` of both allow".to_owned()),
        tie.outranked_by.map(|third| {
            let third = grammar.rules[third.index()].describe();
            format!("others outrank both on all of these, as {third} does on the example")
        }),
    ];
    caveats.into_iter().flatten()
}
