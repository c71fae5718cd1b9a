//! One rule: its patterns as trees, and the checks that need no other rule.

use super::closer::{Closer, Until};
use super::expr::Expr;
use super::parser::{Failure, Parser};
use super::word::{Word, words_of};
use super::{advice, folding, lower};
use crate::diagnostic::Diagnostic;
use crate::error::{Error, Part, Place};
use crate::grammar::{Case, Matcher, Rule, Text, literal};
use crate::ids::RuleId;

const INVALID_UTF8: &str =
    "it can match invalid UTF-8; to scan bytes, add `#[lexer(utf8 = false)]`";

/// A rule's patterns.
#[derive(Clone, Debug)]
pub struct ParsedRule {
    /// How messages refer to the rule.
    pub name: String,
    /// The token's pattern, or its opener if the rule has a `closer`.
    pub body: Expr,
    /// What must follow.
    pub followed_by: Option<Expr>,
    /// What must not follow.
    pub not_followed_by: Option<Expr>,
    /// What ends the token of a `nested` or an `until` rule.
    pub closer: Option<Closer>,
    /// Whether the rule wins as soon as its opener has matched.
    pub commits: bool,
    /// The texts that the rule matches, if it is a few literals and nothing else.
    pub words: Vec<Word>,
    /// Whether it matches one of [`FOLDS_TO_ASCII`](super::FOLDS_TO_ASCII) for its own sake, and
    /// not as a case of an ASCII letter.
    pub spells_fold: bool,
    /// Between equally long matches the lower rank wins. No two rules have the same.
    pub rank: usize,
}

impl ParsedRule {
    /// The body and the look-ahead patterns.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.body).chain(&self.followed_by).chain(&self.not_followed_by)
    }

    /// Whether the automaton matches only the start of the token, so that a closer has to be
    /// searched for.
    pub fn is_opener(&self) -> bool {
        self.closer.is_some()
    }

    /// Orders the rules that accept at one position; the least wins. A token always runs on past its
    /// opener, and so beats whatever else ends there.
    pub fn precedence(&self) -> (bool, bool, usize) {
        (!self.commits, !self.is_opener(), self.rank)
    }

    /// Stands in for a rule that has an error or no pattern. It matches nothing.
    pub(super) fn failed(rule: &Rule) -> Self {
        Self {
            name: rule.describe(),
            body: Expr::Fail,
            followed_by: None,
            not_followed_by: None,
            closer: None,
            commits: false,
            words: Vec::new(),
            spells_fold: false,
            rank: 0,
        }
    }
}

/// Parses `rule`, or else adds what is wrong with it to `errors`.
pub(super) fn parse_rule(
    parser: &mut Parser,
    (id, rule): (RuleId, &Rule),
    utf8: bool,
    errors: &mut Vec<Error>,
) -> Option<ParsedRule> {
    RuleReader { parser, rule, id, utf8, spells_fold: false, errors }.read()
}

