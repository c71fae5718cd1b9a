//! Whether a rule's outcome at some position could depend on text that has not arrived.

use lexgen_core::Matcher;

use super::{Candidate, balanced};

impl Candidate {
    pub(super) fn looks_past(&self, prefix: &[u8], start: usize) -> bool {
        let tails = self.followed_by.iter().chain(&self.not_followed_by);
        self.body.looks_past(prefix, start)
            || self.body.ends(prefix, start).any(|end| {
                tails.clone().any(|tail| tail.looks_past(prefix, end))
                    || self.may_close_later(prefix, start, end)
            })
    }

    /// Whether the end of what `start..opened` opens is not known yet.
    fn may_close_later(&self, prefix: &[u8], start: usize, opened: usize) -> bool {
        match (&self.rule.matcher, &self.until) {
            (Matcher::Nested(open, close), _) => {
                let (open, close) = (open.as_bytes(), close.as_bytes());
                let is_cut = |at: usize| {
                    let rest = &prefix[at..];
                    [open, close].iter().any(|it| it.len() > rest.len() && it.starts_with(rest))
                };
                balanced(prefix, opened, open, close).is_none_or(|end| (opened..end).any(is_cut))
            }
            (_, Some(until)) => until.end(prefix, start..opened).is_none(),
            _ => false,
        }
    }
}
