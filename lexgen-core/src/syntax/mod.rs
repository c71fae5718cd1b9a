//! The first stage: every rule's text becomes trees, and is checked on its own.

mod ascii_case;
mod charset;
mod expr;
mod lower;
mod message;
mod parser;
#[cfg(feature = "analysis")]
mod written;

use std::cmp::Reverse;

pub use charset::{CharSet, FOLDS_TO_ASCII};
pub use expr::{Expr, Length};
pub(crate) use lower::symbol_bytes;
use parser::{Failure, Parser};

use crate::error::{Error, Errors, Part, Place};
use crate::grammar::{Case, Grammar, Matcher, ModeChange, Rule, Text};
use crate::ids::{ModeId, RuleId};
use crate::keywords::{Word, words_of};
use crate::limits;
use crate::sort::sort_by_key;

/// A grammar with its patterns parsed.
#[derive(Clone, Debug)]
pub struct Patterns {
    /// Whether symbols are characters. Otherwise they are bytes.
    pub utf8: bool,
    /// Each rule of the grammar.
    pub rules: Vec<ParsedRule>,
    /// For each mode, the rules that its automaton is to hold.
    pub modes: Vec<Vec<RuleId>>,
    /// Sets that the alphabet is to tell apart although no pattern has them.
    pub extra_sets: Vec<CharSet>,
}

/// A rule's patterns.
#[derive(Clone, Debug)]
pub struct ParsedRule {
    /// How messages refer to the rule.
    pub name: String,
    /// The token's pattern, or a nested rule's opener.
    pub body: Expr,
    /// What must follow.
    pub followed_by: Option<Expr>,
    /// What must not follow.
    pub not_followed_by: Option<Expr>,
    /// A nested rule's opener and closer.
    pub nested: Option<(Vec<u8>, Vec<u8>)>,
    /// The texts that the rule matches, if it is a few literals and nothing else.
    pub words: Vec<Word>,
    /// Whether it takes `ſ` or the Kelvin sign for their own sake, and not as `s` or `k`. Over
    /// bytes, anything that begins as they do counts too.
    pub spells_fold: bool,
    /// Between equally long matches the lower rank wins. No two rules have the same.
    pub rank: usize,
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
        Ok(Self { utf8, rules: vec![parsed], modes: vec![vec![RuleId(0)]], extra_sets: Vec::new() })
    }

    /// The rules that are in some mode's automaton, in order.
    pub fn used(&self) -> Vec<RuleId> {
        let mut used = self.modes.concat();
        sort_by_key(&mut used, |&it| it);
        used.dedup();
        used
    }
}

