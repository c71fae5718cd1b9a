//! A rule's texts as `regex-syntax` trees, by rewriting them into the `regex` crate's own syntax.

use std::convert::Infallible;
use std::ops::Range;

use lexgen_core::{Case, Grammar, Matcher, Rule, Text};
use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The patterns of one rule.
pub(crate) struct Trees {
    /// For a nested rule, its opener.
    pub(crate) body: Hir,
    pub(crate) followed_by: Option<Hir>,
    pub(crate) not_followed_by: Option<Hir>,
}

impl Trees {
    pub(crate) fn new(grammar: &Grammar, rule: &Rule) -> Self {
        let tree = |text: &Text| parse(&expand(grammar, text), rule.case);
        Self {
            body: match &rule.matcher {
                Matcher::Regex(text) => tree(text),
                Matcher::Token(text) | Matcher::Nested(text, _) => tree(&escape(text)),
            },
            followed_by: rule.followed_by.as_ref().map(tree),
            not_followed_by: rule.not_followed_by.as_ref().map(tree),
        }
    }
}

/// Whether `pattern`, as it is written, has a lazy repetition.
#[cfg(feature = "brute")]
pub(crate) fn is_lazy(grammar: &Grammar, pattern: &Text) -> bool {
    outline(&expand(grammar, pattern)).has_lazy_repetition
}

fn escape(text: &Text) -> Text {
    match text {
        Text::Str(text) => Text::Str(regex_syntax::escape(text)),
        Text::Bytes(bytes) => {
            Text::Bytes(bytes.iter().flat_map(|b| format!(r"\x{b:02X}").into_bytes()).collect())
        }
    }
}

/// `text` as a group, with each subpattern as a group in it.
fn expand(grammar: &Grammar, text: &Text) -> String {
    let mut pattern = text.as_pattern();
    for subpattern in &grammar.subpatterns {
        let reference = format!("(?&{})", subpattern.name);
        if pattern.contains(&reference) {
            pattern = pattern.replace(&reference, &expand(grammar, &subpattern.pattern));
        }
    }
    format!("(?{}u:{pattern})", if matches!(text, Text::Str(_)) { "" } else { "-" })
}

fn parse(pattern: &str, case: Case) -> Hir {
    let pattern = match case {
        Case::Exact => pattern.to_owned(),
        Case::IgnoreAscii => with_both_ascii_cases(pattern),
        Case::Ignore => format!("(?i){pattern}"),
    };
    let parsed = regex_syntax::ParserBuilder::new().utf8(false).build().parse(&pattern);
    parsed.unwrap_or_else(|error| panic!("the oracle takes only valid patterns: {error}"))
}

/// A class takes both cases of an ASCII letter if it has either; a negated one, if it has both.
fn with_both_ascii_cases(pattern: &str) -> String {
    let mut rewritten = pattern.to_owned();
    for (place, negated) in outline(pattern).foldable.into_iter().rev() {
        let leaf = &pattern[place.clone()];
        let tree = parse(leaf, Case::Exact);
        let has = |letter: u8| match tree.kind() {
            HirKind::Literal(literal) => *literal.0 == [letter],
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().any(|range| (range.start()..=range.end()).contains(&letter.into()))
            }
            _ => false,
        };
        let halved = (b'a'..=b'z').filter(|&letter| has(letter) != has(letter ^ 0x20));
        let letters: String = halved.flat_map(|l| [l, l ^ 0x20]).map(char::from).collect();
        if !letters.is_empty() {
            let operator = if negated { "--" } else { "" };
            rewritten.replace_range(place, &format!("[{leaf}{operator}[{letters}]]"));
        }
    }
    rewritten
}

fn outline(pattern: &str) -> Outline {
    let ast = ast::parse::Parser::new().parse(pattern).expect("a valid pattern");
    let Ok(outline) = ast::visit(&ast, Outline::default());
    outline
}

/// What has to be read from a pattern before `regex-syntax` simplifies it.
#[derive(Default)]
struct Outline {
    /// Where each letter or class that is not under `(?-i)` stands, and whether it is negated.
    foldable: Vec<(Range<usize>, bool)>,
    has_lazy_repetition: bool,
    /// For each open group, the flags that have been set in it so far.
    scopes: Vec<Vec<ast::Flags>>,
}

impl Outline {
    fn flag(&self, flag: Flag) -> Option<bool> {
        self.scopes.iter().flatten().rev().find_map(|flags| flags.flag_state(flag))
    }
}

impl ast::Visitor for Outline {
    type Output = Self;
    type Err = Infallible;

    fn start(&mut self) {
        self.scopes.push(Vec::new());
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let mut negated = None;
        match ast {
            Ast::Group(group) => self.scopes.push(Vec::from_iter(group.flags().cloned())),
            Ast::Flags(set) => self.scopes.last_mut().unwrap().push(set.flags.clone()),
            Ast::Repetition(repetition) => {
                let swapped = self.flag(Flag::SwapGreed) == Some(true);
                self.has_lazy_repetition |= repetition.greedy == swapped;
            }
            Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => negated = Some(false),
            Ast::ClassUnicode(class) => negated = Some(class.is_negated()),
            Ast::ClassBracketed(class) => negated = Some(class.negated),
            _ => {}
        }
        if let Some(negated) = negated.filter(|_| self.flag(Flag::CaseInsensitive) != Some(false)) {
            self.foldable.push((ast.span().start.offset..ast.span().end.offset, negated));
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.scopes.pop_if(|_| matches!(ast, Ast::Group(_)));
        Ok(())
    }

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }
}