/// `expr` over the symbols of the source.
pub(super) fn for_source(expr: Expr, utf8: bool) -> Result<Expr, Failure> {
    if !utf8 {
        Ok(lower::encode(expr))
    } else if lower::has_raw_bytes(&expr) {
        Err(Failure::Own(INVALID_UTF8.into()))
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
                let [opener, closer] = [open, close].map(|text| text.as_bytes().to_vec());
                parsed.closer = Some(Closer::Nested { open: opener, close: closer });
                self.opener(open, close)
            }
        };
        let faults = self.errors.len();
        parsed.closer = self.until().or(parsed.closer);
        if rule.commit && rule.until.is_none() && !parsed.is_opener() {
            let problem =
                "`commit` is for a rule with a closer; add `until = \"..\"`, or remove it";
            self.report(Part::Commit, problem.into());
        }
        let has_fault = self.errors.len() > faults;
        if let (Ok(body), None, None, None) =
            (&body, &parsed.closer, &rule.followed_by, &rule.not_followed_by)
        {
            parsed.words = words_of(body);
        }
        let body = self.checked(Part::Body, body);
        let followed_by = self.look_ahead(Part::FollowedBy, &rule.followed_by);
        let not_followed_by = self.look_ahead(Part::NotFollowedBy, &rule.not_followed_by);
        Some(ParsedRule {
            body: body.filter(|_| !has_fault)?,
            commits: rule.commit,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            spells_fold: self.spells_fold,
            ..parsed
        })
    }

    /// The closer of an `until` rule, unless it has an error.
    fn until(&mut self) -> Option<Closer> {
        let (rule, text) = (self.rule, self.rule.until.as_ref()?);
        let until = if matches!(rule.matcher, Matcher::Nested(..)) {
            Err("`nested` has its own closer; remove the `until`".to_owned())
        } else if rule.followed_by.is_some() || rule.not_followed_by.is_some() {
            Err("a rule with a closer takes no look-ahead; put what must follow the opener in its pattern".to_owned())
        } else if self.utf8 && str::from_utf8(text.as_bytes()).is_err() {
            Err(INVALID_UTF8.to_owned())
        } else if text.as_bytes().is_empty() {
            Err("it is empty; write the text that ends the token".to_owned())
        } else {
            Until::parse(text, rule)
        };
        until.map(Closer::Until).map_err(|problem| self.report(Part::Until, problem.into())).ok()
    }

    fn opener(&self, open: &Text, close: &Text) -> Result<Expr, Failure> {
        let rule = self.rule;
        let problem = if open.as_bytes().is_empty() || close.as_bytes().is_empty() {
            "neither the opener nor the closer of `nested` may be empty"
        } else if open.as_bytes() == close.as_bytes() {
            "an opener that is also the closer cannot nest; use a `regex` with a lazy repetition"
        } else if rule.case != Case::Exact {
            "`nested` matches its opener and closer exactly, and takes no `ignore`; write that on the other rules only"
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
        self.spells_fold |= folding::spells_fold(&expr, self.utf8);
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
        let mut matches_empty = false;
        let mut problem: Diagnostic = match parsed.and_then(|expr| self.encoded(expr)) {
            Ok(expr) => match flaw(&expr, part) {
                Some(problem) => {
                    matches_empty = expr.is_nullable();
                    problem.into()
                }
                None => return Some(expr),
            },
            Err(Failure::Own(problem)) => problem,
            Err(Failure::Inherited) => return None,
        };
        if let (Part::Body, Matcher::Regex(Text::Str(pattern))) = (part, &self.rule.matcher) {
            let non_empty = if matches_empty { self.non_empty(pattern) } else { None };
            problem.help = match (advice::as_literal(self.rule, pattern), non_empty) {
                (Some(as_literal), Some(non_empty)) => Some(format!("{non_empty}; {as_literal}")),
                (as_literal, non_empty) => as_literal.or(non_empty),
            };
        }
        self.report(part, problem);
        None
    }

    fn report(&mut self, part: Part, problem: Diagnostic) {
        let option = match part {
            Part::Body | Part::Commit | Part::After | Part::Layout => "",
            Part::Until => "the `until` of ",
            Part::FollowedBy => "the `followed_by` of ",
            Part::NotFollowedBy => "the `not_followed_by` of ",
        };
        let message = problem.within(&format!("{option}{}", self.rule.describe()));
        self.errors.push(Error::new(Place::Rule(self.id, part), message));
    }

    /// Advice on how to keep `pattern` from matching the empty string, if one small change does it.
    fn non_empty(&mut self, pattern: &str) -> Option<String> {
        const LONGEST_SHOWN: usize = 80;
        let mut rewrites = advice::without_empty_match(pattern);
        let rewritten = rewrites.find(|rewritten| {
            let mut parsed = || self.parser.parse(&rewritten.as_str().into(), Case::Exact);
            rewritten.len() <= LONGEST_SHOWN && parsed().is_ok_and(|expr| !expr.is_nullable())
        })?;
        Some(format!("to match at least one character, write `{}`", literal(&rewritten)))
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
