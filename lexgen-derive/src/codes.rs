//! Numbers what can be done with a match. The automaton yields these codes.

use lexgen_attrs::{Definition, Shape};
use lexgen_core::ModeChange;

const SKIP: u16 = lexgen_format::code::SKIP as u16;

pub struct Codes {
    /// The variants that need no action, by code. With nothing but these, a code is a discriminant.
    pub plain: Vec<usize>,
    /// For each further code, a rule whose action it is.
    pub actions: Vec<usize>,
    /// Each rule's code.
    pub of_rule: Vec<u16>,
}

impl Codes {
    pub fn new(definition: &Definition) -> Self {
        let stays = |rule: usize| definition.grammar.rules[rule].change == ModeChange::Stay;
        let bare_variant = |rule: usize| {
            let action = &definition.actions[rule];
            action.variant.filter(|_| action.callback.is_none() && stays(rule))
        };
        let is_unit = |&variant: &usize| matches!(definition.variants[variant].shape, Shape::Unit);
        let rules = 0..definition.actions.len();
        let mut plain: Vec<usize> =
            rules.clone().filter_map(bare_variant).filter(is_unit).collect();
        plain.dedup();

        let mut actions: Vec<usize> = Vec::new();
        let code_of = |rule: usize| {
            let variant = bare_variant(rule);
            if let Some(Ok(code)) = variant.map(|variant| plain.binary_search(&variant)) {
                return code as u16;
            }
            if variant.is_none() || actions.last().is_none_or(|&last| bare_variant(last) != variant)
            {
                actions.push(rule);
            }
            // A dropped rule keeps its action, which never runs, so that it is still type-checked.
            let is_silent = definition.actions[rule].dropped && stays(rule);
            if is_silent { SKIP } else { (plain.len() + actions.len() - 1) as u16 }
        };
        let of_rule = rules.map(code_of).collect();
        Self { plain, actions, of_rule }
    }

    /// Whether some rule's action can run.
    pub fn any_acts(&self) -> bool {
        self.of_rule.iter().any(|&code| code != SKIP && usize::from(code) >= self.plain.len())
    }
}
