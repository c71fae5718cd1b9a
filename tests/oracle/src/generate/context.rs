//! Rules that depend on the tokens before them: `after`, `not_after` and the layout.

use lexgen_core::{After, Grammar, Layout, ModeId, Rule};

use crate::Dice;

const LINE_ENDS: &[&str] = &[r"\n", r"\r?\n|\r", r"\n[ \t]*", r"[\n;]+", r"\n ?"];
const BLANKS: &[&str] = &[r"[ \t\x0C]+", r"[ \t]", " +"];

pub(super) fn add_layout(dice: &mut Dice, grammar: &mut Grammar) {
    for rule in grammar.rules.iter_mut().filter(|rule| !rule.skip) {
        rule.layout = dice.one_in(8).then_some(Layout::Trivia);
    }
    let blank = Rule::regex(dice.pick(BLANKS));
    let mut rules = vec![
        Rule::regex(dice.pick(LINE_ENDS)).layout(Layout::Newline),
        if dice.one_in(3) { blank.layout(Layout::Trivia) } else { blank.skip() },
    ];
    if dice.one_in(2) {
        rules.extend([
            Rule::token("[").layout(Layout::Open),
            Rule::token("]").layout(Layout::Close),
        ]);
    }
    for mut rule in rules {
        rule.modes = (0..grammar.modes.len()).map(ModeId::new).collect();
        grammar.add_rule(rule.priority(3));
    }
    if !dice.one_in(5) {
        grammar.rules.extend([Rule::indent(), Rule::dedent()]);
        grammar.tab_width = dice.pick(&[8, 2]);
    }
}

/// Names each rule as its variant is named, and makes some depend on the last token.
pub(super) fn add_last_tokens(dice: &mut Dice, grammar: &mut Grammar) {
    let mut names = Vec::new();
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        rule.name = Some(format!("R{index}"));
        names.extend(
            rule.name.clone().filter(|_| !rule.skip && rule.layout != Some(Layout::Trivia)),
        );
    }
    for _ in 0..dice.between(1, 3) {
        let index = dice.below(grammar.rules.len());
        let names = Vec::from_iter(names.iter().filter(|_| dice.one_in(2)).cloned());
        if !names.is_empty() && !grammar.rules[index].is_placeholder() {
            grammar.rules[index].after = Some(After { names, negated: dice.one_in(2) });
        }
    }
}
