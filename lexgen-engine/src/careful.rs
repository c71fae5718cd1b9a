//! The careful path: scans one token by every matching rule, and can wait for more input.
//!
//! Three kinds of rule compete for the token: those in the DFA, keywords in spellings that the DFA
//! lacks, and rules whose closer is searched for. A search that runs out of input
//! resumes where it stopped, so a token that arrives in many pieces is still read once.

use core::cmp::Reverse;

use lexgen_format::code::{NO_MATCH, UNCLOSED};
use lexgen_format::rule::Trail;
use lexgen_format::split::Thread;
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::{NeedsInput, Text};

use super::array::Array;
use super::memo::{Failures, contains, insert};
use super::opener::Search;
use super::{Automaton, Found, Match, Memo, Memory, Pass, Tables};

type Set<A> = <<A as Automaton>::Memory as Memory>::Set;

/// The scan of one token. Its positions count from the token's start, which a stream may move.
pub struct Attempt<A: Automaton> {
    progress: Progress,
    sets: [Set<A>; 2],
}

impl<A: Automaton> Attempt<A> {
    /// An attempt in `mode` that has read nothing.
    #[inline]
    pub fn new(mode: u8) -> Self {
        Self { progress: Progress { mode, ..Progress::default() }, sets: [Array::EMPTY; 2] }
    }

    /// Goes on with the token at `start` in `bytes`, which are `complete` if nothing comes after them.
    #[inline]
    pub fn resume<P: Pass>(
        &mut self,
        bytes: &[u8],
        complete: bool,
        start: usize,
        memory: &mut A::Memory,
    ) -> Result<Found, NeedsInput> {
        let [failed, failed_if_no_match] = &mut self.sets;
        let (mut no_memo, mut spare, mut threads) = (Memo::EMPTY, Array::EMPTY, A::Threads::EMPTY);
        let failures = memory.memo().unwrap_or(&mut no_memo).failures(&mut spare);
        P::counting(bytes, complete, |text| {
            let mut scan = Scan {
                tables: A::TABLES,
                start,
                failures,
                failed: failed.as_mut(),
                failed_if_no_match: failed_if_no_match.as_mut(),
                threads: threads.as_mut(),
            };
            scan.resume(text, &mut self.progress)
        })
    }
}

#[derive(Default)]
struct Progress {
    mode: u8,
    stage: Stage,
    state: u16,
    /// How far the DFA has read.
    length: usize,
    /// How far the comparison with keywords has read.
    keyword_length: usize,
    best: Option<Match>,
    /// Whether the best match may be a keyword.
    may_be_keyword: bool,
    /// The longest opener that the DFA has matched.
    opener: Option<Match>,
    /// The length at which `failed_if_no_match` was taken, if that was after the latest match.
    failing_since: Option<usize>,
    /// How many of the mode's openers have competed.
    openers_done: usize,
    /// The search for the closer of the next.
    search: Option<Search>,
}

#[derive(Default, PartialEq)]
enum Stage {
    #[default]
    Fresh,
    Dfa,
    Closers,
}

/// An attempt without the sizes in its type, so that users do not compile this code.
struct Scan<'a> {
    tables: &'a Tables,
    start: usize,
    failures: Failures<'a>,
    /// The states that are known to fail where the DFA is now.
    failed: &'a mut [usize],
    /// `failed` and the DFA's own state, soon after its latest match.
    failed_if_no_match: &'a mut [usize],
    threads: &'a mut [Thread<u16>],
}

