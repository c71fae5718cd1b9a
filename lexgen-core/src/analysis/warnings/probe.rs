//! Scans example texts with the real scanner, to confirm what a search of the automata suggests.

use crate::analysis::budget::{Budget, Declined};
use crate::grammar::{Grammar, ModeChange, Rule};
use crate::ids::{ModeId, RuleId};
use crate::scan::{LazyLexer, Token};

/// What parsing a rule costs, in the steps of a [`Budget`].
const STEPS_PER_RULE: usize = 200;

/// A scanner with some of a grammar's rules. It never changes its mode, has no layout, ignores the
/// last token, and returns skipped text as tokens.
pub(super) struct Probe(LazyLexer);

impl Probe {
    pub fn new(grammar: &Grammar, rules: &[RuleId], budget: &mut Budget) -> Result<Self, Declined> {
        budget.spend(STEPS_PER_RULE * grammar.rules.len())?;
        // The other rules go to a mode that is never entered, so that every rule keeps its id.
        let mut grammar = grammar.clone();
        for rule in &mut grammar.rules {
            if rule.is_placeholder() {
                *rule = Rule::token("unused");
            }
            (rule.after, rule.layout) = (None, None);
            (rule.modes, rule.change, rule.skip) = (vec![ModeId(1)], ModeChange::Stay, false);
        }
        rules.iter().for_each(|rule| grammar.rules[rule.index()].modes = vec![ModeId(0)]);
        let has_others = grammar.rules.iter().any(|rule| rule.modes == [ModeId(1)]);
        grammar.modes = ["Probed", "Others"][..1 + usize::from(has_others)]
            .iter()
            .map(|&name| name.to_owned())
            .collect();
        LazyLexer::new(&grammar).map(Self).map_err(|_| Declined::TooLarge)
    }

    pub fn tokens(&mut self, text: &[u8]) -> Vec<Token> {
        self.0.tokens(text).collect()
    }

    /// The rule that wins at the start of `text`, and the length of its token.
    pub fn first(&mut self, text: &[u8]) -> Option<(RuleId, usize)> {
        let token = self.0.tokens(text).next()?;
        Some((token.rule.ok()?, token.span.end))
    }

    /// The rule that takes all of `text` as one token.
    pub fn whole(&mut self, text: &[u8]) -> Option<RuleId> {
        self.first(text).filter(|&(_, length)| length == text.len()).map(|(rule, _)| rule)
    }
}
