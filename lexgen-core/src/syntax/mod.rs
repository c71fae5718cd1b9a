//! The first stage: every rule's text becomes trees, and is checked on its own.
//!
//! `regex-syntax` parses a pattern and supplies the Unicode data. Its tree is then lowered to
//! [`Expr`], which has only what an automaton needs. An error in one rule does not stop the others
//! from being parsed, so that one build reports them all.

mod advice;
mod ascii_case;
mod charset;
mod closer;
mod expr;
mod flags;
mod folding;
mod layout;
mod lower;
mod message;
mod modes;
mod parser;
mod rule;
mod starts;
mod with_groups;
mod word;
#[cfg(feature = "analysis")]
mod written;

use std::cmp::Reverse;

pub use charset::CharSet;
pub use closer::{Closer, Until};
pub use expr::{Expr, Length};
pub use folding::FOLDS_TO_ASCII;
pub use layout::LAYOUT_NAMES;
use modes::{check_modes, is_in_mode};
use parser::{Failure, Parser};
pub use rule::ParsedRule;
use rule::{for_source, parse_rule};
pub use starts::Starts;
pub use with_groups::GroupParser;
pub(crate) use with_groups::{matches_only_text, symbols_of};
pub use word::Word;

use crate::error::{Error, Errors};
use crate::grammar::{Case, Grammar, Matcher, Rule};
use crate::ids::{ModeId, RuleId};
use crate::sort::sort_by_key;

/// A grammar with its patterns parsed.
#[derive(Clone, Debug)]
pub struct Patterns {
    /// Whether symbols are characters. Otherwise they are bytes.
    pub utf8: bool,
    /// Each rule of the grammar.
    pub rules: Vec<ParsedRule>,
    /// For each of the `starts`, the rules that its automaton is to hold. Without `after` and
    /// `not_after` these are the grammar's modes, and later stages call all of them modes.
    pub modes: Vec<Vec<RuleId>>,
    /// Which of `modes` scans the next token.
    pub starts: Starts,
    /// Sets that the alphabet is to tell apart although no pattern has them.
    pub extra_sets: Vec<CharSet>,
}

impl Patterns {
    /// A single pattern as a grammar of one rule. Unlike a rule, it may match the empty string.
    pub fn single(pattern: &str, utf8: bool) -> Result<Self, Errors> {
        let rule = Rule::regex(pattern);
        let mut parsed = ParsedRule::failed(&rule);
        parsed.body = match Parser::new(&[]).parse(&pattern.into(), Case::Exact) {
            Ok(expr) => for_source(expr, utf8),
            Err(failure) => Err(failure),
        }
        .map_err(|failure| {
            let problem = if let Failure::Own(problem) = failure { problem } else { "".into() };
            Error::at_rule(RuleId(0), problem.within(&parsed.name))
        })?;
        let (modes, starts) = (vec![vec![RuleId(0)]], Starts::of_modes(1));
        Ok(Self { utf8, rules: vec![parsed], modes, starts, extra_sets: Vec::new() })
    }

    /// The rules of `mode` that have a closer.
    pub fn openers(&self, mode: ModeId) -> impl Iterator<Item = (RuleId, &Closer)> {
        let closer = |&rule: &RuleId| Some((rule, self.rules[rule.index()].closer.as_ref()?));
        self.modes[mode.index()].iter().filter_map(closer)
    }

    /// The rules that are in some mode's automaton, in order.
    pub fn used(&self) -> Vec<RuleId> {
        let mut used = self.modes.concat();
        sort_by_key(&mut used, |&it| it);
        used.dedup();
        used
    }
}

/// Parses every rule, and fails if any is at fault.
pub fn parse(grammar: &Grammar) -> Result<Patterns, Errors> {
    let (patterns, errors) = parse_what_parses(grammar);
    Errors::check(errors).map(|()| patterns)
}

/// Parses every rule. One at fault is left out of all modes, so that the rest can still be checked.
pub(crate) fn parse_what_parses(grammar: &Grammar) -> (Patterns, Vec<Error>) {
    let mut parser = Parser::new(&grammar.subpatterns);
    let mut modes = vec![Vec::new(); grammar.modes.len().max(1)];
    let mut rules = Vec::with_capacity(grammar.rules.len());
    let mut errors = check_modes(grammar);
    for (index, rule) in grammar.rules.iter().enumerate() {
        let id = RuleId::new(index);
        let parsed = match rule.is_placeholder() {
            true => None,
            false => parse_rule(&mut parser, (id, rule), grammar.utf8, &mut errors),
        };
        let Some(parsed) = parsed else {
            rules.push(ParsedRule::failed(rule));
            continue;
        };
        rules.push(parsed);
        for (mode, members) in modes.iter_mut().enumerate() {
            if is_in_mode(rule, mode) {
                members.push(id);
            }
        }
    }
    let mut order: Vec<usize> = (0..rules.len()).collect();
    sort_by_key(&mut order, |&index| {
        let rule = &grammar.rules[index];
        (Reverse(rule.priority), !matches!(rule.matcher, Matcher::Token(_)))
    });
    for (rank, index) in order.into_iter().enumerate() {
        rules[index].rank = rank;
    }
    errors.append(&mut parser.errors);
    layout::check_layout(grammar, &mut errors);
    starts::check_names(grammar, &mut errors);
    let starts = Starts::new(grammar, &mut modes).unwrap_or_else(|error| {
        errors.push(error);
        modes.iter_mut().for_each(Vec::clear);
        Starts::of_modes(modes.len())
    });
    (Patterns { utf8: grammar.utf8, rules, modes, starts, extra_sets: Vec::new() }, errors)
}
