//! Searches for inputs on which the model of logos and lexgen's DFA return different tokens.
//!
//! The search is breadth first over pairs of states, so it ends, and each example is a shortest one.
//! It only proposes inputs. Each is then scanned in full by both, so what is reported does occur.

use std::collections::{HashSet, VecDeque};
use std::ops::Range;

use lexgen_core::compile::Stages;
use lexgen_core::ids::{ClassId, ModeId, StateId};

use super::scan::{Model, Verdict};

/// How many bytes of input the search may scan in all.
const MAX_BYTES: usize = 100_000_000;
/// The most spaces that are added to an input, to see what logos does away from the end.
const MAX_PADDING: usize = 32;

/// An input, and the first tokens on which the two scanners disagree.
pub struct Difference {
    pub input: Vec<u8>,
    pub logos: Outcome,
    pub lexgen: Outcome,
    /// The rule that lexgen matches, else the one that logos matches, else one that began to match.
    pub rule: Option<usize>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Outcome {
    pub verdict: Verdict,
    pub span: Range<usize>,
}

impl Difference {
    /// Whether both find an error at the same place, and only its length differs.
    pub fn is_in_error_length(&self) -> bool {
        [&self.logos, &self.lexgen].iter().all(|outcome| outcome.verdict == Verdict::Error)
            && self.logos.span.start == self.lexgen.span.start
    }
}

/// The first difference for each rule, and the first in the length of an error. The flag says whether
/// the search was complete.
///
/// `effects` has `None` for a rule that is skipped, and equal values for rules that yield one token.
pub fn differences(
    model: &Model,
    stages: &Stages,
    effects: &[Option<usize>],
) -> (Vec<Difference>, bool) {
    let scanners = Scanners { model, stages, effects };
    let symbols = scanners.symbols();
    let padding = model.most_bytes_needed().min(MAX_PADDING);
    let (mut found, mut reported, mut seen) = (Vec::new(), HashSet::new(), HashSet::new());
    let (mut pending, mut budget) = (VecDeque::from([Vec::new()]), MAX_BYTES);
    while let Some(prefix) = pending.pop_front() {
        for symbol in &symbols {
            let input = [&prefix[..], symbol].concat();
            let Some(left) = budget.checked_sub(input.len() + padding) else {
                return (found, false);
            };
            budget = left;
            let padded = |count| [&input[..], &[b' '; MAX_PADDING][..count]].concat();
            for longest in [0, padding] {
                if let Some(difference) = scanners.compare(padded(longest))
                    && reported.insert(kind_of(&difference))
                {
                    let shorter = (0..longest).filter_map(|count| scanners.compare(padded(count)));
                    let mut shorter = shorter.filter(|it| kind_of(it) == kind_of(&difference));
                    found.push(shorter.next().unwrap_or(difference));
                }
            }
            let (progress, attempt) = (model.progress(&input), scanners.attempt(&input));
            let state = attempt.state.filter(|_| attempt.read == input.len());
            let best = attempt.best.map(|(rule, end)| (rule, end == input.len()));
            let ended = progress.is_none().then(|| model.first_token(&input).0);
            if (progress.is_some() || state.is_some())
                && seen.insert((progress, ended, state, best))
            {
                pending.push_back(input);
            }
        }
    }
    (found, true)
}

/// Differences of one kind are reported once.
fn kind_of(difference: &Difference) -> (bool, Option<usize>) {
    let has_match = [&difference.logos, &difference.lexgen]
        .iter()
        .any(|it| matches!(it.verdict, Verdict::Match(_)));
    (difference.is_in_error_length(), difference.rule.filter(|_| has_match))
}

struct Scanners<'a> {
    model: &'a Model,
    stages: &'a Stages,
    effects: &'a [Option<usize>],
}

/// A run of the DFA.
#[derive(Default)]
struct Attempt {
    /// The longest match and its length.
    best: Option<(usize, usize)>,
    /// How many bytes it followed, and the state that they led to.
    read: usize,
    state: Option<StateId>,
}

