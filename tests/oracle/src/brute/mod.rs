//! The matching rules, taken literally: at each position every rule is tried on its own.

mod certainty;
mod groups;
mod layout;
mod pattern;
mod sequence;
mod until;

use std::cmp::Reverse;

pub use groups::GroupOracle;
use lexgen_core::{Fault, Grammar, Matcher, ModeId, Rule, RuleId};
use pattern::Pattern;
use sequence::Sequence;
use until::Until;

use crate::Token;
use crate::syntax::{Trees, is_lazy};

/// A slow scanner that is plainly right.
pub struct Oracle {
    rules: Vec<Candidate>,
    utf8: bool,
    tab_width: usize,
}

struct Candidate {
    id: RuleId,
    rule: Rule,
    body: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    until: Option<Until>,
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
                until: Until::new(grammar, rule),
            }
        };
        Self {
            rules: grammar.rules.iter().enumerate().map(candidate).collect(),
            utf8: grammar.utf8,
            tab_width: grammar.tab_width as usize,
        }
    }

    /// The tokens of `source`, which has to be UTF-8 unless the grammar is over bytes.
    pub fn tokens(&self, source: &[u8]) -> Vec<Token> {
        Sequence::new(self, source).tokens()
    }

    /// The first tokens of any text that begins with `prefix`: those for which no rule looks past it.
    pub fn certain_tokens(&self, prefix: &[u8]) -> Vec<Token> {
        Sequence::new(self, prefix).certain_tokens()
    }

    /// The one token that starts at `start` in `mode`, with no last token, even if it is skipped.
    pub fn token(&self, source: &[u8], start: usize, mode: ModeId) -> Token {
        self.token_after(source, start, mode, None)
    }

    fn token_after(
        &self,
        source: &[u8],
        start: usize,
        mode: ModeId,
        last: Option<RuleId>,
    ) -> Token {
        let matching = self.applying(mode, last);
        let mut matching =
            Vec::from_iter(matching.filter_map(|it| Some((it, it.longest(source, start)?))));
        let committed = matching.iter().filter(|(it, _)| it.rule.commit);
        if let Some(&winner) = committed.max_by_key(|(it, ends)| (ends.0, it.rank())) {
            matching = vec![winner];
        }
        let mut matches = Vec::new();
        for (candidate, (total, end)) in matching {
            let closed = match (&candidate.rule.matcher, &candidate.until) {
                (Matcher::Nested(open, close), _) => {
                    balanced(source, end, open.as_bytes(), close.as_bytes())
                }
                (_, Some(until)) => until.end(source, start..end),
                _ => Some(end),
            };
            let Some(end) = closed else { return (Err(Fault::UnexpectedEnd), start..source.len()) };
            matches.push((total.max(end), candidate.rank(), end));
        }
        if let Some((_, (.., Reverse(id)), end)) = matches.into_iter().max() {
            return (Ok(id), start..end);
        }

        let reaches = self.applying(mode, last).map(|rule| rule.reach(source, start));
        let reach = reaches.max().unwrap_or(start);
        let whole = |&at: &usize| !self.utf8 || source.get(at).is_none_or(|b| b & 0xC0 != 0x80);
        let fault =
            if reach == source.len() { Fault::UnexpectedEnd } else { Fault::UnexpectedInput };
        let end = (start + 1..=reach).rfind(whole).or_else(|| (start + 1..).find(whole));
        (Err(fault), start..end.unwrap())
    }

    fn applying(&self, mode: ModeId, last: Option<RuleId>) -> impl Iterator<Item = &Candidate> {
        let last = last.and_then(|id| self.rules[id.index()].rule.name.as_ref());
        self.rules.iter().filter(move |candidate| candidate.applies(mode, last))
    }
}

impl Candidate {
    fn applies(&self, mode: ModeId, last: Option<&String>) -> bool {
        let Rule { modes, after, .. } = &self.rule;
        let is_listed = |names: &[String]| last.is_some_and(|last| names.contains(last));
        !self.rule.is_placeholder()
            && (modes.contains(&mode) || modes.is_empty() && mode.index() == 0)
            && after.as_ref().is_none_or(|after| is_listed(&after.names) != after.negated)
    }

    /// Between equally long matches, the greater wins.
    fn rank(&self) -> (i64, bool, Reverse<RuleId>) {
        (self.rule.priority, matches!(self.rule.matcher, Matcher::Token(_)), Reverse(self.id))
    }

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
