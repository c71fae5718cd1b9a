//! From matches to tokens: errors, skipping, modes, the last token and the layout.

use std::ops::Range;

use lexgen_format::MODE_STACK;
use lexgen_format::layout::{Due, Line, Lines, begins_line};
use lexgen_format::recovery::Unmatched;

use super::attempt::Runner;
use super::automaton::Automaton;
use super::rules::Rules;
use super::token::{Fault, Token};
use crate::grammar::{Layout, ModeChange};
use crate::ids::{ModeId, RuleId};

/// The tokens of one source.
pub struct Scan<'a, A: Automaton> {
    runner: Runner<'a, A>,
    at: usize,
    mode: ModeId,
    stack: Vec<ModeId>,
    /// What `after` needs to know of the last token.
    context: usize,
    lines: Lines,
}

impl<'a, A: Automaton> Scan<'a, A> {
    /// Scans `source` with `automaton`, which was built from the NFA of `rules`.
    pub fn new(rules: &'a Rules, automaton: &'a mut A, source: &'a [u8]) -> Self {
        let runner = Runner { rules, automaton, source, failed: Default::default() };
        Self { runner, at: 0, mode: ModeId(0), stack: Vec::new(), context: 0, lines: Lines::START }
    }

    /// The part of `token` that its rule's pattern has matched: all of it, or the opener of an `until`.
    pub fn matched_by_pattern(&mut self, token: &Token) -> Range<usize> {
        let opened =
            token.rule.ok().and_then(|rule| self.runner.opener_end(rule, token.span.clone()));
        token.span.start..opened.unwrap_or(token.span.end)
    }

    /// The next match or error and its end. It is `None` for a byte-order mark that is passed over.
    fn next_match(&mut self) -> (Option<Result<RuleId, Fault>>, usize) {
        let Runner { rules, source, .. } = self.runner;
        match self.runner.contest(rules.patterns.starts.get(self.mode, self.context), self.at) {
            Ok((rule, end)) => (Some(Ok(rule)), end),
            Err(reached) => match rules.recovery.recover(source, self.at, reached) {
                (end, Unmatched::ByteOrderMark) => (None, end),
                (end, Unmatched::CutShort) => (Some(Err(Fault::UnexpectedEnd)), end),
                (end, Unmatched::Unexpected) => (Some(Err(Fault::UnexpectedInput)), end),
            },
        }
    }

    /// The part that a match plays in the layout, where one that is skipped counts as trivia.
    fn layout_of(&self, found: Option<Result<RuleId, Fault>>) -> Option<Layout> {
        let Some(found) = found else { return Some(Layout::Trivia) };
        let effects = self.runner.rules.effects[found.ok()?.index()];
        if effects.skip { Some(Layout::Trivia) } else { effects.layout }
    }

    /// The empty token for what is `due`, unless the grammar has no such token.
    fn make(&mut self, due: Option<Due>) -> Option<Token> {
        let (due, rules) = (due?, self.runner.rules);
        let rule = match due.layout() {
            Some(part) => Ok(rules.made(part)?),
            None if due == Due::TooDeep => Err(Fault::IndentTooDeep),
            None => Err(Fault::UnmatchedDedent),
        };
        self.lines.apply(due);
        self.remember(rule);
        Some(Token { rule, span: self.at..self.at })
    }

    fn remember(&mut self, last: Result<RuleId, Fault>) {
        self.context = last.map_or(0, |rule| self.runner.rules.effects[rule.index()].context);
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        match change {
            ModeChange::Stay => {}
            ModeChange::Push(_) if self.stack.len() == MODE_STACK => {
                return Err(Fault::ModeStackFull);
            }
            ModeChange::Push(mode) => self.stack.push(std::mem::replace(&mut self.mode, mode)),
            ModeChange::Pop => self.mode = self.stack.pop().unwrap_or(self.mode),
            ModeChange::Goto(mode) => self.mode = mode,
        }
        Ok(())
    }
}

impl<A: Automaton> Iterator for Scan<'_, A> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let Runner { rules, source, .. } = self.runner;
        if self.lines.line() == Line::Dedenting {
            return self.make(self.lines.due());
        }
        while self.at < source.len() {
            let (mut found, end) = self.next_match();
            if begins_line(self.layout_of(found))
                && let Some(token) = self.make(self.lines.due())
            {
                return Some(token);
            }
            let span = self.at..end;
            self.at = end;
            if let Some(Ok(rule)) = found {
                let effects = rules.effects[rule.index()];
                let changed = self.change_mode(effects.change);
                found = changed.map(|()| (!effects.skip).then_some(rule)).transpose();
            }
            let (layout, text) = (self.layout_of(found), &source[span.clone()]);
            match layout {
                Some(Layout::Trivia) => self.lines.pass(text, rules.tab_width),
                Some(Layout::Newline) if !self.lines.end_line(text, rules.tab_width) => continue,
                Some(Layout::Newline) => {}
                _ => self.lines.count(layout),
            }
            let Some(rule) = found else { continue };
            if layout != Some(Layout::Trivia) {
                self.remember(rule);
            }
            return Some(Token { rule, span });
        }
        self.make(self.lines.due_at_end())
    }
}
