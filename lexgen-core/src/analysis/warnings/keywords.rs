//! A `followed_by` rule that takes a keyword.
//!
//! A `followed_by` counts towards the length of a match. So `[a-z]+` followed by `\(` is longer than
//! the keyword in `while(`, and no priority changes that.

use super::subject::Subject;
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::{Part, Place};
use crate::grammar::{Matcher, Text};
use crate::ids::RuleId;
use crate::syntax::Expr;

/// How many of the other keywords a message names.
const MAX_NAMED: usize = 6;

pub(super) fn check(subject: &mut Subject) -> Result<(), Declined> {
    subject.for_each_rule(|subject, rule, mode| {
        let parsed = subject.parsed(rule);
        match (&parsed.followed_by, &subject.written(rule).followed_by) {
            // A rule that spells out its words, such as `get|set`, takes them on purpose.
            (Some(tail), Some(written)) if !spells_out_its_texts(&parsed.body) => {
                check_rule(subject, rule, mode, tail, written)
            }
            _ => Ok(()),
        }
    })
}

fn check_rule(
    subject: &mut Subject,
    rule: RuleId,
    mode: &[RuleId],
    tail: &Expr,
    written_tail: &Text,
) -> Result<(), Declined> {
    let mut keywords = mode.to_vec();
    keywords.retain(|&other| is_keyword(subject, other));
    keywords.retain(|&other| subject.written(other).name != subject.written(rule).name);
    if keywords.is_empty() {
        return Ok(());
    }
    let languages = subject.languages(&keywords, &[&subject.parsed(rule).body])?;
    let mut words = languages.matches(languages.expr(0), &mut subject.budget)?;
    words.retain(|word| String::from_utf8_lossy(word).contains(char::is_alphabetic));
    let tails = subject.languages(&[], &[tail])?;
    let tails = tails.matches(tails.expr(0), &mut subject.budget)?;

    let mut scanner = subject.probe(mode)?;
    let mut taken: Vec<(RuleId, Vec<u8>)> = Vec::new();
    for word in words {
        let keyword = scanner.whole(&word).filter(|it| keywords.contains(it));
        let Some(keyword) = keyword.filter(|&it| taken.iter().all(|taken| taken.0 != it)) else {
            continue;
        };
        subject.budget.spend(tails.len() * word.len())?;
        let mut texts = tails.iter().map(|tail| [&word[..], tail].concat());
        let text = texts.find(|text| scanner.first(text) == Some((rule, word.len())));
        taken.extend(text.map(|text| (keyword, text)));
    }
    taken.sort();
    let Some(((keyword, text), others)) = taken.split_first() else { return Ok(()) };

    let message = format!("{} takes the keyword {}", subject.name(rule), subject.name(*keyword));
    let mut diagnostic = Diagnostic::new(message)
        .note(subject.scanned(&mut scanner, text))
        .note("a `followed_by` counts towards the length, and the longest match wins");
    if !others.is_empty() {
        let names = others.iter().take(MAX_NAMED).map(|other| subject.name(other.0));
        let more = (others.len() > MAX_NAMED).then(|| format!("{} more", others.len() - MAX_NAMED));
        let names = Vec::from_iter(names.chain(more)).join(", ");
        diagnostic = diagnostic.note(format!("it also takes {names}"));
    }
    let mut options = format!("`followed_by = {}`", written_tail.quoted());
    if subject.parsed(*keyword).rank > subject.parsed(rule).rank {
        options +=
            &format!(" and `priority = {}`", subject.written(rule).priority.saturating_add(1));
    }
    let help = format!("repeat the keyword's attribute, and add {options} to the copy");
    subject.warn(Place::Rule(rule, Part::FollowedBy), diagnostic.help(help), text);
    Ok(())
}

fn is_keyword(subject: &Subject, rule: RuleId) -> bool {
    let (written, body) = (subject.written(rule), &subject.parsed(rule).body);
    let is_literal = match written.matcher {
        Matcher::Token(_) => true,
        Matcher::Regex(_) => spells_out_its_texts(body) && body.length(false).min > 1,
        Matcher::Nested(..) => false,
    };
    is_literal && !written.skip && written.until.is_none() && written.followed_by.is_none()
}

/// Whether `expr` is a choice of literals, in any case, such as `true|false`.
fn spells_out_its_texts(expr: &Expr) -> bool {
    /// The most characters that differ only in case.
    const CASES: usize = 4;
    let is_class = |expr: &Expr| matches!(expr, Expr::Set(set) if set.few(CASES).is_none());
    expr.length(false).max.is_some() && !expr.any(&is_class)
}
