//! A rule's pattern with its groups still in it. An [`Expr`] has none.

use regex_syntax::hir::Hir;

use super::expr::Expr;
use super::lower;
use super::parser::Parser;
use crate::grammar::{Grammar, Matcher, Rule, Text};

/// Parses those of a grammar's patterns whose groups are wanted.
pub struct GroupParser<'g> {
    grammar: &'g Grammar,
    /// Made when it is first needed, since that parses every subpattern.
    parser: Option<Parser<'g>>,
}

impl<'g> GroupParser<'g> {
    /// A parser for the rules of `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, parser: None }
    }

    /// Whether `rule` may have a named group. This is quick, and does not parse it.
    pub fn may_have_groups(&self, rule: &Rule) -> bool {
        let has = |text: &Text, part: &str| text.as_pattern().contains(part);
        let names_one = |text: &Text| has(text, "?<") || has(text, "?P<");
        let Matcher::Regex(pattern) = &rule.matcher else { return false };
        names_one(pattern)
            || has(pattern, "(?&")
                && self.grammar.subpatterns.iter().any(|it| names_one(&it.pattern))
    }

    /// The pattern of `rule`, or an empty one if the rule has none. `None` if it has an error.
    pub(crate) fn parse(&mut self, rule: &Rule) -> Option<Hir> {
        let Matcher::Regex(pattern) = &rule.matcher else { return Some(Hir::empty()) };
        let parser = self.parser.get_or_insert_with(|| Parser::new(&self.grammar.subpatterns));
        parser.parse_with_groups(pattern, rule.case).ok()
    }
}

/// Whether every match of `hir` is UTF-8.
pub(crate) fn matches_only_text(hir: &Hir) -> bool {
    !lower::has_raw_bytes(&lower::lower(hir))
}

/// A literal or a class, over characters if `utf8` and else over bytes.
pub(crate) fn symbols_of(leaf: &Hir, utf8: bool) -> Expr {
    if utf8 { lower::lower(leaf) } else { lower::encode(lower::lower(leaf)) }
}
