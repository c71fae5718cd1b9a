//! Finds the rules that can never win, and says which rule is in the way.
//!
//! Such a rule is nearly always a mistake, as a keyword pattern after the identifier is. The check
//! searches the DFA before it is minimised, whose states still know every rule that matches, and
//! so can show a shortest text on which the rule loses.

use crate::dfa::{Context, Kind};
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::grammar::{Case, Grammar, Matcher, Text};
use crate::hash::Set;
use crate::ids::{ClassId, RuleId, StateId};
use crate::keywords::{Keywords, folding_symbols};
use crate::limits::Limits;
use crate::look::Side;
use crate::stages::Stages;
use crate::syntax::{Closer, Patterns};

/// An error for each rule that never wins. `patterns` and `stages` are without the `keywords`.
pub(crate) fn unreachable_rules(
    grammar: &Grammar,
    patterns: &Patterns,
    stages: &Stages,
    keywords: &[Keywords],
    limits: Limits,
) -> Vec<Error> {
    let looked_up: Set<RuleId> =
        keywords.iter().flat_map(|mode| &mode.words).map(|(_, rule)| *rule).collect();
    let check = Check { grammar, patterns, stages };
    let mut plain = check.search_without_folds();
    looked_up.iter().for_each(|rule| plain.wins[rule.index()] = true);
    if patterns.used().iter().all(|rule| plain.wins[rule.index()]) {
        return Vec::new();
    }
    // A keyword may be what hides a rule, so the verdict needs the automaton that has them all. And
    // one that stops at a `commit` would not show the text on which a rule loses to it.
    if !looked_up.is_empty() || !stages.nfa.commits.is_empty() {
        let mut whole = patterns.clone();
        whole.rules.iter_mut().for_each(|rule| rule.commits = false);
        for (members, keywords) in whole.modes.iter_mut().zip(keywords) {
            members.extend(keywords.words.iter().map(|(_, rule)| *rule));
        }
        if let Ok(stages) = &Stages::new(&whole, limits) {
            let check = Check { grammar, patterns: &whole, stages };
            return check.errors(&check.search_without_folds());
        }
    }
    check.errors(&plain)
}

struct Check<'a> {
    grammar: &'a Grammar,
    patterns: &'a Patterns,
    stages: &'a Stages,
}

/// A state, with what the way to it has shown.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Visit {
    state: StateId,
    /// The last symbol's side, where a test is about to ask.
    before: Option<Side>,
    /// A rule whose opener has matched and that beats any match here, since it has `commit` or cannot
    /// have closed yet.
    inside: Option<RuleId>,
}

/// What a search through the automaton found out about each rule.
struct Findings {
    wins: Vec<bool>,
    /// A shortest text on which the rule loses, and the rule that wins there.
    losses: Vec<Option<(Vec<ClassId>, RuleId)>>,
}

