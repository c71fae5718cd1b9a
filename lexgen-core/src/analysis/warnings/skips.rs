//! A skip rule that eats tokens. There are two ways:
//!
//! - A catch-all such as `.` ties with every token of one character, and skip rules rank first.
//! - A run such as `[^a-z]+` or `\s+` does not stop where a token begins, and so is longer.
//!
//! Other overlaps are left alone. Whoever skips `\s+` beside `[^<]+` means blank text to be dropped.

use super::languages::{Languages, State, symbols_of};
use super::probe::Probe;
use super::subject::Subject;
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::{Part, Place};
use crate::ids::RuleId;
use crate::syntax::Expr;

/// A rule that matches this many of the 94 visible ASCII characters is a catch-all. `\W` has 31.
const CATCH_ALL_SIZE: usize = 24;
/// How many characters are tried as the start of a run.
const RUN_STARTS: usize = 4;

pub(super) fn check(subject: &mut Subject) -> Result<(), Declined> {
    subject.for_each_rule(|subject, rule, mode| {
        let is_short = subject.parsed(rule).body.length(false).min == 1;
        if subject.written(rule).skip && is_short {
            check_rule(subject, rule, mode)
        } else {
            Ok(())
        }
    })
}

fn check_rule(subject: &mut Subject, skip: RuleId, mode: &[RuleId]) -> Result<(), Declined> {
    let mut tokens = mode.to_vec();
    tokens.retain(|&rule| !subject.written(rule).skip);
    let body = &subject.parsed(skip).body;
    let languages = subject.languages(&tokens, &[body])?;
    let texts = tokens_that_begin_like_the_skip(&languages, subject)?;
    if texts.is_empty() {
        return Ok(());
    }
    let (mut scanner, mut tokens_only) = (subject.probe(mode)?, subject.probe(&tokens)?);
    let priority = subject.written(skip).priority;
    let is_run = body.length(false).max != Some(1);

    let skips_alone = |&symbol: &u32| languages.accepts_symbol(languages.expr(0), symbol);
    let is_catch_all = (0x21..=0x7E).filter(skips_alone).count() >= CATCH_ALL_SIZE;
    let eaten_in_tie = |text: &Vec<u8>| {
        let token = tokens_only.whole(text).filter(|_| scanner.whole(text) == Some(skip))?;
        // A priority of its own says that the skip rule is meant to win.
        let is_meant = priority > 0 && priority > subject.written(token).priority;
        (is_catch_all && !is_meant).then(|| (token, text.clone()))
    };
    let eaten = texts.iter().find_map(eaten_in_tie).or_else(|| {
        let eaten = |text: &Vec<u8>| eaten_by_run(&languages, &mut scanner, skip, text);
        // A token with an assertion, such as `(?m)^ +`, may not match after the run's start.
        let is_unconditional =
            |token: RuleId| !subject.parsed(token).body.any(&|expr| matches!(expr, Expr::Look(_)));
        texts.iter().filter_map(eaten).find(|it| tokens.contains(&it.0) && is_unconditional(it.0))
    });
    let Some((token, text)) = eaten else { return Ok(()) };

    let lowest = tokens.iter().map(|&rule| subject.written(rule).priority).min().unwrap_or(0);
    let lower = format!("give it `priority = {}`", lowest.saturating_sub(1));
    let help = match (is_run, is_catch_all) {
        (false, _) => lower,
        (true, true) => format!("let it match one character at a time, and {lower}"),
        (true, false) => "take the token's first character out of the skip rule".to_owned(),
    };
    let reason = match is_run {
        true => "the longest match wins, and the skip rule does not stop where a token begins",
        false => "the matches are equally long, and the skip rule ranks first",
    };
    let message = format!("{} eats tokens of {}", subject.name(skip), subject.name(token));
    let diagnostic =
        Diagnostic::new(message).note(subject.scanned(&mut scanner, &text)).note(reason).help(help);
    subject.warn(Place::Rule(skip, Part::Body), diagnostic, &text);
    Ok(())
}

/// Texts of tokens whose first character the skip rule matches by itself.
fn tokens_that_begin_like_the_skip(
    languages: &Languages,
    subject: &mut Subject,
) -> Result<Vec<Vec<u8>>, Declined> {
    // The states of the tokens and of the skip rule, and whether nothing has been read yet.
    let step = |&(tokens, skip, at_start): &(State, State, bool), class| {
        let [tokens, skip] = [tokens, skip].map(|state| languages.next(state, class));
        let goes_on = tokens.is_some() && (!at_start || languages.accepts(skip));
        Vec::from_iter(goes_on.then_some((tokens, skip, false)))
    };
    let start = (languages.rules(), languages.expr(0), true);
    let found = languages.search(start, step, |it| languages.accepts(it.0), &mut subject.budget)?;
    Ok(found.into_iter().map(|(text, _)| text).collect())
}

/// If a repetition of `skip` can run on into `text`: the rule that `text` matches alone, and an
/// example in which it is skipped.
fn eaten_by_run(
    languages: &Languages,
    scanner: &mut Probe,
    skip: RuleId,
    text: &[u8],
) -> Option<(RuleId, Vec<u8>)> {
    let token = scanner.whole(text)?;
    let mut starts = languages.single_symbols(languages.expr(0));
    starts.retain(|start| scanner.whole(start) == Some(skip));
    starts.into_iter().take(RUN_STARTS).find_map(|start| {
        let joined = [start, text].concat();
        let (winner, length) = scanner.first(&joined)?;
        // A comment also swallows what follows its opener, but on purpose. It differs from a run in
        // that the rule does not match each of those characters alone.
        let eaten = symbols_of(joined.get(start.len()..length)?, languages.is_utf8());
        let is_run = eaten.iter().all(|&it| languages.accepts_symbol(languages.expr(0), it));
        (winner == skip && !eaten.is_empty() && is_run).then_some((token, joined))
    })
}
