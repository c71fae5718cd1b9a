//! Thompson's construction, with ordered choices and with tags at the bounds of groups.
//!
//! Where a repeated part can match the empty string, what a group holds depends on how the loop is
//! wired. So each repetition is wired as in the `regex` crate.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::too_large::TooLarge;
use crate::limits::GROUP_TRANSITIONS;
use crate::look::Look;
use crate::syntax::{CharSet, Expr, symbols_of};

pub(super) struct TaggedNfa {
    pub(super) states: Vec<State>,
    pub(super) start: usize,
}

/// Each has the index of the state that follows it.
pub(super) enum State {
    Symbol(CharSet, usize),
    /// The first is preferred.
    Choice(Vec<usize>),
    Tag(usize, usize),
    Look(Look, Outside, usize),
    Match,
}

/// What an assertion at an end of the token takes to be beyond that end.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outside {
    /// Nothing, as for the `regex` crate on the token's text.
    Nothing,
    /// Whatever makes it hold.
    Anything,
}

impl TaggedNfa {
    /// Each of `tags` is a group's name, with 0 for its start or 1 for its end.
    pub(super) fn new(hir: &Hir, tags: &[(&str, usize)], utf8: bool) -> Result<Self, TooLarge> {
        let mut builder =
            Builder { states: vec![State::Match], tags, utf8, outside: Outside::Nothing };
        let parts = without_outer_assertions(hir);
        let mut start = builder.sequence(parts, 0)?;
        // A token such as that of `(a\B|b)` may match only beside its neighbours in the source.
        if parts.iter().any(|part| !part.properties().look_set().is_empty()) {
            builder.outside = Outside::Anything;
            let second_best = builder.sequence(parts, 0)?;
            start = builder.add(State::Choice(vec![start, second_best]))?;
        }
        Ok(Self { states: builder.states, start })
    }

    /// Its sets and assertions.
    pub(super) fn leaves(&self) -> Vec<Expr> {
        let leaf = |state: &State| match state {
            State::Symbol(set, _) => Some(Expr::Set(set.clone())),
            State::Look(look, ..) => Some(Expr::Look(*look)),
            _ => None,
        };
        self.states.iter().filter_map(leaf).collect()
    }
}

/// An assertion that opens or closes the whole pattern has held, whichever way the rest matches.
fn without_outer_assertions(hir: &Hir) -> &[Hir] {
    let HirKind::Concat(parts) = hir.kind() else { return std::slice::from_ref(hir) };
    let matters = |part: &Hir| !matches!(part.kind(), HirKind::Look(_));
    let start = parts.iter().position(matters).unwrap_or(0);
    &parts[start..parts.iter().rposition(matters).map_or(0, |last| last + 1)]
}

/// Builds from the end: each method takes the state that follows, and returns the state to enter.
struct Builder<'a> {
    states: Vec<State>,
    tags: &'a [(&'a str, usize)],
    utf8: bool,
    outside: Outside,
}

impl Builder<'_> {
    fn sequence(&mut self, parts: &[Hir], next: usize) -> Result<usize, TooLarge> {
        parts.iter().rev().try_fold(next, |next, part| self.pattern(part, next))
    }

    fn pattern(&mut self, hir: &Hir, next: usize) -> Result<usize, TooLarge> {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(_) | HirKind::Class(_) => {
                self.symbols(&symbols_of(hir, self.utf8), next)
            }
            HirKind::Look(look) => self.add(State::Look(Look(*look), self.outside, next)),
            HirKind::Concat(parts) => self.sequence(parts, next),
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.pattern(branch, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(State::Choice(starts))
            }
            HirKind::Capture(group) => {
                let name = group.name.as_deref().unwrap_or_default();
                let end = self.tag((name, 1), next)?;
                let body = self.pattern(&group.sub, end)?;
                self.tag((name, 0), body)
            }
            HirKind::Repetition(times) => self.repetition(times, next),
        }
    }

    fn repetition(&mut self, times: &Repetition, next: usize) -> Result<usize, TooLarge> {
        let body = &*times.sub;
        let choice =
            |again| State::Choice(if times.greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut required) = (next, times.min);
        if let Some(max) = times.max {
            for _ in times.min..max {
                let again = self.pattern(body, start)?;
                start = self.add(choice(again))?;
            }
        } else {
            let after_body = self.add(State::Match)?;
            let again = self.pattern(body, after_body)?;
            self.states[after_body] = choice(again);
            start = match (times.min, body.properties().minimum_len()) {
                (1.., _) => again,
                (0, Some(1..)) => after_body,
                (0, _) => self.add(choice(again))?,
            };
            required = required.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.pattern(body, next))
    }

    /// A literal or a class. Over bytes, a class is a tree of UTF-8 sequences.
    fn symbols(&mut self, expr: &Expr, next: usize) -> Result<usize, TooLarge> {
        match expr {
            Expr::Set(set) => self.add(State::Symbol(set.clone(), next)),
            Expr::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, it| self.symbols(it, next))
            }
            Expr::Alt(branches) => {
                let starts = branches.iter().map(|branch| self.symbols(branch, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(State::Choice(starts))
            }
            _ => self.add(State::Choice(Vec::new())),
        }
    }

    fn tag(&mut self, bound: (&str, usize), next: usize) -> Result<usize, TooLarge> {
        match self.tags.iter().position(|&tag| tag == bound) {
            Some(tag) => self.add(State::Tag(tag, next)),
            None => Ok(next),
        }
    }

    fn add(&mut self, state: State) -> Result<usize, TooLarge> {
        if self.states.len() >= GROUP_TRANSITIONS {
            return Err(TooLarge::Automaton);
        }
        self.states.push(state);
        Ok(self.states.len() - 1)
    }
}
