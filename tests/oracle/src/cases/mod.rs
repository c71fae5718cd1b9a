//! Small grammars with known tokens, for every engine to run.

mod context;
mod longest_match;
mod shortcuts;
mod structure;

use lexgen_core::{Fault, Grammar, Rule, RuleId};

use crate::Token;

/// A grammar, and inputs whose tokens are known.
pub struct Case {
    /// What it shows.
    pub name: &'static str,
    /// A grammar in which every rule can win.
    pub grammar: Grammar,
    /// Each input with its tokens.
    pub examples: Vec<(Vec<u8>, Vec<Token>)>,
}

/// Every case.
pub fn cases() -> Vec<Case> {
    [longest_match::cases(), context::cases(), structure::cases(), shortcuts::cases()]
        .into_iter()
        .flatten()
        .collect()
}

/// In place of a rule's index: unexpected input.
const BAD: usize = usize::MAX;
/// In place of a rule's index: the input ends inside a token.
const CUT: usize = usize::MAX - 1;
/// In place of a rule's index: the mode stack is full.
const FULL: usize = usize::MAX - 2;

impl Case {
    fn new<const N: usize>(name: &'static str, rules: [Rule; N]) -> Self {
        Self::of(name, Grammar::new(), rules)
    }

    fn of<const N: usize>(name: &'static str, mut grammar: Grammar, rules: [Rule; N]) -> Self {
        grammar.rules.extend(rules);
        Self { name, grammar, examples: Vec::new() }
    }

    /// Adds an input, given as its pieces with the index of the rule that takes each.
    fn splits(mut self, pieces: &[(usize, impl AsRef<[u8]>)]) -> Self {
        let (mut input, mut tokens) = (Vec::new(), Vec::new());
        for (index, text) in pieces {
            let start = input.len();
            input.extend(text.as_ref());
            let winner = match *index {
                BAD => Err(Fault::UnexpectedInput),
                CUT => Err(Fault::UnexpectedEnd),
                FULL => Err(Fault::ModeStackFull),
                index if self.grammar.rules[index].skip => continue,
                index => Ok(RuleId::new(index)),
            };
            tokens.push((winner, start..input.len()));
        }
        self.examples.push((input, tokens));
        self
    }
}

fn token(text: &str) -> Rule {
    Rule::token(text)
}

fn regex(pattern: &str) -> Rule {
    Rule::regex(pattern)
}

fn skip(pattern: &str) -> Rule {
    Rule::regex(pattern).skip()
}

fn word() -> Rule {
    Rule::regex("[a-z]+")
}
