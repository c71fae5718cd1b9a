//! Random grammars. Each draws a few features, so that small combinations are met often.

mod context;
mod families;
mod groups;
mod input;
mod language;
mod pattern;

pub use groups::add_groups;
pub use input::{Inputs, LONGEST_RUN};
use lexgen_core::{Case, Grammar, Matcher, ModeChange, ModeId, Rule, Text};
pub use pattern::random_pattern;
use pattern::{Style, assertion};

use crate::Dice;

/// A grammar with no fault but that it may be too large. It allows rules that never win.
pub fn random_grammar(dice: &mut Dice) -> Grammar {
    let mut grammar = grammar(dice, true);
    if dice.one_in(5) {
        context::add_layout(dice, &mut grammar);
    }
    if dice.one_in(5) {
        context::add_last_tokens(dice, &mut grammar);
    }
    grammar
}

/// A [`random_grammar`] with no `until`, `after` or layout, for tests that look at one rule or one
/// token at a time.
pub fn random_basic_grammar(dice: &mut Dice) -> Grammar {
    grammar(dice, false)
}

fn grammar(dice: &mut Dice, has_until: bool) -> Grammar {
    let mut grammar = if dice.one_in(5) { Grammar::for_bytes() } else { Grammar::new() };
    grammar.allow_unreachable = true;
    let mut style = Style {
        varied: dice.one_in(2),
        wide: dice.one_in(2),
        large: grammar.utf8 && dice.one_in(5),
        raw: !grammar.utf8,
        assertions: dice.one_in(4),
        lazy: dice.one_in(4),
        ..Style::default()
    };
    while style.subpatterns < 3 && dice.one_in(6) {
        grammar.add_subpattern(&format!("s{}", style.subpatterns), &style.solid(dice, 1));
        style.subpatterns += 1;
    }
    grammar.rules =
        if dice.one_in(5) { language::rules(dice, style) } else { rules(dice, style, has_until) };

    let (looks_ahead, ranks, folds) = (dice.one_in(2), dice.one_in(3), dice.one_in(4));
    for rule in &mut grammar.rules {
        if ranks && dice.one_in(3) {
            rule.priority = dice.pick(&[1, -1, 2]);
        }
        rule.skip |= dice.one_in(12);
        if matches!(rule.matcher, Matcher::Nested(..)) {
            continue;
        }
        if folds && dice.one_in(3) {
            rule.case = dice.pick(&[Case::Ignore, Case::IgnoreAscii]);
        }
        if looks_ahead && rule.until.is_none() {
            look_ahead(dice, style, rule);
        }
        if !grammar.utf8 && dice.one_in(2) {
            as_byte_string(&mut rule.matcher);
        }
    }
    if dice.one_in(4) {
        add_modes(dice, &mut grammar);
    }
    grammar
}

fn rules(dice: &mut Dice, style: Style, has_until: bool) -> Vec<Rule> {
    let mut rules = Vec::new();
    for _ in 0..dice.between(1, 3) {
        match dice.below(if has_until { 15 } else { 13 }) {
            0..=3 => rules.extend((0..dice.between(1, 3)).map(|_| random_rule(dice, style))),
            4..=6 => rules.extend(families::keywords(dice, style)),
            7 | 8 => rules.extend(families::lexemes(dice)),
            9 => rules.extend(families::trap(dice)),
            10 => rules.push(families::irreducible(dice, style)),
            11 => rules.push(families::lazy_with_look_ahead(dice, style)),
            13.. => rules.extend((0..dice.between(1, 2)).map(|_| families::until(dice))),
            _ => rules.extend((0..dice.between(1, 2)).map(|_| families::nested(dice))),
        }
    }
    if dice.one_in(6) {
        rules.push(Rule::regex(dice.pick(&["[a-c]", "(?s:.)"])));
    }
    if dice.one_in(2) {
        (1..rules.len()).for_each(|index| rules.swap(index, dice.below(index + 1)));
    }
    if dice.one_in(2) {
        rules.insert(0, Rule::regex(dice.pick(&[" +", r"[ \t\r\n]+", r"\s", " "])).skip());
    }
    rules
}

fn random_rule(dice: &mut Dice, style: Style) -> Rule {
    if dice.one_in(5) {
        let text: String = (0..dice.between(1, 4)).map(|_| dice.pick(&['a', 'b', 'c'])).collect();
        return Rule::token(&text);
    }
    let depth = dice.between(1, 3);
    let body = style.solid(dice, depth);
    let mut edge = || if style.assertions && dice.one_in(3) { assertion(dice) } else { "" };
    Rule::regex(&format!("{}{body}{}", edge(), edge()))
}

fn look_ahead(dice: &mut Dice, style: Style, rule: &mut Rule) {
    if dice.one_in(4) {
        let tail = match dice.below(4) {
            0 => style.symbol(dice),
            1 => style.symbol(dice) + "*" + &style.symbol(dice),
            _ => style.any(dice, 2).0,
        };
        rule.followed_by = Some(Text::Str(tail));
    }
    if dice.one_in(5) {
        let depth = dice.below(3);
        let unwanted = match style.assertions && dice.one_in(4) {
            true => assertion(dice).to_owned(),
            false => Style { bounded: true, ..style }.solid(dice, depth),
        };
        rule.not_followed_by = Some(Text::Str(unwanted));
    }
}

/// Writes the text as `b".."`, unless it is a pattern that needs Unicode.
fn as_byte_string(matcher: &mut Matcher) {
    let needs_unicode = matches!(matcher, Matcher::Regex(Text::Str(pattern))
        if !pattern.is_ascii() || pattern.contains(r"\x{"));
    if let (Matcher::Token(text) | Matcher::Regex(text), false) = (matcher, needs_unicode) {
        *text = Text::Bytes(text.as_bytes().to_vec());
    }
}

fn add_modes(dice: &mut Dice, grammar: &mut Grammar) {
    let count = dice.between(2, 3);
    let modes: Vec<ModeId> = (0..count).map(|mode| grammar.add_mode(&format!("M{mode}"))).collect();
    for rule in &mut grammar.rules {
        rule.modes = modes.iter().copied().filter(|_| !dice.one_in(3)).collect();
        rule.change = match dice.below(8) {
            4 | 5 => ModeChange::Push(dice.pick(&modes)),
            6 => ModeChange::Pop,
            7 => ModeChange::Goto(dice.pick(&modes)),
            _ => ModeChange::Stay,
        };
    }
    for mode in modes {
        if !grammar.rules.iter().any(|rule| rule.modes.contains(&mode)) {
            let index = dice.below(grammar.rules.len());
            grammar.rules[index].modes.push(mode);
        }
    }
}
