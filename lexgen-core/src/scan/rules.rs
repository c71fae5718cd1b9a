//! A grammar, prepared for scanning at run time.

use lexgen_format::recovery::Recovery;

use crate::alphabet::Alphabet;
use crate::closers::{UntilSearch, until_searches};
use crate::error::Errors;
use crate::grammar::{Grammar, Layout, ModeChange, Rule};
use crate::ids::{ClassId, ModeId, RuleId};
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
    /// The classes of the first 256 symbols, which need no search.
    low_classes: Vec<ClassId>,
    /// By rule.
    pub(super) effects: Vec<Effects>,
    pub(super) recovery: Recovery,
    /// For each of the modes in `patterns`, the rules that have a closer.
    pub(super) openers: Vec<Vec<RuleId>>,
    /// By rule.
    pub(super) untils: Vec<Option<UntilSearch>>,
    /// The rules that stand for the tokens which the layout makes.
    made: [(Layout, Option<RuleId>); 3],
    pub(super) tab_width: u32,
}

/// What a match of a rule does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effects {
    pub(super) skip: bool,
    pub(super) change: ModeChange,
    pub(super) layout: Option<Layout>,
    /// The context that it leaves for `after`.
    pub(super) context: usize,
}

impl Rules {
    /// Parses `grammar` and builds its NFA.
    pub fn new(grammar: &Grammar) -> Result<Self, Errors> {
        let patterns = parse(grammar)?;
        let mut errors = Vec::new();
        let untils = until_searches(grammar, &patterns, &mut errors);
        Errors::check(errors)?;
        let alphabet = Alphabet::new(&patterns)?;
        let effects = |rule: &Rule| {
            let context = patterns.starts.context_after(rule.name.as_deref());
            Effects { skip: rule.skip, change: rule.change, layout: rule.layout, context }
        };
        let openers = |mode| patterns.openers(ModeId::new(mode)).map(|it| it.0).collect();
        let made = [Layout::Newline, Layout::Indent, Layout::Dedent];
        Ok(Self {
            nfa: thompson(&patterns, &alphabet, Limits::default())?,
            low_classes: (0..256).map(|symbol| alphabet.class_of(symbol)).collect(),
            effects: grammar.rules.iter().map(effects).collect(),
            recovery: grammar.recovery(),
            openers: (0..patterns.modes.len()).map(openers).collect(),
            made: made.map(|part| (part, grammar.layout_rule(part))),
            tab_width: grammar.tab_width.max(1),
            untils,
            patterns,
            alphabet,
        })
    }

    pub(super) fn class_of(&self, symbol: u32) -> ClassId {
        let low = self.low_classes.get(symbol as usize);
        low.copied().unwrap_or_else(|| self.alphabet.class_of(symbol))
    }

    /// The rule that stands for a newline, an indent or a dedent, if the grammar has one.
    pub(super) fn made(&self, part: Layout) -> Option<RuleId> {
        self.made.iter().find(|made| made.0 == part)?.1
    }
}
