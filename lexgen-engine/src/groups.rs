//! Finds the named groups of a token. [`lexgen_format::groups`] explains how.

use core::cell::Cell;
use core::ops::Range;

use lexgen_format::groups::{Group, TaggedDfa};
use lexgen_format::text::Text;

use super::Tables;

/// The groups that one rule's fields or callback read.
pub struct RuleGroups {
    /// Each with its name. Empty if finding them would be past a limit.
    pub named: &'static [(&'static str, Group)],
    /// What finds those that are not at a fixed distance from an end.
    pub dfa: TaggedDfa<'static>,
    /// For an `until` rule, the start state of its opener, in which the groups are.
    pub opener: Option<u16>,
}

impl RuleGroups {
    /// Where in `bytes` these `groups` of `token` are.
    #[inline(always)]
    pub fn find<const N: usize>(
        &self,
        tables: &Tables,
        bytes: &[u8],
        token: Range<usize>,
        groups: [Group; N],
    ) -> [Option<Range<usize>>; N] {
        let opened = self.opener.and_then(|opener| {
            tables.longest_match(opener, Text::new(bytes, true, &Cell::new(0)), token.clone())
        });
        let (start, text) = (token.start, &bytes[token.start..opened.unwrap_or(token.end)]);
        self.dfa.find(text, groups).map(|range| range.map(|it| start + it.start..start + it.end))
    }
}

/// The match whose callback is running, if its rule has groups. It is `()` in a lexer with no such rule.
pub trait Running: Copy + Send + Sync + 'static {
    /// There is none.
    const NONE: Self;

    /// The match, if there is one.
    fn get(&self) -> Option<GroupMatch>;
}

/// A match, as it was before its callback could change its length.
#[derive(Clone, Copy)]
pub struct GroupMatch {
    /// How to find its rule's groups.
    pub groups: &'static RuleGroups,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl Running for () {
    const NONE: Self = ();

    #[inline(always)]
    fn get(&self) -> Option<GroupMatch> {
        None
    }
}

impl Running for Option<GroupMatch> {
    const NONE: Self = None;

    #[inline(always)]
    fn get(&self) -> Option<GroupMatch> {
        *self
    }
}