impl Scan<'_> {
    #[inline(never)]
    fn resume(&mut self, text: Text, progress: &mut Progress) -> Result<Found, NeedsInput> {
        let (tables, start) = (self.tables, self.start);
        let mode = &tables.modes[usize::from(progress.mode)];
        // Keywords come first, since the DFA's failures are remembered only once there is a match.
        // They are compared again when more input has come, until the DFA is past the longest.
        if progress.length <= mode.keywords.longest {
            let utf8 = tables.recovery.utf8;
            progress.keyword_length =
                mode.keywords.match_folded(text, start, utf8, &mut |found| {
                    progress.compete(tables, found);
                })?;
        }
        if progress.stage == Stage::Fresh {
            self.failures.move_to(tables, text, start);
            self.failed.copy_from_slice(self.failures.near);
            (progress.stage, progress.state) = (Stage::Dfa, mode.start);
        }
        if progress.stage == Stage::Dfa {
            self.run_dfa(text, progress)?;
            if let Some(length) = progress.failing_since {
                let reached = start + progress.length;
                self.failures.record(self.failed_if_no_match, start + length, reached);
            }
            progress.stage = Stage::Closers;
        }
        if let Some(longest) = progress.opener
            && !self.find_closers(text, longest, progress)?
        {
            return Ok(Found { code: UNCLOSED, start, end: text.end() });
        }

        let Some(Match { rule, length }) = progress.best else {
            let end = start + progress.length.max(progress.keyword_length);
            return Ok(Found { code: NO_MATCH, start, end });
        };
        let (rule, mut end) = (tables.rule(rule), start + length);
        let mut code = rule.code();
        match rule.trail() {
            Trail::None if progress.may_be_keyword && length <= mode.keywords.longest => {
                code = mode.keywords.find(text.read(start..end), 0, length, code);
            }
            trail => end = tables.token_end(trail, text, start..end, self.threads)?,
        }
        Ok(Found { code, start, end })
    }

    fn run_dfa(&mut self, text: Text, progress: &mut Progress) -> Result<(), NeedsInput> {
        let Self { tables, start, .. } = *self;
        let known = self.failures.at[0]..*self.failures.horizon;
        loop {
            let at = start + progress.length;
            let state = tables.answer_tests(progress.state, text, at)?;
            if state == DEAD {
                return Ok(());
            }
            progress.state = state;
            let row = tables.row(state);
            if row.has(Row::ACCEPTS) {
                let found = Match { rule: row.label(), length: progress.length };
                if progress.compete(tables, found) {
                    progress.may_be_keyword = row.has(Row::HOST);
                }
                if row.has(Row::OPENS) {
                    progress.opener = Some(found);
                }
                progress.failing_since = None;
            } else if state < tables.overruns && progress.best.is_some() && at >= known.start {
                if contains(self.failed, state) {
                    return Ok(());
                }
                if progress.failing_since.is_none() {
                    progress.failing_since = Some(progress.length);
                    self.failed_if_no_match.copy_from_slice(self.failed);
                    insert(self.failed_if_no_match, state);
                }
            }
            if row.has(Row::FINAL) || text.ends_at(at)? {
                return Ok(());
            }
            let (class, length) = tables.symbol(text, at);
            progress.state = tables.next(state, row, class);
            if progress.state == DEAD {
                return Ok(());
            }
            progress.length += length;
            if known.contains(&at) {
                self.failures.step(self.failed, tables, class, text, at + length);
            } else if progress.state == state && at >= known.start {
                // Nothing above would change while the state loops.
                let end = text.search(at + length, |bytes, at| tables.loop_end(state, bytes, at));
                progress.length = end - start;
            }
        }
    }

    /// Lets each rule whose opener matches compete, and returns whether all of them close. If the
    /// `longest` opener has `commit`, it has no rival.
    fn find_closers(
        &mut self,
        text: Text,
        longest: Match,
        progress: &mut Progress,
    ) -> Result<bool, NeedsInput> {
        let Self { tables, start, .. } = *self;
        let mut openers = tables.modes[usize::from(progress.mode)].openers;
        if let Some(committed) = openers.iter().find(|it| it.commits && it.rule == longest.rule) {
            (openers, progress.best) = (core::slice::from_ref(committed), None);
        }
        while let Some(opener) = openers.get(progress.openers_done) {
            if progress.search.is_none() {
                let is_longest = opener.rule == longest.rule;
                progress.search =
                    opener.open(tables, text, start..start + longest.length, is_longest);
            }
            if let Some(search) = &mut progress.search {
                let Some(length) = search.resume(text, start)? else { return Ok(false) };
                progress.compete(tables, Match { rule: opener.rule, length });
            }
            (progress.search, progress.openers_done) = (None, progress.openers_done + 1);
        }
        Ok(true)
    }
}

impl Progress {
    /// Keeps `rival` if it is better than the best so far, and returns whether it is.
    fn compete(&mut self, tables: &Tables, rival: Match) -> bool {
        let rank = |it: Match| Reverse(tables.rule(it.rule).rank());
        let wins = self.best.is_none_or(|best| {
            rival.length > best.length || rival.length == best.length && rank(rival) > rank(best)
        });
        if wins {
            (self.best, self.may_be_keyword) = (Some(rival), false);
        }
        wins
    }
}
