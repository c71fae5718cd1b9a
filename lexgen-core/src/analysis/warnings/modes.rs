//! A mode that nothing enters, so that its rules never apply.

use super::subject::{CodeUses, Subject};
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::Place;
use crate::grammar::ModeChange;
use crate::ids::{ModeId, RuleId};

pub(super) fn check(subject: &mut Subject, code: &dyn CodeUses) -> Result<(), Declined> {
    let modes = subject.modes();
    let mut entered = vec![false; modes.len()];
    enter(subject, &modes, ModeId(0), &mut entered);
    for mode in (0..modes.len()).map(ModeId::new) {
        if !entered[mode.index()] && code.enters_mode(mode) {
            enter(subject, &modes, mode, &mut entered);
        }
    }
    let mut unused = (0..modes.len()).filter(|&mode| !entered[mode]);
    unused.try_for_each(|mode| report(subject, ModeId::new(mode), &modes))
}

/// Marks `first`, and every mode that rules lead to from it.
fn enter(subject: &Subject, modes: &[Vec<RuleId>], first: ModeId, entered: &mut [bool]) {
    let mut pending = vec![first];
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut entered[mode.index()], true) {
            let changes = modes[mode.index()].iter().map(|&rule| subject.written(rule).change);
            pending.extend(changes.filter_map(|change| match change {
                ModeChange::Push(next) | ModeChange::Goto(next) => Some(next),
                ModeChange::Stay | ModeChange::Pop => None,
            }));
        }
    }
}

fn report(subject: &mut Subject, mode: ModeId, modes: &[Vec<RuleId>]) -> Result<(), Declined> {
    let (own_rules, first_rules) = (&modes[mode.index()], &modes[0]);
    if own_rules.is_empty() || first_rules.is_empty() {
        return Ok(());
    }
    let languages = subject.languages(own_rules, &[])?;
    let texts = languages.matches(languages.rules(), &mut subject.budget)?;
    let (mut own, mut first) = (subject.probe(own_rules)?, subject.probe(first_rules)?);
    let differing = texts.iter().find(|text| own.tokens(text) != first.tokens(text));
    let Some(text) = differing.or(texts.first()) else { return Ok(()) };

    let name = &subject.grammar.modes[mode.index()];
    let [actual, wanted] = [subject.scanned(&mut first, text), subject.listed(&mut own, text)];
    let diagnostic = Diagnostic::new(format!("nothing enters the mode `{name}`"))
        .note(format!("{actual}; in `{name}` it would be {wanted}"))
        .help(format!(
            "add `push = {name}` or `goto = {name}` to a rule of a mode that is entered, or pass it \
             to `set_mode` or `push_mode`"
        ));
    subject.warn(Place::Mode(mode), diagnostic, text);
    Ok(())
}
