//! `after` and `layout`: a layer around the step that finds one match.
//!
//! The layer does two things. Before a match is acted on, it may put an empty token of the layout in
//! its place; the match is then simply found again by the next call, so nothing has to be held back
//! and a checkpoint needs nothing more. And it records each token that is returned.
//!
//! For an ordinary token that is one test of the line's state, one of the token's role, and a few
//! stores. Streams use the same pieces in a loop of their own.

use core::ops::Range;

use lexgen_engine::vector::{Lanes, Vector, run};
use lexgen_engine::{Automaton, Found, History, Pass, Role, Roles};
use lexgen_format::code::{DUE, SKIP};
use lexgen_format::layout::{Due, Layout, Line, begins_line};
use lexgen_format::recovery::Unmatched;

use super::{Error, Place, Scanner, Sealed};
use crate::Lexer;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(crate) const KEEPS_HISTORY: bool = <T::__Automaton as Automaton>::History::IS_KEPT;

    /// Whether a token of `code` in the middle of a line leaves the history as it is.
    pub(super) const fn is_trivia_or_has_no_history(code: u16) -> bool {
        !Self::KEEPS_HISTORY
            || matches!(T::__Automaton::ROLES.of_code[code as usize].layout, Some(Layout::Trivia))
    }

    /// [`Lexer::__next`], for a lexer with a history.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __next_with_history<P: Pass>(
        &mut self,
        reach: &mut usize,
    ) -> Option<Result<T, T::Error>> {
        loop {
            let found = match self.place.further_dedent() {
                Some(due) => due,
                None => self.next_match_or_due::<P>(reach)?,
            };
            self.accept(found);
            let bytes = self.input.visible().bytes();
            if let Some(token) = self.simple(found) {
                if self.place.record_plain(found.code, bytes) {
                    return Some(Ok(token));
                }
            } else if found.code > SKIP && found.start == bytes.len() {
                return self.end_of_input();
            } else {
                let item = self.act_and_record(found);
                if P::MEASURES_REACH {
                    let failed =
                        matches!(item, Some(Err(_))) && Due::from_code(found.code).is_none();
                    self.note_reach(found, failed, reach);
                }
                if item.is_some() {
                    return item;
                }
            }
        }
    }

    #[inline(always)]
    fn next_match_or_due<P: Pass>(&mut self, reach: &mut usize) -> Option<Found> {
        let (from, mut found) = (self.place.end, self.find::<P>());
        if found.code > SKIP {
            P::cold();
            found = self.find_again::<P>(found, reach)?;
        }
        let bytes = self.input.visible().bytes();
        self.place.pass(bytes, from..found.start);
        let Some(due) = self.place.due_before(found, bytes) else { return Some(found) };
        if P::MEASURES_REACH {
            *reach = found.end.max(*reach);
        }
        Some(due)
    }

    /// [`Self::act`], for a lexer that may keep a history.
    #[inline(always)]
    pub(crate) fn act_and_record(&mut self, found: Found) -> Option<Result<T, T::Error>> {
        if const { !Self::KEEPS_HISTORY } {
            return self.act(found);
        }
        if let (Some(_), Some(due)) = (self.place.history.lines(), Due::from_code(found.code)) {
            return Some(self.act_on_due(due));
        }
        let item = self.act(found);
        let role = item.as_ref().map_or(Role::SKIPPED, role_of);
        let is_returned = self.place.record(role, self.input.visible().bytes());
        item.filter(|_| is_returned)
    }

    /// The item of a token of the layout, which is the current one.
    #[inline(always)]
    pub(super) fn act_on_due(&mut self, due: Due) -> Result<T, T::Error> {
        if let Some(lines) = self.place.history.lines() {
            lines.apply(due);
        }
        let item = match due.layout().and_then(|part| T::__made(self, part)) {
            Some(item) => item,
            None if due == Due::TooDeep => Err(self.__fail(Error::IndentTooDeep)),
            None => Err(self.__fail(Error::UnmatchedDedent)),
        };
        self.place.history.set_context(role_of(&item).context);
        item
    }
}

