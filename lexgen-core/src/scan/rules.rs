//! The part of a grammar that is prepared once, and shared by every scan and every automaton.

use lexgen_format::recovery::Recovery;

use crate::alphabet::Alphabet;
use crate::error::Errors;
use crate::grammar::{Grammar, ModeChange};
use crate::ids::{ClassId, RuleId};
use crate::limits::Limits;
use crate::nfa::{Nfa, thompson};
use crate::syntax::{Patterns, parse};

/// A grammar as far as its NFA: all that scanning needs beside an automaton.
#[derive(Debug)]
pub struct Rules {
    /// The parsed rules.
    pub patterns: Patterns,
    /// Their alphabet.
    pub alphabet: Alphabet,
    /// Their NFA.
    pub nfa: Nfa,
    low_classes: Vec<ClassId>,
    /// Whether each rule is skipped, and what it does to the mode.
    pub(super) effects: Vec<(bool, ModeChange)>,
    pub(super) recovery: Recovery,
    /// Each mode's nested rules.
    pub(super) nested: Vec<Vec<RuleId>>,
}

impl Rules {
    /// Parses `grammar` and builds its NFA.
    pub fn new(grammar: &Grammar) -> Result<Self, Errors> {
        let patterns = parse(grammar)?;
        let alphabet = Alphabet::new(&patterns)?;
        let nfa = thompson(&patterns, &alphabet, Limits::default())?;
        let low_classes = (0..256).map(|symbol| alphabet.class_of(symbol)).collect();
        let effects = grammar.rules.iter().map(|rule| (rule.skip, rule.change)).collect();
        let mut nested = patterns.modes.clone();
        for members in &mut nested {
            members.retain(|rule| patterns.rules[rule.index()].nested.is_some());
        }
        Ok(Self {
            patterns,
            alphabet,
            nfa,
            low_classes,
            effects,
            recovery: grammar.recovery(),
            nested,
        })
    }

    pub(super) fn class_of(&self, symbol: u32) -> ClassId {
        self.low_classes
            .get(symbol as usize)
            .copied()
            .unwrap_or_else(|| self.alphabet.class_of(symbol))
    }
}
