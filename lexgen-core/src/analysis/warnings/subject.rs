//! The context that every lint works in: the grammar, its automata, and shared parts of messages.

use super::languages::Languages;
use super::probe::Probe;
use crate::analysis::budget::{Budget, Declined};
use crate::diagnostic::Diagnostic;
use crate::error::Place;
use crate::grammar::{Grammar, Rule, Text};
use crate::ids::{ModeId, RuleId};
use crate::lint::Lint;
use crate::syntax::{Expr, ParsedRule, Patterns};

/// A likely mistake.
#[derive(Clone, Debug)]
pub struct Warning {
    /// Its kind.
    pub lint: Lint,
    /// What should be changed.
    pub place: Place,
    /// The message, with a note on the example and the fix as its help.
    pub diagnostic: Diagnostic,
    /// A text that shows the mistake.
    pub example: Text,
}

/// What the program around a grammar does with it. Asked only when a warning depends on it.
pub trait CodeUses {
    /// Whether a callback or a parser may enter `mode`.
    fn enters_mode(&self, mode: ModeId) -> bool;

    /// Whether a field or a callback of `rule` may read the group `name`.
    fn reads_group(&self, rule: RuleId, name: &str) -> bool;
}

pub(super) struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a Patterns,
    pub budget: Budget,
    pub found: Vec<Warning>,
    lint: Lint,
}

impl<'a> Subject<'a> {
    pub fn new(grammar: &'a Grammar, patterns: &'a Patterns, lint: Lint, budget: Budget) -> Self {
        Self { grammar, patterns, budget, found: Vec::new(), lint }
    }

    pub fn written(&self, rule: RuleId) -> &'a Rule {
        &self.grammar.rules[rule.index()]
    }

    pub fn parsed(&self, rule: RuleId) -> &'a ParsedRule {
        &self.patterns.rules[rule.index()]
    }

    /// How messages refer to `rule`.
    pub fn name(&self, rule: RuleId) -> String {
        self.written(rule).describe()
    }

    /// The rules of each mode.
    pub fn modes(&self) -> Vec<Vec<RuleId>> {
        let mut modes = vec![Vec::new(); self.grammar.modes.len().max(1)];
        for rule in self.patterns.used() {
            match &self.written(rule).modes[..] {
                [] => modes[0].push(rule),
                listed => listed.iter().for_each(|mode| modes[mode.index()].push(rule)),
            }
        }
        modes
    }

    /// Calls `check` with each rule and the rules of its mode, for each of its modes. Rules
    /// that `after` keeps apart count as being in different modes.
    pub fn for_each_rule(
        &mut self,
        mut check: impl FnMut(&mut Self, RuleId, &[RuleId]) -> Result<(), Declined>,
    ) -> Result<(), Declined> {
        let modes = &self.patterns.modes;
        modes.iter().try_for_each(|mode| mode.iter().try_for_each(|&rule| check(self, rule, mode)))
    }

    /// The automata of `rules` together, and of each of `exprs`.
    pub fn languages(&mut self, rules: &[RuleId], exprs: &[&Expr]) -> Result<Languages, Declined> {
        Languages::new(self.patterns, rules, exprs, &mut self.budget)
    }

    /// A scanner with only these rules.
    pub fn probe(&mut self, rules: &[RuleId]) -> Result<Probe, Declined> {
        Probe::new(self.grammar, rules, &mut self.budget)
    }

    /// `text` as the string or byte string that this grammar scans.
    pub fn text(&self, text: &[u8]) -> Text {
        match self.grammar.utf8 {
            true => Text::Str(String::from_utf8_lossy(text).into_owned()),
            false => Text::Bytes(text.to_vec()),
        }
    }

    /// A sentence that says what `probe` makes of `text`.
    pub fn scanned(&self, probe: &mut Probe, text: &[u8]) -> String {
        format!("{} is scanned as {}", self.text(text).quoted(), self.listed(probe, text))
    }

    /// The first few tokens of `text`.
    pub fn listed(&self, probe: &mut Probe, text: &[u8]) -> String {
        const SHOWN: usize = 5;
        let tokens = probe.tokens(text);
        let shown = tokens.iter().take(SHOWN).map(|token| {
            let name = match token.rule.map(|rule| &self.written(rule).name) {
                Ok(Some(name)) => format!("`{name}`"),
                Ok(None) => "skipped".to_owned(),
                Err(_) => "error".to_owned(),
            };
            format!("{name} {}", self.text(&text[token.span.clone()]).quoted())
        });
        let more = (tokens.len() > SHOWN).then(|| "…".to_owned());
        shown.chain(more).collect::<Vec<_>>().join(", ")
    }

    pub fn warn(&mut self, place: Place, diagnostic: Diagnostic, example: &[u8]) {
        let example = self.text(example);
        self.found.push(Warning { lint: self.lint, place, diagnostic, example });
    }
}
