//! Which rules apply in which mode, and the checks on a grammar's modes.

use crate::error::{Error, Place};
use crate::grammar::{Grammar, ModeChange, Rule};
use crate::ids::{ModeId, RuleId};
use crate::limits;

pub(super) fn is_in_mode(rule: &Rule, mode: usize) -> bool {
    let is_default = mode == 0 && rule.modes.is_empty() && !rule.is_placeholder();
    is_default || rule.modes.contains(&ModeId::new(mode))
}

pub(super) fn check_modes(grammar: &Grammar) -> Vec<Error> {
    let mut errors = Vec::new();
    let counts = [
        ("rules", grammar.rules.len(), limits::RULES),
        ("modes", grammar.modes.len(), limits::MODES),
    ];
    for (things, count, limit) in counts.into_iter().filter(|(_, count, limit)| count > limit) {
        let message = format!("the grammar has {count} {things}, past the limit of {limit}");
        errors.push(Error::new(Place::Grammar, message));
    }
    for (mode, name) in grammar.modes.iter().enumerate() {
        if !grammar.rules.iter().any(|rule| is_in_mode(rule, mode)) {
            let message = format!("the mode `{name}` has no rules; give one `mode = {name}`");
            errors.push(Error::new(Place::Mode(ModeId::new(mode)), message));
        }
    }
    for (index, rule) in grammar.rules.iter().enumerate() {
        let entered = match &rule.change {
            ModeChange::Push(mode) | ModeChange::Goto(mode) => Some(mode),
            ModeChange::Stay | ModeChange::Pop => None,
        };
        if rule.modes.iter().chain(entered).any(|mode| mode.index() >= grammar.modes.len()) {
            let message = format!("{} names a mode of another grammar", rule.describe());
            errors.push(Error::at_rule(RuleId::new(index), message));
        }
    }
    errors
}