impl Scanners<'_> {
    fn compare(&self, input: Vec<u8>) -> Option<Difference> {
        let mut start = 0;
        // Only the first match is of interest, since the search reaches the others by themselves.
        let first = self.model.first_token(&input);
        if self.attempt(&input).best.is_some_and(|(rule, end)| first == (Verdict::Match(rule), end))
        {
            return None;
        }
        loop {
            let logos = self.next_token(&input, start, |rest| self.model.first_token(rest));
            let lexgen = self.next_token(&input, start, |rest| self.longest_match(rest));
            let rule_of = |outcome: &Outcome| match outcome.verdict {
                Verdict::Match(rule) => Some(rule),
                _ => None,
            };
            let effect = |outcome| rule_of(outcome).map(|rule| self.effects[rule]);
            let same_kind = logos.verdict == lexgen.verdict
                || effect(&logos).is_some() && effect(&logos) == effect(&lexgen);
            if !same_kind || logos.span != lexgen.span {
                let begun = || self.nearest_rule(self.attempt(&input[lexgen.span.start..]));
                let rule = rule_of(&lexgen).or(rule_of(&logos)).or_else(begun);
                return Some(Difference { input, logos, lexgen, rule });
            } else if start > 0 || logos.verdict == Verdict::End {
                return None;
            }
            start = logos.span.end;
        }
    }

    /// The first outcome from `start` on that is not skipped.
    fn next_token(
        &self,
        input: &[u8],
        mut start: usize,
        scan: impl Fn(&[u8]) -> (Verdict, usize),
    ) -> Outcome {
        loop {
            let (verdict, length) = scan(&input[start..]);
            let mut end = (start + length).min(input.len());
            match verdict {
                Verdict::Match(rule) if self.effects[rule].is_none() && length > 0 => {
                    start = end;
                    continue;
                }
                Verdict::End => (start, end) = (input.len(), input.len()),
                // Both make an error end with a whole character.
                Verdict::Error if self.stages.alphabet.is_utf8() => {
                    end += input[end..].iter().take_while(|&&byte| byte & 0xC0 == 0x80).count();
                }
                _ => {}
            }
            return Outcome { verdict, span: start..end };
        }
    }

    fn longest_match(&self, input: &[u8]) -> (Verdict, usize) {
        match self.attempt(input) {
            _ if input.is_empty() => (Verdict::End, 0),
            Attempt { best: Some((rule, length)), .. } => (Verdict::Match(rule), length),
            Attempt { read, .. } => (Verdict::Error, read.max(1)),
        }
    }

    fn attempt(&self, input: &[u8]) -> Attempt {
        let Stages { alphabet, dfa, .. } = self.stages;
        let (mut attempt, mut state) = (Attempt::default(), dfa.start(ModeId::new(0)));
        let mut follow = |symbol: u32, width: usize| {
            state = dfa[state].next(alphabet.class_of(symbol))?;
            (attempt.read, attempt.state) = (attempt.read + width, Some(state));
            let accepted = dfa[state].kind.accepted().map(|rule| (rule.index(), attempt.read));
            attempt.best = accepted.or(attempt.best);
            Some(())
        };
        let _ = match str::from_utf8(input) {
            Ok(text) if alphabet.is_utf8() => {
                text.chars().try_for_each(|c| follow(c.into(), c.len_utf8()))
            }
            _ => input.iter().try_for_each(|&byte| follow(byte.into(), 1)),
        };
        attempt
    }

    /// The rule that the least further input would complete.
    fn nearest_rule(&self, attempt: Attempt) -> Option<usize> {
        let dfa = &self.stages.dfa;
        let (mut pending, mut seen) = (VecDeque::from([attempt.state?]), HashSet::new());
        while let Some(state) = pending.pop_front() {
            if let Some(rule) = dfa[state].kind.accepted() {
                return Some(rule.index());
            }
            pending
                .extend(dfa[state].edges.iter().map(|edge| edge.1).filter(|&it| seen.insert(it)));
        }
        None
    }

    /// A member of each class of the alphabet, the readable ones first. On text, each class also has
    /// a member of several bytes if it can, since logos may take such a character apart.
    fn symbols(&self) -> Vec<Vec<u8>> {
        let alphabet = &self.stages.alphabet;
        let examples = alphabet.classes().map(|class| alphabet.example(class));
        let wide = |class: ClassId| {
            let range = alphabet.ranges(class).iter().find(|range| range.1 >= u32::from('é'))?;
            Some(range.0.max('é'.into()))
        };
        let mut symbols: Vec<Vec<u8>> = match alphabet.is_utf8() {
            true => {
                let all = examples.chain(alphabet.classes().filter_map(wide));
                all.filter_map(char::from_u32).map(|c| c.to_string().into_bytes()).collect()
            }
            false => examples.map(|byte| vec![byte as u8]).collect(),
        };
        symbols.sort_by_key(|it| {
            (!it[0].is_ascii_alphanumeric(), !it[0].is_ascii_graphic(), it.clone())
        });
        symbols.dedup();
        symbols
    }
}
