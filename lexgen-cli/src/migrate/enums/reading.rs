//! A logos enum as one version of logos means it, as a grammar for lexgen.

use lexgen_core::compile::compile;
use lexgen_core::limits::Limits;
use lexgen_core::{Errors, Grammar, Text};

use super::lexer::Lexer;
use super::ranking::{Ranking, rank};
use super::reader::{Converted, Reader};
use crate::migrate::remark::Remark;
use crate::migrate::version::Version;

pub struct Reading {
    pub version: Version,
    /// The rules that could be converted, with their new priorities.
    pub grammar: Grammar,
    /// For each of them, its index among the enum's rules and the details of its conversion.
    pub rules: Vec<(usize, Converted)>,
    /// The subpatterns that need a new text, by the offset of the old one.
    pub subpatterns: Vec<(usize, Text)>,
    pub ranking: Ranking,
    pub remarks: Vec<Remark>,
}

impl Reading {
    pub fn new(lexer: &Lexer, version: Version) -> Self {
        let mut reader = Reader::new(lexer, version);
        let converted = |(index, rule)| Some((index, reader.rule(rule)?));
        let rules = Vec::from_iter(lexer.rules.iter().enumerate().filter_map(converted));
        let Reader { without_rules: mut grammar, new_subpatterns: subpatterns, remarks, .. } =
            reader;
        grammar.rules.extend(rules.iter().map(|(_, converted)| converted.rule.clone()));
        let ranking = rank(&grammar, &Vec::from_iter(rules.iter().map(|(_, it)| it.rank)));
        for (rule, &priority) in grammar.rules.iter_mut().zip(&ranking.priorities) {
            rule.priority = priority;
        }
        Self { version, grammar, rules, subpatterns, ranking, remarks }
    }

    /// What the derive would reject, with or without `allow(unreachable)`.
    pub fn faults(&self, allow_unreachable: bool) -> Option<Errors> {
        let mut grammar = self.grammar.clone();
        grammar.allow_unreachable = allow_unreachable;
        (!grammar.rules.is_empty()).then(|| compile(&grammar, Limits::default()).err())?
    }
}
