//! Checks that the parts of a layout make a whole. The rules themselves are in
//! [`lexgen_format::layout`].

use crate::error::{Error, Part, Place};
use crate::grammar::{Grammar, Layout, Rule};
use crate::ids::RuleId;

/// The word for each part in `layout = ..`.
pub const LAYOUT_NAMES: [(&str, Layout); 6] = [
    ("newline", Layout::Newline),
    ("indent", Layout::Indent),
    ("dedent", Layout::Dedent),
    ("open", Layout::Open),
    ("close", Layout::Close),
    ("trivia", Layout::Trivia),
];

/// Each part that needs another, and why.
const NEEDS: [(Layout, Layout, &str); 6] = [
    (Layout::Indent, Layout::Dedent, "to close its blocks"),
    (Layout::Dedent, Layout::Indent, "to open the blocks that it closes"),
    (Layout::Indent, Layout::Newline, "to tell where lines start"),
    (Layout::Open, Layout::Close, "to close its brackets"),
    (Layout::Close, Layout::Open, "to open the brackets that it closes"),
    (Layout::Open, Layout::Newline, "since all that brackets do is to join lines"),
];

pub(super) fn check_layout(grammar: &Grammar, errors: &mut Vec<Error>) {
    let word = |part| LAYOUT_NAMES.iter().find(|name| name.1 == part).map_or("", |name| name.0);
    let mut report = |rule: RuleId, message| {
        errors.push(Error::new(Place::Rule(rule, Part::Layout), message));
    };
    for (part, needed, reason) in NEEDS {
        if let (Some(rule), None) = (grammar.layout_rule(part), grammar.layout_rule(needed)) {
            let (part, needed) = (word(part), word(needed));
            let message = format!(
                "`layout = {part}` needs another variant with `#[lexer(layout = {needed})]`, {reason}"
            );
            report(rule, message);
        }
    }
    if let (0, Some(rule)) = (grammar.tab_width, grammar.layout_rule(Layout::Indent)) {
        report(rule, "the tab width is 0; make it at least 1".to_owned());
    }
    let parts = grammar.rules.iter().enumerate();
    for (index, rule, part) in parts.filter_map(|(index, rule)| Some((index, rule, rule.layout?))) {
        let (id, word) = (RuleId::new(index), word(part));
        let is_made = matches!(part, Layout::Indent | Layout::Dedent);
        if rule.skip && part != Layout::Trivia {
            report(
                id,
                format!("{} is skipped, so it cannot be `layout = {word}`", rule.describe()),
            );
        } else if is_made && !rule.is_placeholder() {
            let name = rule.describe();
            report(
                id,
                format!("the scanner makes `layout = {word}` itself; remove the rule {name}"),
            );
        } else if is_made || part == Layout::Newline {
            let first: &Rule = &grammar.rules[grammar.layout_rule(part).unwrap_or(id).index()];
            if let Some(name) = first.name.as_ref().filter(|_| first.name != rule.name) {
                let message =
                    format!("only one variant can be `layout = {word}`, and `{name}` is already");
                report(id, message);
            }
        }
    }
}
