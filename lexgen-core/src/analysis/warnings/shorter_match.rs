//! A `not_followed_by` that a shorter match of the same rule gets round.
//!
//! `[0-9]+` with `not_followed_by = "%"` rejects the `12` of `12%`. But `1` is not followed by `%`,
//! so the rule matches after all, and splits the number.

use super::languages::{Languages, State};
use super::probe::Probe;
use super::subject::Subject;
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::{Part, Place};
use crate::ids::{ClassId, RuleId};
use crate::syntax::Expr;

/// The search reads a short match, the rest of a longer match, and then the forbidden text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    stage: Stage,
    /// The state of the rule's pattern, or in the last stage that of the forbidden text.
    own: State,
    /// The state of a forbidden text that starts after the short match. It must never accept.
    after_short: State,
    /// The state of all rules, so that texts which they scan differently are all tried.
    rules: State,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    Short,
    Longer,
    Forbidden,
}

pub(super) fn check(subject: &mut Subject) -> Result<(), Declined> {
    subject.for_each_rule(|subject, rule, mode| {
        let parsed = subject.parsed(rule);
        match &parsed.not_followed_by {
            Some(forbidden) if parsed.body.length(false).fixed().is_none() => {
                check_rule(subject, rule, mode, forbidden)
            }
            _ => Ok(()),
        }
    })
}

fn check_rule(
    subject: &mut Subject,
    rule: RuleId,
    mode: &[RuleId],
    forbidden: &Expr,
) -> Result<(), Declined> {
    let languages = subject.languages(mode, &[&subject.parsed(rule).body, forbidden])?;
    let (own, rules) = (languages.expr(0), languages.rules());
    let start = Progress { stage: Stage::Short, own, after_short: None, rules };
    let is_goal = |it: &Progress| it.stage == Stage::Forbidden && languages.accepts(it.own);
    let step = |progress: &Progress, class| step(&languages, *progress, class);
    let texts = languages.search(start, step, is_goal, &mut subject.budget)?;
    if texts.is_empty() {
        return Ok(());
    }

    let mut scanner = subject.probe(mode)?;
    let mut grammar = subject.grammar.clone();
    grammar.rules[rule.index()].not_followed_by = None;
    let mut unguarded = Probe::new(&grammar, &[rule], &mut subject.budget)?;
    for (text, _) in texts {
        let (Some((winner, length)), Some((_, full_length))) =
            (scanner.first(&text), unguarded.first(&text))
        else {
            continue;
        };
        if winner == rule && length < full_length {
            let message = format!(
                "a shorter match of {} gets round its `not_followed_by`",
                subject.name(rule)
            );
            let [full, rest] =
                [0, length].map(|start| subject.text(&text[start..full_length]).quoted());
            let diagnostic = Diagnostic::new(message)
                .note(subject.scanned(&mut scanner, &text))
                .note(format!("the look-ahead rejects {full}, but not the match before {rest}"))
                .help(format!(
                    "add to the `not_followed_by` whatever continues the token, such as {rest}; or \
                     give the matches that need no look-ahead a rule of their own"
                ));
            subject.warn(Place::Rule(rule, Part::NotFollowedBy), diagnostic, &text);
            break;
        }
    }
    Ok(())
}

fn step(languages: &Languages, from: Progress, class: ClassId) -> Vec<Progress> {
    let forbidden = languages.expr(1);
    let next_stage = match from.stage {
        Stage::Short => Some(Progress { stage: Stage::Longer, after_short: forbidden, ..from }),
        Stage::Longer => Some(Progress { stage: Stage::Forbidden, own: forbidden, ..from }),
        Stage::Forbidden => None,
    };
    let choices = [Some(from), next_stage.filter(|_| languages.accepts(from.own))];
    let advanced = choices.into_iter().flatten().map(|progress| {
        let [own, after_short, rules] = [progress.own, progress.after_short, progress.rules]
            .map(|state| languages.next(state, class));
        Progress { own, after_short, rules, ..progress }
    });
    advanced.filter(|it| it.own.is_some() && !languages.accepts(it.after_short)).collect()
}
