//! Groups of rules with a shape that random patterns seldom take, and that the scanner treats specially.

use lexgen_core::{Case, Rule};

use super::pattern::Style;
use crate::{Dice, folds};

const NAMES: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z]+",
    "[a-zA-Z]+",
    "(?i)[a-z_]+",
    "[a-zA-Zé語_]+[?!]?",
    r"[^ \n]+",
    r"[a-zA-Z_]+\b",
    "[a-zA-Z_]{1,20}",
    "[a-k][a-zA-Z]*|[l-zA-Z]+",
    folds::NAME,
    r"[a-zA-Z\x00-\x20@`]+",
];
const UNICODE_NAMES: &[&str] = &[r"\p{XID_Start}\p{XID_Continue}*", r"\w+", r"[\pL_]+"];
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "if", "ask", "as", "k", "s", "in", "kiss", "Self", "self", "a_b", "été", "select", "a\0", "a ",
    "a@", "a`", "eightchr", "ninechars", "breakfastbasket", "breakfastbaskets", "breakfastbasketry",
    "breakfastbasketsandbreakfastbaskets", folds::KEYWORD, "ok?",
];
const LEXEMES: &[&str] = &[
    "[0-9]+",
    r#""([^"\\]|\\.)*""#,
    r"[0-9]+\.[0-9]*(e[+-]?[0-9]+)?",
    r"//[^\n]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*(?s:.*?)\*/",
    "'[^']'",
    r"#.*(\n|$)",
    r"(?m)^#[a-z]*",
    r"(?mR);.*$",
    "0x[0-9a-fA-F_]+",
    r#"""".*?""""#,
    "(?s)@.*",
    "[α-ω]+",
    "true|false|null",
];
const OPERATORS: &[&str] = &[
    "/", "*", ".", "..", "...", "=", "==", "<", "<<=", "(", ")", "\"", "-", "→", "\0", "\u{FEFF}",
];
/// Rules under which a plain scanner is quadratic.
const TRAPS: &[&[&str]] = &[
    &["<", "<[^>]*>"],
    &["a", "b", "(ab)+x", "(ba)+y"],
    &["a", "a*b"],
    &["/", r"\*", " ", r"/\*(?s:.*?)\*/"],
    &["é", "é(語|é)*!", "語"],
    &["a", "(aaa)+b", "(aa)+c"],
    &["a", r"[ab]+\b;", "b"],
    &["a", "a[ab]{1,40}c"],
];
const NESTERS: &[(&str, &str)] = &[
    ("/*", "*/"),
    ("(", ")"),
    ("ab", "ba"),
    ("a", "ab"),
    ("ab", "a"),
    ("«", "»"),
    ("(*", "*)"),
    ("aa", "b"),
    ("if", "fi"),
];
/// Openers and their closers.
const UNTILS: &[(&str, &str)] = &[
    (r"\[(?<level>=*)\[", "]{level}]"),
    (r"/\*", "*/"),
    ("a", "b"),
    ("a+", "aba"),
    ("(?<x>[ab]+)c", "{x}"),
    ("(?<x>a*)(?<y>b)?<", "{y}>{x}{x}"),
    ("«(?<x>[aé]{0,2})", "{x}»"),
    (r"\(a*?", "}}"),
    (r"if\b", "fi"),
];

/// One or two name rules, and keywords that they may hide.
pub(super) fn keywords(dice: &mut Dice, style: Style) -> Vec<Rule> {
    let mut rules = Vec::new();
    for _ in 0..1 + usize::from(dice.one_in(4)) {
        let names = if style.large && dice.one_in(2) { UNICODE_NAMES } else { NAMES };
        rules.push(Rule::regex(dice.pick(names)));
    }
    let cases = [Case::Exact, Case::Ignore, Case::IgnoreAscii];
    let usual_case = dice.pick(&cases);
    for _ in 0..dice.between(1, 7) {
        let word = match dice.one_in(4) {
            true => (0..dice.between(1, 18)).map(|_| dice.pick(&['a', 's', 'k', 'b'])).collect(),
            false => dice.pick(KEYWORDS).to_owned(),
        };
        let mut rule = match dice.one_in(6) {
            true => Rule::regex(&format!(
                "{}|{}",
                regex_syntax::escape(&word),
                dice.pick(&KEYWORDS[..12])
            ))
            .priority(1),
            false => Rule::token(&word),
        };
        rule.case = if dice.one_in(6) { dice.pick(&cases) } else { usual_case };
        rules.push(rule);
    }
    rules
}

/// Numbers, strings, comments and operators.
pub(super) fn lexemes(dice: &mut Dice) -> Vec<Rule> {
    let count = dice.between(2, 8);
    let lexeme = |_| match dice.one_in(2) {
        true => Rule::token(dice.pick(OPERATORS)),
        false => Rule::regex(dice.pick(LEXEMES)),
    };

    (0..count).map(lexeme).collect()
}

pub(super) fn trap(dice: &mut Dice) -> Vec<Rule> {
    dice.pick(TRAPS).iter().map(|pattern| Rule::regex(pattern)).collect()
}

/// A lazy pattern with several places to end, and a look-ahead that holds at only some of them.
pub(super) fn lazy_with_look_ahead(dice: &mut Dice, style: Style) -> Rule {
    let [p, q, r, s] = [(); 4].map(|()| style.symbol(dice));
    let rule = Rule::regex(&match dice.below(5) {
        0 => "(?s:.)+?".to_owned(),
        1 => format!("{p}[a-c]*?{q}"),
        2 => format!("[a-c]*?{p}+"),
        3 => format!("({p}|{p}{q}{q}|{p}{q})[a-c]??"),
        _ => Style { lazy: true, ..style }.solid(dice, 2) + &p + "*?",
    });
    let rule = match dice.below(6) {
        0 => return rule.not_followed_by(&r),
        1 => rule.followed_by(&format!("{r}{s}")),
        2 => rule.followed_by(&format!("{r}*{s}")),
        3 => rule.followed_by(&format!("{r}|{r}{s}+")),
        4 => rule.followed_by(&format!("{r}+?{s}?")),
        _ => rule.followed_by(&style.any(dice, 2).0),
    };
    if dice.one_in(4) { rule.not_followed_by(&style.symbol(dice)) } else { rule }
}

/// A loop with several ways in.
pub(super) fn irreducible(dice: &mut Dice, style: Style) -> Rule {
    let [p, q, r] = [(); 3].map(|()| style.symbol(dice));
    Rule::regex(&match dice.below(4) {
        0 => format!("(x{p}|y)({q}{p})*z?"),
        1 => format!("(x{p}+{q}|y{q}|z)({r}{p}+{q})*"),
        2 => format!("[ab]*{p}[ab]{{{}}}", dice.between(1, 3)),
        _ => format!("((x{p}|y)({q}{p})*;|z{r}*,)+"),
    })
}

pub(super) fn nested(dice: &mut Dice) -> Rule {
    let (open, close) = dice.pick(NESTERS);
    let rule = Rule::nested(open, close);
    if dice.one_in(4) { rule.commit() } else { rule }
}

pub(super) fn until(dice: &mut Dice) -> Rule {
    let (opener, closer) = dice.pick(UNTILS);
    let rule = Rule::regex(opener).until(closer);
    if dice.one_in(3) { rule.commit() } else { rule }
}
