//! From single matches to the tokens of a whole source: modes, skipping, the last token and the layout.

use lexgen_core::{Fault, Layout, ModeChange, ModeId, RuleId};

use super::Oracle;
use super::layout::{Blocks, Change};
use crate::Token;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const MODE_STACK: usize = 255;

pub(super) struct Sequence<'a> {
    oracle: &'a Oracle,
    source: &'a [u8],
    tokens: Vec<Token>,
    mode: ModeId,
    stack: Vec<ModeId>,
    blocks: Blocks,
}

impl<'a> Sequence<'a> {
    pub(super) fn new(oracle: &'a Oracle, source: &'a [u8]) -> Self {
        let (tokens, stack, blocks) = Default::default();
        Self { oracle, source, tokens, mode: ModeId::new(0), stack, blocks }
    }

    pub(super) fn tokens(mut self) -> Vec<Token> {
        self.scan_while(|_, _| true);
        let end = self.source.len();
        if self.blocks.line_has_token {
            self.make(Layout::Newline, end);
        }
        (0..self.blocks.columns.len()).for_each(|_| self.make(Layout::Dedent, end));
        self.tokens
    }

    pub(super) fn certain_tokens(mut self) -> Vec<Token> {
        let has_mark = self.source.starts_with(BYTE_ORDER_MARK);
        let may_have_mark = !has_mark && BYTE_ORDER_MARK.starts_with(self.source);
        if !may_have_mark && self.is_certain(0) {
            self.scan_while(Self::is_certain);
        }
        self.tokens
    }

    fn is_certain(&self, start: usize) -> bool {
        let mut rules = self.oracle.applying(self.mode, self.last());
        !rules.any(|rule| rule.looks_past(self.source, start))
            && self.token(start).0 != Err(Fault::UnexpectedEnd)
    }

    fn scan_while(&mut self, goes_on: impl Fn(&Self, usize) -> bool) {
        let Self { oracle, source, .. } = *self;
        let skips = oracle.rules.iter().any(|candidate| candidate.rule.skip);
        let passes_mark = skips && source.starts_with(BYTE_ORDER_MARK) && self.token(0).0.is_err();
        let mut start = if passes_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let mut is_dedenting = false;
        while start < source.len() && goes_on(self, start) {
            let (winner, span) = self.token(start);
            let counts = is_dedenting
                || !matches!(self.part(winner), Some(Layout::Newline | Layout::Trivia));
            let change = (counts && self.rule_of(Layout::Indent).is_some())
                .then(|| self.blocks.change(source, start, oracle.tab_width));
            is_dedenting = matches!(change, Some(Some(Change::Dedent)));
            match change.flatten() {
                Some(Change::Indent) => self.make(Layout::Indent, start),
                Some(Change::Dedent) => self.make(Layout::Dedent, start),
                Some(Change::Error(fault)) => self.tokens.push((Err(fault), start..start)),
                None => {
                    start = span.end;
                    let winner = winner.and_then(|id| self.change_mode(id));
                    self.take((winner, span));
                }
            }
        }
    }

    fn token(&self, start: usize) -> Token {
        self.oracle.token_after(self.source, start, self.mode, self.last())
    }

    fn last(&self) -> Option<RuleId> {
        let mut earlier = self.tokens.iter().map(|token| token.0);
        earlier.rfind(|&winner| self.part(winner) != Some(Layout::Trivia))?.ok()
    }

    fn take(&mut self, (winner, span): Token) {
        let part = self.part(winner);
        let mut is_returned = !winner.is_ok_and(|id| self.oracle.rules[id.index()].rule.skip);
        let blocks = &mut self.blocks;
        match part {
            Some(Layout::Trivia) => {}
            Some(Layout::Newline) if blocks.brackets > 0 => is_returned = false,
            Some(Layout::Newline) => {
                is_returned = blocks.line_has_token;
                blocks.start_line(self.source, span.start, span.end);
            }
            _ => {
                blocks.brackets += usize::from(part == Some(Layout::Open));
                blocks.brackets -= usize::from(part == Some(Layout::Close) && blocks.brackets > 0);
                blocks.line_has_token = true;
            }
        }
        self.tokens.extend(is_returned.then_some((winner, span)));
    }

    fn change_mode(&mut self, id: RuleId) -> Result<RuleId, Fault> {
        match self.oracle.rules[id.index()].rule.change {
            ModeChange::Stay => {}
            ModeChange::Push(_) if self.stack.len() == MODE_STACK => {
                return Err(Fault::ModeStackFull);
            }
            ModeChange::Push(next) => self.stack.push(std::mem::replace(&mut self.mode, next)),
            ModeChange::Pop => self.mode = self.stack.pop().unwrap_or(self.mode),
            ModeChange::Goto(next) => self.mode = next,
        }
        Ok(id)
    }

    /// What is skipped counts as trivia.
    fn part(&self, winner: Result<RuleId, Fault>) -> Option<Layout> {
        let rule = &self.oracle.rules[winner.ok()?.index()].rule;
        if rule.skip { Some(Layout::Trivia) } else { rule.layout }
    }

    fn rule_of(&self, part: Layout) -> Option<RuleId> {
        self.oracle.rules.iter().find(|it| it.rule.layout == Some(part)).map(|it| it.id)
    }

    fn make(&mut self, part: Layout, at: usize) {
        self.tokens.extend(self.rule_of(part).map(|id| (Ok(id), at..at)));
    }
}