impl<'s, T: Lexer<'s>> Place<'s, T> {
    const ROLES: &'static Roles = T::__Automaton::ROLES;

    /// What follows a dedent that has not reached its line's column. Finding the line's first token
    /// once for each dedent would read it up to 128 times.
    #[inline(always)]
    pub(crate) fn further_dedent(&mut self) -> Option<Found> {
        let lines = self.history.lines().filter(|_| Self::ROLES.has_blocks)?;
        if lines.line() != Line::Dedenting {
            return None;
        }
        Vector::cold();
        Some(Found { code: lines.due()?.code(), start: self.end, end: self.end })
    }

    /// Takes note of text that was skipped or is trivia.
    #[inline(always)]
    pub(crate) fn pass(&mut self, bytes: &[u8], passed: Range<usize>) {
        let Some(lines) = self.history.lines().filter(|_| Self::ROLES.has_blocks) else { return };
        if lines.line() == Line::InMargin {
            // Nearly every margin is spaces alone, which one or two vectors can tell.
            match u8::try_from(passed.len()) {
                Ok(count) if spaces_reach(bytes, passed.clone()) => lines.pass_spaces(count.into()),
                _ => lines.pass(&bytes[passed], Self::ROLES.tab_width),
            }
        }
    }

    /// The token of the layout that comes before `found`, if any. It changes nothing, so a stream can
    /// ask again after it has waited. A failed match at the end of `bytes` is the end of the input.
    #[inline(always)]
    pub(crate) fn due_before(&mut self, found: Found, bytes: &[u8]) -> Option<Found> {
        let due = if found.code > SKIP && found.start == bytes.len() {
            Vector::cold();
            self.history.lines()?.due_at_end()
        } else if self.line_has_not_begun() {
            self.due_before_match(found, bytes)
        } else {
            None
        };
        Some(Found { code: due?.code(), start: found.start, end: found.start })
    }

    /// Whether an indent or a dedent may be due.
    #[inline(always)]
    pub(super) fn line_has_not_begun(&mut self) -> bool {
        Self::ROLES.has_blocks && self.history.lines().is_some_and(|it| it.line() != Line::Begun)
    }

    /// [`Self::due_before`], short of the end of the input.
    #[inline(always)]
    pub(super) fn due_before_match(&mut self, found: Found, bytes: &[u8]) -> Option<Due> {
        if Self::begins_line(found, bytes) { self.history.lines()?.due() } else { None }
    }

    /// Whether `found` is a token of its line, as far as that is known before its callback runs.
    #[inline(always)]
    fn begins_line(Found { code, start, end }: Found, bytes: &[u8]) -> bool {
        match Self::ROLES.of_code.get(code as usize) {
            Some(role) => begins_line(role.layout) && !T::__always_skips(code),
            None if (DUE..=SKIP).contains(&code) => false,
            None => {
                Scanner::<T>::recovery().recover(bytes, start, end).1 != Unmatched::ByteOrderMark
            }
        }
    }

    /// Whether a match of `code` is a token in the middle of a line, which it does not end.
    #[inline(always)]
    pub(crate) fn is_ordinary(&mut self, code: u32) -> bool {
        let role = Self::ROLES.of_code.get(code as usize);
        role.is_some_and(|role| begins_line(role.layout))
            && self.history.lines().is_none_or(|lines| lines.line() == Line::Begun)
    }

    /// [`Self::record`] for a match that [`is_ordinary`](Self::is_ordinary).
    #[inline(always)]
    pub(crate) fn record_ordinary(&mut self, code: u32) {
        let role = Self::ROLES.of_code.get(code as usize).map_or(Role::ERROR, |&role| role);
        if let Some(lines) = self.history.lines() {
            lines.count_bracket(role.layout);
        }
        self.history.set_context(role.context);
    }

    /// [`Self::record`] for a match that needs no action.
    #[inline(always)]
    pub(crate) fn record_plain(&mut self, code: u32, bytes: &[u8]) -> bool {
        let role = Self::ROLES.of_code.get(code as usize);
        self.record(role.map_or(Role::SKIPPED, |&role| role), bytes)
    }

    /// Takes note of the current token, and returns `false` if it is a newline to be skipped.
    #[inline(always)]
    fn record(&mut self, role: Role, bytes: &[u8]) -> bool {
        let range = self.range();
        if begins_line(role.layout) {
            if let Some(lines) = self.history.lines() {
                lines.count(role.layout);
            }
        } else if role.layout == Some(Layout::Trivia) {
            self.pass(bytes, range);
            return true;
        } else if let Some(lines) = self.history.lines()
            && !lines.end_line(&bytes[range], Self::ROLES.tab_width)
        {
            return false;
        }
        self.history.set_context(role.context);
        true
    }
}

#[inline(always)]
fn role_of<'s, T: Lexer<'s>>(item: &Result<T, T::Error>) -> Role {
    let roles = T::__Automaton::ROLES.of_variant;
    let role = item.as_ref().ok().and_then(|token| roles.get(T::__variant(token)));
    role.map_or(Role::ERROR, |&role| role)
}

/// Whether all of `range` is spaces. It reads at most a vector's length beyond.
#[inline(always)]
fn spaces_reach(bytes: &[u8], range: Range<usize>) -> bool {
    let near = &bytes[..bytes.len().min(range.end + Vector::COUNT)];
    run::<Vector, false>(near, range.start, |lanes| lanes.is(b' '), |byte| byte == b' ')
        >= range.end
}