impl ParsedRule {
    /// The body and the look-ahead patterns.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.body).chain(&self.followed_by).chain(&self.not_followed_by)
    }

    fn failed(rule: &Rule) -> Self {
        Self {
            name: rule.describe(),
            body: Expr::Fail,
            followed_by: None,
            not_followed_by: None,
            nested: None,
            words: Vec::new(),
            spells_fold: false,
            rank: 0,
        }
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
        let mut reader = RuleReader {
            parser: &mut parser,
            rule,
            id,
            utf8: grammar.utf8,
            spells_fold: false,
            errors: &mut errors,
        };
        let Some(parsed) = reader.read() else {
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
    (Patterns { utf8: grammar.utf8, rules, modes, extra_sets: Vec::new() }, errors)
}

fn is_in_mode(rule: &Rule, mode: usize) -> bool {
    rule.modes.contains(&ModeId::new(mode)) || mode == 0 && rule.modes.is_empty()
}

fn check_modes(grammar: &Grammar) -> Vec<Error> {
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

/// `expr` over the symbols of the source.
fn for_source(expr: Expr, utf8: bool) -> Result<Expr, Failure> {
    if !utf8 {
        Ok(lower::encode(expr))
    } else if lower::has_raw_bytes(&expr) {
        let problem = "it can match invalid UTF-8; to scan bytes, add `#[lexer(utf8 = false)]`";
        Err(Failure::Own(problem.into()))
    } else {
        Ok(expr)
    }
}

struct RuleReader<'a, 'g> {
    parser: &'a mut Parser<'g>,
    rule: &'a Rule,
    id: RuleId,
    utf8: bool,
    spells_fold: bool,
    errors: &'a mut Vec<Error>,
}

impl RuleReader<'_, '_> {
    fn read(&mut self) -> Option<ParsedRule> {
        let rule = self.rule;
        let mut parsed = ParsedRule::failed(rule);
        let body = match &rule.matcher {
            Matcher::Token(text) => {
                self.parser.spend(text.as_bytes().len()).map(|()| lower::literal(text, rule.case))
            }
            Matcher::Regex(text) => self.parser.parse(text, rule.case),
            Matcher::Nested(open, close) => {
                parsed.nested = Some((open.as_bytes().to_vec(), close.as_bytes().to_vec()));
                self.opener(open, close)
            }
        };
        if let (Ok(body), None, None, None) =
            (&body, &parsed.nested, &rule.followed_by, &rule.not_followed_by)
        {
            parsed.words = words_of(body);
        }
        let body = self.checked(Part::Body, body);
        let followed_by = self.look_ahead(Part::FollowedBy, &rule.followed_by);
        let not_followed_by = self.look_ahead(Part::NotFollowedBy, &rule.not_followed_by);
        Some(ParsedRule {
            body: body?,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            spells_fold: self.spells_fold,
            ..parsed
        })
    }

    fn opener(&self, open: &Text, close: &Text) -> Result<Expr, Failure> {
        let rule = self.rule;
        let problem = if open.as_bytes().is_empty() || close.as_bytes().is_empty() {
            "neither the opener nor the closer of `nested` may be empty"
        } else if open.as_bytes() == close.as_bytes() {
            "an opener that is also the closer cannot nest; use a `regex` with a lazy repetition"
        } else if rule.case != Case::Exact {
            "`nested` matches its opener and closer exactly, and takes no `ignore`"
        } else if rule.followed_by.is_some() || rule.not_followed_by.is_some() {
            "`nested` takes no look-ahead"
        } else {
            for_source(lower::literal(close, Case::Exact), self.utf8)?;
            return Ok(lower::literal(open, Case::Exact));
        };
        Err(Failure::Own(problem.into()))
    }

    /// `None` for a fault, and `Some(None)` where there is no such option.
    fn look_ahead(&mut self, part: Part, text: &Option<Text>) -> Option<Option<Expr>> {
        let Some(text) = text else { return Some(None) };
        let parsed = self.parser.parse(text, self.rule.case);
        self.checked(part, parsed).map(Some)
    }

    fn encoded(&mut self, expr: Expr) -> Result<Expr, Failure> {
        self.spells_fold |= lower::spells_fold(&expr, self.utf8);
        let expr = for_source(expr, self.utf8)?;
        if !self.utf8 {
            // Over bytes, a Unicode class is a tree of thousands of nodes.
            let mut nodes = 0;
            expr.walk(&mut |_| nodes += 1);
            self.parser.spend(nodes)?;
        }
        Ok(expr)
    }

    fn checked(&mut self, part: Part, parsed: Result<Expr, Failure>) -> Option<Expr> {
        let problem = match parsed.and_then(|expr| self.encoded(expr)) {
            Ok(expr) => match flaw(&expr, part) {
                Some(problem) => problem.into(),
                None => return Some(expr),
            },
            Err(Failure::Own(problem)) => problem,
            Err(Failure::Inherited) => return None,
        };
        let option = match part {
            Part::Body => "",
            Part::FollowedBy => "the `followed_by` of ",
            Part::NotFollowedBy => "the `not_followed_by` of ",
        };
        let message = problem.within(&format!("{option}{}", self.rule.describe()));
        self.errors.push(Error::new(Place::Rule(self.id, part), message));
        None
    }
}

/// Why `expr` cannot serve as this part of a rule.
fn flaw(expr: &Expr, part: Part) -> Option<&'static str> {
    let length = expr.length(false);
    match part {
        _ if *expr == Expr::Fail => Some("no text matches it"),
        Part::Body if length.min == 0 => {
            Some("it matches the empty string, but a token needs at least one character")
        }
        Part::NotFollowedBy if length.max.is_none() => {
            Some("its length has no bound; leave out a last `*` or `+`, or bound it as in `{1,8}`")
        }
        Part::NotFollowedBy
            if length.min == 0 && !expr.any(&|expr| matches!(expr, Expr::Look(_))) =>
        {
            Some(
                "it matches the empty string, which follows everything, so the rule could never match",
            )
        }
        _ => None,
    }
}
