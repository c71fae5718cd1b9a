//! The matching rules, taken literally: at each position every rule is tried on its own.

mod groups;
mod pattern;

use std::cmp::Reverse;

pub use groups::GroupOracle;
use lexgen_core::{Fault, Grammar, Matcher, ModeChange, ModeId, Rule, RuleId};
use pattern::Pattern;

use crate::Token;
use crate::syntax::{Trees, is_lazy};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const MODE_STACK: usize = 255;

/// A slow scanner that is plainly right.
pub struct Oracle {
    rules: Vec<Candidate>,
    utf8: bool,
}

struct Candidate {
    id: RuleId,
    rule: Rule,
    body: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
}

/// Where a match ends with its look-ahead, and without. The greater is the better.
type Ends = (usize, usize);

impl Oracle {
    /// Panics if a pattern is not valid.
    pub fn new(grammar: &Grammar) -> Self {
        let candidate = |(index, rule): (usize, &Rule)| {
            let trees = Trees::new(grammar, rule);
            let lazy_body = matches!(&rule.matcher, Matcher::Regex(it) if is_lazy(grammar, it));
            let lazy_tail = rule.followed_by.as_ref().is_some_and(|it| is_lazy(grammar, it));
            Candidate {
                id: RuleId::new(index),
                rule: rule.clone(),
                body: Pattern::new(&trees.body, lazy_body),
                followed_by: trees.followed_by.as_ref().map(|it| Pattern::new(it, lazy_tail)),
                not_followed_by: trees.not_followed_by.as_ref().map(|it| Pattern::new(it, false)),
            }
        };
        Self {
            rules: grammar.rules.iter().enumerate().map(candidate).collect(),
            utf8: grammar.utf8,
        }
    }

    /// The tokens of `source`, which has to be UTF-8 unless the grammar is over bytes.
    pub fn tokens(&self, source: &[u8]) -> Vec<Token> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        let (mut mode, mut stack) = (ModeId::new(0), Vec::new());
        let skips = self.rules.iter().any(|candidate| candidate.rule.skip);
        if skips && source.starts_with(BYTE_ORDER_MARK) && self.token(source, 0, mode).0.is_err() {
            start = BYTE_ORDER_MARK.len();
        }
        while start < source.len() {
            let (mut winner, span) = self.token(source, start, mode);
            start = span.end;
            match winner.map(|id| self.rules[id.index()].rule.change) {
                Ok(ModeChange::Stay) | Err(_) => {}
                Ok(ModeChange::Push(_)) if stack.len() == MODE_STACK => {
                    winner = Err(Fault::ModeStackFull);
                }
                Ok(ModeChange::Push(next)) => stack.push(std::mem::replace(&mut mode, next)),
                Ok(ModeChange::Pop) => mode = stack.pop().unwrap_or(mode),
                Ok(ModeChange::Goto(next)) => mode = next,
            }
            if !winner.is_ok_and(|id| self.rules[id.index()].rule.skip) {
                tokens.push((winner, span));
            }
        }
        tokens
    }

    /// The one token that starts at `start` in `mode`, even if it is skipped.
    pub fn token(&self, source: &[u8], start: usize, mode: ModeId) -> Token {
        let in_mode = |candidate: &&Candidate| match &candidate.rule.modes[..] {
            [] => mode.index() == 0,
            modes => modes.contains(&mode),
        };
        let mut matches = Vec::new();
        for candidate in self.rules.iter().filter(in_mode) {
            let Some((mut total, mut end)) = candidate.longest(source, start) else { continue };
            let Rule { matcher, priority, .. } = &candidate.rule;
            if let Matcher::Nested(open, close) = matcher {
                match balanced(source, end, open.as_bytes(), close.as_bytes()) {
                    Some(closed) => (total, end) = (closed, closed),
                    None => return (Err(Fault::UnexpectedEnd), start..source.len()),
                }
            }
            let is_token = matches!(matcher, Matcher::Token(_));
            matches.push((total, priority, is_token, Reverse(candidate.id), end));
        }
        if let Some((.., Reverse(id), end)) = matches.into_iter().max() {
            return (Ok(id), start..end);
        }

        let reaches = self.rules.iter().filter(in_mode).map(|rule| rule.reach(source, start));
        let reach = reaches.max().unwrap_or(start);
        let whole = |&at: &usize| !self.utf8 || source.get(at).is_none_or(|b| b & 0xC0 != 0x80);
        let fault =
            if reach == source.len() { Fault::UnexpectedEnd } else { Fault::UnexpectedInput };
        let end = (start + 1..=reach).rfind(whole).or_else(|| (start + 1..).find(whole));
        (Err(fault), start..end.unwrap())
    }
}

impl Candidate {
    /// Where the token itself can end, the best first.
    fn ends<'a>(&'a self, source: &'a [u8], start: usize) -> impl Iterator<Item = usize> {
        let unwanted = self.not_followed_by.as_ref();
        let is_allowed =
            move |&end: &usize| unwanted.is_none_or(|it| it.ends(source, end).next().is_none());
        self.body.ends(source, start).filter(is_allowed)
    }

    fn longest(&self, source: &[u8], start: usize) -> Option<Ends> {
        let mut ends = self.ends(source, start);
        let Some(tail) = &self.followed_by else { return ends.next().map(|end| (end, end)) };
        let mut followed = ends.filter_map(|end| Some((tail.ends(source, end).next()?, end)));
        if self.body.lazy { followed.next() } else { followed.max() }
    }

    fn reach(&self, source: &[u8], start: usize) -> usize {
        let tails = self
            .followed_by
            .iter()
            .flat_map(|tail| self.ends(source, start).map(move |end| tail.reach(source, end)));
        tails.fold(self.body.reach(source, start), usize::max)
    }
}

/// The end of the closer that balances an opener which ends at `at`.
fn balanced(source: &[u8], mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let mut depth = 1;
    while at < source.len() {
        let found = [(open, 1), (close, -1)].into_iter();
        let found = found.filter(|(mark, _)| source[at..].starts_with(mark));
        let (length, change) =
            found.map(|(mark, change)| (mark.len(), change)).max().unwrap_or((1, 0));
        (at, depth) = (at + length, depth + change);
        if depth == 0 {
            return Some(at);
        }
    }
    None
}
