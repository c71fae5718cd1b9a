//! `\<` or `\>` where a bracket was likely meant.
//!
//! People escape punctuation to be safe, but in the `regex` crate these two are word boundaries. They
//! are also used as such, so a warning needs a sign that this one is not:
//!
//! - the rest of the pattern matches texts that the boundary can never be beside, as in `\<[^>]*\>`;
//! - or the rule has a `\<`, is no keyword, and the grammar cannot scan its text in brackets at all.

use super::languages::State;
use super::probe::Probe;
use super::subject::Subject;
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::{Part, Place};
use crate::grammar::{Grammar, Matcher, Text};
use crate::ids::RuleId;
use crate::syntax::{Expr, ParsedRule, Patterns, parse_what_parses};

/// The grammar with `\<` and `\>` replaced.
struct Reading {
    grammar: Grammar,
    patterns: Patterns,
}

pub(super) fn check(subject: &mut Subject) -> Result<(), Declined> {
    let read = |open, close| Reading::new(subject.grammar, open, close);
    let (Some(bracketed), Some(removed)) = (read("<", ">"), read("(?:)", "(?:)")) else {
        return Ok(());
    };
    let only_opening = read("<", r"\>");
    subject.for_each_rule(|subject, rule, mode| {
        let written = subject.parsed(rule);
        let differs = |it: &Reading| changed_part(written, &it.patterns.rules[rule.index()]);
        let Some(part) = differs(&bracketed) else { return Ok(()) };
        let opens = only_opening.as_ref().and_then(differs).is_some();
        let bare = with_look_ahead(&removed.patterns.rules[rule.index()]);
        let is_misplaced = match bare {
            // Without the boundary, its `not_followed_by` is empty: it was likely the bracket.
            Expr::Fail => true,
            _ => matches_more(subject, &bare, &with_look_ahead(written))?,
        };
        if is_misplaced || opens && !is_keyword(subject, rule, mode, &bare)? {
            report(subject, Place::Rule(rule, part), rule, mode, &bracketed, is_misplaced)?;
        }
        Ok(())
    })
}

/// Warns if some text with real brackets is scanned otherwise than it would be without the `\`.
fn report(
    subject: &mut Subject,
    place: Place,
    rule: RuleId,
    mode: &[RuleId],
    bracketed: &Reading,
    is_misplaced: bool,
) -> Result<(), Declined> {
    let meant = with_look_ahead(&bracketed.patterns.rules[rule.index()]);
    let languages = subject.languages(mode, &[&meant])?;
    let texts = languages.matches(languages.expr(0), &mut subject.budget)?;
    let mut scanner = subject.probe(mode)?;
    let mut fixed = Probe::new(&bracketed.grammar, mode, &mut subject.budget)?;
    let Some(text) = texts.into_iter().find(|text| {
        let tokens = scanner.tokens(text);
        tokens != fixed.tokens(text) && (is_misplaced || tokens.iter().any(|it| it.rule.is_err()))
    }) else {
        return Ok(());
    };
    let message =
        format!(r"in {}, `\<` and `\>` are word boundaries, and not brackets", subject.name(rule));
    let diagnostic = Diagnostic::new(message)
        .note(subject.scanned(&mut scanner, &text))
        .help(r"for a bracket, write `<` or `>`; for a boundary, write `\b{start}` or `\b{end}`");
    subject.warn(place, diagnostic, &text);
    Ok(())
}

/// Whether `wide` matches some text that `narrow` cannot match in any context.
fn matches_more(subject: &mut Subject, wide: &Expr, narrow: &Expr) -> Result<bool, Declined> {
    let languages = subject.languages(&[], &[wide, narrow])?;
    let step = |states: &[State; 2], class| {
        let next = states.map(|state| languages.next(state, class));
        Vec::from_iter(next[0].map(|_| next))
    };
    let is_goal = |it: &[State; 2]| languages.accepts(it[0]) && !languages.accepts(it[1]);
    let start = [languages.expr(0), languages.expr(1)];
    Ok(!languages.search(start, step, is_goal, &mut subject.budget)?.is_empty())
}

/// Whether the rule is like `\<if\>` beside a rule for names: a few words that another rule matches.
fn is_keyword(
    subject: &mut Subject,
    rule: RuleId,
    mode: &[RuleId],
    bare: &Expr,
) -> Result<bool, Declined> {
    let others = Vec::from_iter(mode.iter().copied().filter(|&other| other != rule));
    if others.is_empty() || bare.length(false).max.is_none() {
        return Ok(false);
    }
    let languages = subject.languages(&[], &[bare])?;
    let words = languages.matches(languages.expr(0), &mut subject.budget)?;
    let mut scanner = subject.probe(&others)?;
    // A rule for free text, such as that between tags, also matches the word with a space after it.
    // A rule for names does not.
    let mut is_name = |word: &Vec<u8>| {
        scanner.whole(word).is_some() && scanner.whole(&[word, &b" a"[..]].concat()).is_none()
    };
    Ok(words.iter().all(&mut is_name))
}

/// The rule's pattern, and then the text that its look-ahead is about.
fn with_look_ahead(rule: &ParsedRule) -> Expr {
    let ahead = rule.followed_by.iter().chain(&rule.not_followed_by).cloned().collect::<Vec<_>>();
    let ahead = if ahead.is_empty() { Expr::Empty } else { Expr::alt(ahead) };
    Expr::concat(vec![rule.body.clone(), ahead])
}

fn changed_part(old: &ParsedRule, new: &ParsedRule) -> Option<Part> {
    let parts = [
        (Part::Body, old.body != new.body),
        (Part::FollowedBy, old.followed_by != new.followed_by),
        (Part::NotFollowedBy, old.not_followed_by != new.not_followed_by),
    ];
    parts.into_iter().find_map(|(part, changed)| changed.then_some(part))
}

impl Reading {
    /// `None` if there is nothing to replace.
    fn new(grammar: &Grammar, open: &str, close: &str) -> Option<Self> {
        let mut grammar = grammar.clone();
        let in_rules = grammar.rules.iter_mut().flat_map(|rule| {
            let body = if let Matcher::Regex(body) = &mut rule.matcher { Some(body) } else { None };
            body.into_iter().chain(&mut rule.followed_by).chain(&mut rule.not_followed_by)
        });
        let mut changed = false;
        for pattern in in_rules.chain(grammar.subpatterns.iter_mut().map(|it| &mut it.pattern)) {
            let source = pattern.as_pattern();
            let replaced = replace_escapes(&source, open, close);
            changed |= replaced != source;
            *pattern = match pattern {
                Text::Str(_) => Text::Str(replaced),
                Text::Bytes(_) => Text::Bytes(replaced.into_bytes()),
            };
        }
        // A rule that fails, such as one whose `not_followed_by` is now empty, matches nothing.
        changed.then(|| Self { patterns: parse_what_parses(&grammar).0, grammar })
    }
}

fn replace_escapes(pattern: &str, open: &str, close: &str) -> String {
    let mut replaced = String::new();
    let mut characters = pattern.chars();
    while let Some(c) = characters.next() {
        match (c == '\\').then(|| characters.next()).flatten() {
            Some('<') => replaced += open,
            Some('>') => replaced += close,
            escaped => replaced.extend([c].into_iter().chain(escaped)),
        }
    }
    replaced
}
