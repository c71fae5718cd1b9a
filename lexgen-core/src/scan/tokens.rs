//! From matches to tokens: nested rules, errors, the byte-order mark, skipping and modes.

use std::cmp::Reverse;

use lexgen_format::MODE_STACK;
use lexgen_format::nesting::Delimiters;
use lexgen_format::recovery::Unmatched;

use super::attempt::Runner;
use super::text::nested_end;
use super::{Automaton, Fault, Rules, Token};
use crate::grammar::ModeChange;
use crate::ids::{ModeId, RuleId};

/// The tokens of one source.
pub struct Scan<'a, A: Automaton> {
    runner: Runner<'a, A>,
    at: usize,
    mode: ModeId,
    stack: Vec<ModeId>,
}

impl<'a, A: Automaton> Scan<'a, A> {
    /// Scans `source` with `automaton`, which was built from the NFA of `rules`.
    pub fn new(rules: &'a Rules, automaton: &'a mut A, source: &'a [u8]) -> Self {
        let runner = Runner { rules, automaton, source, failed: Default::default() };
        Self { runner, at: 0, mode: ModeId(0), stack: Vec::new() }
    }

    /// The rule that wins at `start` and where its token ends, or else how far the attempt got.
    fn contest(&mut self, start: usize) -> Result<(RuleId, usize), usize> {
        let Runner { rules, source, .. } = self.runner;
        let merit = |&(rule, end): &(RuleId, usize)| {
            (end, Reverse(rules.patterns.rules[rule.index()].rank))
        };
        let mut best = self.runner.longest(self.mode.into(), start);
        for &rule in &rules.nested[self.mode.index()] {
            if let Some((open, close)) = &rules.patterns.rules[rule.index()].nested
                && source[start..].starts_with(open)
            {
                let Some(end) = nested_end(source, start, Delimiters { open, close }) else {
                    return Err(source.len());
                };
                best = Ok(best
                    .into_iter()
                    .chain([(rule, end)])
                    .max_by_key(merit)
                    .unwrap_or((rule, end)));
            }
        }
        let (rule, end) = best?;
        Ok((rule, self.runner.token_end(rules.nfa.trails[rule.index()], start, end)))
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
        while self.at < source.len() {
            let start = self.at;
            let rule = match self.contest(start) {
                Ok((winner, end)) => {
                    self.at = end;
                    let (skip, change) = rules.effects[winner.index()];
                    match self.change_mode(change) {
                        Ok(()) if skip => continue,
                        changed => changed.map(|()| winner),
                    }
                }
                Err(reached) => {
                    let unmatched;
                    (self.at, unmatched) = rules.recovery.recover(source, start, reached);
                    match unmatched {
                        Unmatched::ByteOrderMark => continue,
                        Unmatched::CutShort => Err(Fault::UnexpectedEnd),
                        Unmatched::Unexpected => Err(Fault::UnexpectedInput),
                    }
                }
            };
            return Some(Token { rule, span: start..self.at });
        }
        None
    }
}
