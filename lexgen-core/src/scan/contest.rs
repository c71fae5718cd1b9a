//! Picks the rule that wins at one position. The automaton has settled that, except for the rules
//! whose length is known only once their closer has been found.

use std::cmp::Reverse;

use lexgen_format::nesting::Delimiters;

use super::attempt::{Matches, Runner};
use super::automaton::Automaton;
use super::text::{nested_end, until_end};
use crate::ids::{ModeId, RuleId};
use crate::syntax::Closer;

impl<A: Automaton> Runner<'_, A> {
    /// The rule that wins at `start` and where its token ends, or else how far the attempt got.
    pub(super) fn contest(&mut self, mode: ModeId, start: usize) -> Result<(RuleId, usize), usize> {
        let Self { rules, source, .. } = *self;
        let parsed = |rule: RuleId| &rules.patterns.rules[rule.index()];
        let Matches { best, opener } = self.longest(mode.into(), start);
        let mut best = best?;
        if let Some((longest, opened)) = opener {
            let rivals = match parsed(longest).commits {
                true => &[longest][..],
                false => &rules.openers[mode.index()],
            };
            for &rule in rivals {
                let end = match (&parsed(rule).closer, &rules.untils[rule.index()]) {
                    (Some(Closer::Nested { open, close }), _)
                        if source[start..].starts_with(open) =>
                    {
                        nested_end(source, start, Delimiters { open, close })
                    }
                    (_, Some(until)) => {
                        let Some(end) = self.opener_end(rule, start..opened) else { continue };
                        until_end(source, start..end, until)
                    }
                    _ => continue,
                };
                let rival = (rule, end.ok_or(source.len())?);
                best = std::cmp::max_by_key(best, rival, |it| (it.1, Reverse(parsed(it.0).rank)));
            }
        }
        let (rule, end) = best;
        Ok((rule, self.token_end(rules.nfa.trails[rule.index()], start, end)))
    }
}