impl Check<'_> {
    /// The automaton before it is minimised, whose states still know the rules that lose.
    fn context(&self) -> Context<'_> {
        Context { dfa: &self.stages.subsets.dfa, ..self.stages.context() }
    }

    /// Nobody who writes `(?i)ask` means it for `aſk` alone.
    fn search_without_folds(&self) -> Findings {
        let alphabet = &self.stages.alphabet;
        let folds = folding_symbols(alphabet.is_utf8());
        let is_fold = |class: ClassId| {
            alphabet.ranges(class).iter().all(|&(low, high)| low == high && folds.contains(&low))
        };
        self.search(&alphabet.classes().map(is_fold).collect::<Vec<_>>())
    }

    /// The errors, given what the search without folds found.
    fn errors(&self, plain: &Findings) -> Vec<Error> {
        let all = self.search(&vec![false; self.stages.alphabet.class_count()]);
        let mut losers = self.patterns.used();
        losers.retain(|rule| !plain.wins[rule.index()]);
        losers.retain(|&rule| {
            let only_by_folding =
                plain.losses[rule.index()].is_some() && self.only_folds_reach_beyond_ascii(rule);
            !all.wins[rule.index()] || only_by_folding
        });
        let error = |rule: RuleId| {
            let loss = plain.losses[rule.index()].as_ref().or(all.losses[rule.index()].as_ref());
            Error::at_rule(rule, self.message(rule, loss))
        };
        losers.into_iter().map(error).collect()
    }

    /// Whether the rule ignores case and does not itself spell out a character that folds to ASCII.
    fn only_folds_reach_beyond_ascii(&self, rule: RuleId) -> bool {
        let written = &self.grammar.rules[rule.index()];
        let (Matcher::Token(text) | Matcher::Regex(text) | Matcher::Nested(text, _)) =
            &written.matcher;
        let source = text.as_pattern();
        let sets_flag = |group: &str| {
            group.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'i')
        };
        let has_flag = |source: &str| source.split("(?").skip(1).any(sets_flag);
        let borrows_flag = source.contains("(?&")
            && self
                .grammar
                .subpatterns
                .iter()
                .any(|subpattern| has_flag(&subpattern.pattern.as_pattern()));
        let spells_one = self.patterns.rules[rule.index()].spells_fold;
        (written.case == Case::Ignore || has_flag(&source) || borrows_flag) && !spells_one
    }

    /// Breadth first from every mode's start, never by a class that is `barred`.
    fn search(&self, barred: &[bool]) -> Findings {
        let Context { dfa, alphabet, .. } = self.context();
        let rules = self.patterns.rules.len();
        let mut findings = Findings { wins: vec![false; rules], losses: vec![None; rules] };
        let is_test = |state: StateId| matches!(dfa[state].kind, Kind::Test(_));
        let mut seen = Set::default();
        let mut queue: Vec<(Visit, Option<(usize, ClassId)>)> = Vec::new();
        for &state in &dfa.starts[..self.patterns.modes.len()] {
            for side in Side::ALL {
                let visit = Visit { state, before: is_test(state).then_some(side), inside: None };
                queue.extend(seen.insert(visit).then_some((visit, None)));
            }
        }
        let mut done = 0;
        while let Some(&(visit, _)) = queue.get(done) {
            // Each state that the visit settles in, with the edges that it can then take.
            let mut settled = Vec::new();
            if is_test(visit.state) {
                for ahead in alphabet.classes().map(Some).chain([None]) {
                    for state in self
                        .context()
                        .settle(visit.state, visit.before, ahead)
                        .into_iter()
                        .flatten()
                    {
                        let edge = ahead.and_then(|class| Some((class, dfa[state].next(class)?)));
                        settled.push((state, Vec::from_iter(edge)));
                    }
                }
            } else {
                settled.push((visit.state, dfa[visit.state].edges.clone()));
            }
            for (state, edges) in settled {
                let inside =
                    self.record(state, visit.inside, &mut findings, &|| path(&queue, done));
                let mut last = None;
                for (class, state) in edges.into_iter().filter(|edge| !barred[edge.0.index()]) {
                    let before = if is_test(state) { alphabet.side(class) } else { None };
                    let inside = inside.filter(|&open| !self.may_close(open, class));
                    let next = Visit { state, before, inside };
                    if last.replace(next) != Some(next) && seen.insert(next) {
                        queue.push((next, Some((done, class))));
                    }
                }
            }
            done += 1;
        }
        findings
    }

    /// Notes who wins and loses at `state`, and returns the rule that is open after it.
    fn record(
        &self,
        state: StateId,
        inside: Option<RuleId>,
        findings: &mut Findings,
        text: &dyn Fn() -> Vec<ClassId>,
    ) -> Option<RuleId> {
        if self.stages.subsets.dfa[state].kind == Kind::Plain {
            return inside;
        }
        let accepted = self.stages.nfa.accepted(&self.stages.subsets.threads[state.index()]);
        let parsed = |rule: RuleId| &self.patterns.rules[rule.index()];
        let commits = |rule: &RuleId| self.grammar.rules[rule.index()].commit;
        let committed = accepted.iter().copied().find(commits).or(inside.filter(commits));
        for &rule in &accepted {
            let own = parsed(rule);
            let is_alike = |&other: &RuleId| {
                parsed(other).closer == own.closer && parsed(other).body == own.body
            };
            let winner = committed.unwrap_or_else(|| match own.is_opener() {
                true => accepted.iter().copied().find(is_alike).unwrap_or(rule),
                false => inside.unwrap_or(accepted[0]),
            });
            if winner == rule {
                findings.wins[rule.index()] = true;
            } else if !findings.wins[rule.index()] {
                findings.losses[rule.index()].get_or_insert_with(|| (text(), winner));
            }
        }
        committed.or(inside).or(accepted.first().copied().filter(|&rule| parsed(rule).is_opener()))
    }

    /// Whether a longer match can overtake the rule `open` after a symbol of `class`: whether that
    /// can be the last symbol of its closer.
    fn may_close(&self, open: RuleId, class: ClassId) -> bool {
        let alphabet = &self.stages.alphabet;
        let close = match &self.patterns.rules[open.index()].closer {
            _ if self.grammar.rules[open.index()].commit => return false,
            Some(Closer::Nested { close, .. }) => close,
            Some(Closer::Until(until)) if !until.ignores_case => &until.texts[until.groups.len()],
            _ => return true,
        };
        let last = match alphabet.is_utf8() {
            true => String::from_utf8_lossy(close).chars().next_back().map(u32::from),
            false => close.last().copied().map(u32::from),
        };
        last.is_none_or(|symbol| alphabet.class_of(symbol) == class)
    }

    fn message(&self, rule: RuleId, loss: Option<&(Vec<ClassId>, RuleId)>) -> Diagnostic {
        let name = &self.patterns.rules[rule.index()].name;
        let Some((classes, winner)) = loss else {
            return Diagnostic::new(format!(
                "{name} can never match: its assertions or look-ahead rule out every text"
            ));
        };
        let alphabet = &self.stages.alphabet;
        let symbols = classes.iter().map(|&class| alphabet.example(class));
        let text = match alphabet.is_utf8() {
            true => Text::Str(symbols.filter_map(char::from_u32).collect()),
            false => Text::Bytes(symbols.map(|symbol| symbol as u8).collect()),
        };
        let (loser, hider) =
            (&self.grammar.rules[rule.index()], &self.grammar.rules[winner.index()]);
        let (text, other) = (text.quoted(), &self.patterns.rules[winner.index()].name);
        let raise = format!("give it `priority = {}`", hider.priority.saturating_add(1));
        let is_token = |matcher: &Matcher| matches!(matcher, Matcher::Token(_));
        let is_opener = |rule: &RuleId| self.patterns.rules[rule.index()].is_opener();
        let (reason, cure) = if hider.commit && !loser.commit {
            let reason = format!("{text} begins with the opener of {other}, which has `commit`");
            (reason, "remove that `commit`, or change the opener".to_owned())
        } else if is_opener(winner) && !is_opener(&rule) {
            let reason =
                format!("{text} also begins {other}, which runs on to its closer and so is longer");
            (reason, "make it match up to the closer too".to_owned())
        } else if hider.priority > loser.priority {
            (format!("both match {text}, and {other} has the higher priority"), raise)
        } else if is_token(&hider.matcher) && !is_token(&loser.matcher) {
            (format!("both match {text}, and a `#[token]` ranks before a pattern"), raise)
        } else if hider.name.is_none() && loser.name.is_some() {
            (format!("both match {text}, and skip rules count as written first"), raise)
        } else {
            (
                format!("both match {text}, and {other} is written first"),
                format!("write it before {other}, or {raise}"),
            )
        };
        Diagnostic::new(format!("{name} can never win: it is hidden by {other}"))
            .note(reason)
            .help(format!("{cure}; to keep it as it is, add `#[lexer(allow(unreachable))]`"))
    }
}

/// The classes on the way to the visit at `index`.
fn path(queue: &[(Visit, Option<(usize, ClassId)>)], mut index: usize) -> Vec<ClassId> {
    let mut classes = Vec::new();
    while let Some((parent, class)) = queue[index].1 {
        classes.push(class);
        index = parent;
    }
    classes.reverse();
    classes
}
