//! Random patterns, over so few letters that they often overlap.

use crate::Dice;
use crate::folds::{KELVIN, LONG_S};

const PLAIN: &[&str] = &["a", "b", "c", "a", "b", "[ab]", "[bc]", "[a-c]"];
#[rustfmt::skip]
const ASCII: &[&str] = &[
    " ", r"\n", r"\r", r"\x00", "0", "_", "A", "k", "s", r"\.", "[a-z]", "[a-zA-Z0-9_]", "[0-9]",
    r"[ \r\n]", r"[\x00-b]", "[acegikmoqsuwy]", "[[:upper:]]", r"[b-\x7F]", "(?i:k)", "(?i:b)",
    "(?-i:a)", "(?:(?-i)[bc]|k)",
];
const NEGATED: &[&str] = &["[^a]", r"[^b\n]", "[^a-c]", ".", "(?s:.)", "(?R:.)", r"[^\x00]", r"\S"];
#[rustfmt::skip]
const WIDE: &[&str] = &[
    "é", "語", "🦀", LONG_S, KELVIN, r"\x{FEFF}", "[aé]", "[α-ω]", "[^é]", r"[^\x00-\x7F]", r"\s",
    "[b語🦀]", r"[\x{7F}-\x{800}]", r"[\x{D7FF}-\x{10000}]", "(?i:σ)",
];
/// Hundreds of ranges each, and so hundreds of states over bytes.
const LARGE: &[&str] = &[r"\w", r"\d", r"\pL", r"\p{Greek}", r"\P{Lu}", r"\p{XID_Continue}"];
const RAW: &[&str] = &[r"\xFF", r"\xC3", r"[\x80-\xBF]", r"[a\xA9-\xFF]", "[^a]", "(?s:.)"];
#[rustfmt::skip]
const ASSERTIONS: &[&str] = &[
    r"\b", "$", "^", r"\B", "(?m:^)", "(?m:$)", r"\A", r"\z", "(?mR:^)", "(?mR:$)", r"(?-u:\b)",
    r"(?-u:\B)", r"\b{start}", r"\b{end}", r"\b{start-half}", r"(?-u:\b{end-half})",
];
/// Each repetition, whether it may be empty, and whether it is bounded.
const REPETITIONS: &[(&str, bool, bool)] = &[
    ("?", true, true),
    ("{2}", false, true),
    ("{1,3}", false, true),
    ("{0,2}", true, true),
    ("{0}", true, true),
    ("{1}", false, true),
    ("*", true, false),
    ("+", false, false),
    ("*", true, false),
    ("+", false, false),
    ("{2,}", false, false),
];

/// What a pattern may hold.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// More letters and classes than `a`, `b` and `c`.
    pub(super) varied: bool,
    /// Characters beyond ASCII.
    pub(super) wide: bool,
    /// Unicode's large classes.
    pub(super) large: bool,
    /// Bytes that are not UTF-8.
    pub(super) raw: bool,
    pub(super) assertions: bool,
    pub(super) lazy: bool,
    pub(super) bounded: bool,
    /// How many of `s0`, `s1` and so on there are to use. None of them is nullable.
    pub(super) subpatterns: usize,
}

/// A pattern with neither assertions nor lazy repetitions. It may match the empty string.
pub fn random_pattern(dice: &mut Dice) -> String {
    let style = Style { varied: dice.one_in(2), wide: dice.one_in(3), ..Style::default() };
    style.any(dice, 3).0
}

impl Style {
    /// A pattern that takes at least one character.
    pub(super) fn solid(self, dice: &mut Dice, depth: usize) -> String {
        match self.any(dice, depth) {
            (pattern, false) => pattern,
            (pattern, true) if dice.one_in(2) => pattern + &self.symbol(dice),
            (pattern, true) => self.symbol(dice) + &pattern,
        }
    }

    /// A pattern that can stand in a concatenation, and whether it is nullable.
    pub(super) fn any(self, dice: &mut Dice, depth: usize) -> (String, bool) {
        match if depth == 0 { 0 } else { dice.below(8) } {
            0 if self.assertions && dice.one_in(3) => (assertion(dice).to_owned(), true),
            0 if self.subpatterns > 0 && !self.bounded && dice.one_in(3) => {
                (format!("(?&s{})", dice.below(self.subpatterns)), false)
            }
            0 => (self.symbol(dice), false),
            1..=3 => {
                let (parts, nullable) = self.several(dice, depth - 1);
                (parts.concat(), !nullable.contains(&false))
            }
            4 => {
                let (mut branches, nullable) = self.several(dice, depth - 1);
                let has_empty = dice.one_in(8);
                if has_empty {
                    branches.insert(dice.below(branches.len() + 1), String::new());
                }
                (format!("({})", branches.join("|")), has_empty || nullable.contains(&true))
            }
            _ => {
                let (body, nullable) = self.any(dice, depth - 1);
                let allowed = REPETITIONS.iter().filter(|times| times.2 || !self.bounded).count();
                let (times, optional, _) = dice.pick(&REPETITIONS[..allowed]);
                let lazy = if self.lazy && dice.one_in(2) { "?" } else { "" };
                let swap = if self.lazy && dice.one_in(6) { "U" } else { "" };
                (format!("(?{swap}:(?:{body}){times}{lazy})"), nullable || optional)
            }
        }
    }

    /// A pattern of one character or byte.
    pub(super) fn symbol(self, dice: &mut Dice) -> String {
        match dice.below(12) {
            5 | 6 if self.varied => dice.pick(ASCII).to_owned(),
            7 if self.varied => dice.pick(NEGATED).to_owned(),
            8 | 9 if self.wide => dice.pick(WIDE).to_owned(),
            10 if self.large => dice.pick(LARGE).to_owned(),
            10 | 11 if self.raw => format!("(?-u:{})", dice.pick(RAW)),
            _ => dice.pick(PLAIN).to_owned(),
        }
    }

    fn several(self, dice: &mut Dice, depth: usize) -> (Vec<String>, Vec<bool>) {
        (0..dice.between(2, 3)).map(|_| self.any(dice, depth)).unzip()
    }
}

pub(super) fn assertion(dice: &mut Dice) -> &'static str {
    dice.pick(ASSERTIONS)
}
