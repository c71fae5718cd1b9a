//! Grammars in the shape of a programming language, whose short tokens the scanner takes from bit
//! masks. Each part has variants that break an assumption which the masks might make.

use lexgen_core::Rule;

use super::families;
use super::pattern::Style;
use crate::Dice;

const NAMES: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z][a-z0-9-]*",
    "[a-zA-Z0-9_]+",
    "[A-Z][a-zA-Z]*",
    "[a-z]+(:[a-z]+)+",
    "[a-z]+'*",
    "[a-z]{3,}",
    "[a-z]{9}",
    "r#[a-z]+",
    r"\b[a-z]+",
    "a+",
    "[a-z]*k",
];
const NUMBERS: &[&str] = &[
    "[0-9]+",
    "0|[1-9][0-9]*",
    "-?[0-9]+",
    "[0-9][0-9a-z_]*",
    "[0-9]+[ua]?",
    "[0-9]{4}-[0-9]{2}",
    r"[0-9]*\.[0-9]+",
    "[0-9]{1,9}",
];
const SPACES: &[&str] = &[" +", r"[ \t\r\n]+", r"\s+", " ", r"[ \t]+", r"\r?\n *", r"\n", "[ ,]+"];
const PUNCTUATION: &[char] = &['+', '-', '=', '<', '>', '.', ':', '/', '*', '(', ')', ';', '#'];

pub(super) fn rules(dice: &mut Dice, style: Style) -> Vec<Rule> {
    let mut rules = if dice.one_in(3) { Vec::new() } else { families::keywords(dice, style) };
    for (patterns, least) in [(NAMES, 1), (NUMBERS, 0), (SPACES, 1)] {
        for _ in 0..dice.between(least, 2) {
            let rule = Rule::regex(dice.pick(patterns));
            rules.push(if patterns == SPACES && !dice.one_in(3) { rule.skip() } else { rule });
        }
    }
    for _ in 0..dice.between(3, 14) {
        let length = dice.pick(&[1, 1, 1, 2, 2, 3, 9]);
        rules.push(Rule::token(&String::from_iter((0..length).map(|_| dice.pick(PUNCTUATION)))));
    }
    if dice.one_in(4) {
        rules.push(Rule::regex(dice.pick(&["[-+=<>.:]+", "=+", r"[+*]{2,}", r"\(\)"])));
    }
    if dice.one_in(3) {
        rules.extend(families::lexemes(dice));
    }
    rules
}
