//! The named groups of the current token.

use core::ops::Range;

use lexgen_engine::{Automaton, GroupMatch, RuleGroups, Running};

use super::{Scanner, Sealed, Span};
use crate::Lexer;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// In a callback: the text of the group `(?<name>..)` of the rule that has matched.
    ///
    /// It is `None` if the group took no part in the match, if the rule has no such group, and
    /// outside a callback. [`bump`](Self::bump) and [`give_back`](Self::give_back) do not change it.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?<count>[0-9]+)(?<kilo>k)?", size)]
    ///     Size(u64),
    /// }
    ///
    /// fn size(lex: &mut Scanner<Token>) -> Option<u64> {
    ///     let unit = lex.capture("kilo").map_or(1, |_| 1000);
    ///     lex.capture("count")?.parse::<u64>().ok()?.checked_mul(unit)
    /// }
    ///
    /// assert_eq!(Token::lexer("64k").next(), Some(Ok(Token::Size(64_000))));
    /// ```
    ///
    /// # Panics
    ///
    /// If the rule's groups are past the [limits](crate::manual::limits), whatever the input.
    #[inline]
    #[track_caller]
    pub fn capture(&self, name: &str) -> Option<&'s T::Source> {
        self.group(name).map(|range| self.input.slice(range))
    }

    /// The byte offsets of what [`capture`](Self::capture) returns.
    ///
    /// # Panics
    ///
    /// As for `capture`.
    #[inline]
    #[track_caller]
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        self.group(name).map(|range| self.input.span(range))
    }

    #[inline]
    #[track_caller]
    fn group(&self, name: &str) -> Option<Range<usize>> {
        let GroupMatch { groups, start, end } = self.running.get()?;
        assert!(
            !groups.named.is_empty(),
            "this rule's groups are past a limit; to see which, call `capture` in the attribute's own closure"
        );
        let &(_, group) = groups.named.iter().find(|named| named.0 == name)?;
        let bytes = self.input.visible().bytes();
        let [range] = groups.find(T::__Automaton::TABLES, bytes, start..end, [group]);
        range
    }

    /// The text of the current token's first `N` groups, where it is a match of rule number `index`
    /// of those that have any.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __groups<const N: usize>(&self, index: usize) -> [Option<&'s T::Source>; N] {
        let rule = &T::__Automaton::GROUPS[index];
        let (bytes, groups) =
            (self.input.visible().bytes(), core::array::from_fn(|it| rule.named[it].1));
        let ranges = rule.find(T::__Automaton::TABLES, bytes, self.place.range(), groups);
        ranges.map(|range| range.map(|range| self.input.slice(range)))
    }
}

impl<'s, T: Lexer<'s, __Automaton: Automaton<Running = Option<GroupMatch>>>> Scanner<'s, T> {
    /// Lets `capture` read the groups of rule number `index`, and returns what it could read before.
    /// A callback may scan further tokens, whose callbacks must not see its groups nor lose them.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __enter_callback(&mut self, index: Option<usize>) -> Option<GroupMatch> {
        let groups: Option<&RuleGroups> = index.and_then(|index| T::__Automaton::GROUPS.get(index));
        let Range { start, end } = self.place.range();
        core::mem::replace(
            &mut self.running,
            groups.map(|groups| GroupMatch { groups, start, end }),
        )
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __leave_callback(&mut self, outer: Option<GroupMatch>) {
        self.running = outer;
    }
}
