//! Random inputs: texts that a grammar's rules match, run together, cut short and damaged.

use lexgen_core::{Grammar, Layout, Matcher};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use crate::Dice;
use crate::folds::{KELVIN, LONG_S};
use crate::syntax::Trees;

#[rustfmt::skip]
const NOISE: &[&str] = &[
    " ", "a", "b", "c", "\n", "\r\n", "\r", "\0", "A", "_", "0", ".", "x", "é", "語", "🦀", LONG_S,
    KELVIN, "\u{FEFF}", "α", "€", "\x7F", "\u{80}", "\u{10FFFF}",
];
const MARGINS: &[&str] = &["", "", " ", "  ", "    ", "\t", " \t", "        ", " \x0C "];
const INVALID: &[&[u8]] = &[b"\xFF", b"\x80", b"\xC3", b"\xC5", b"\xE2\x84", b"\xF0\x9F\xA6"];
/// Repetition counts that put a token's end on either side of a vector's.
const STRADDLING: &[usize] = &[7, 8, 13, 14, 15, 16, 17, 30, 31, 32, 33, 48];
/// [`Inputs::every_length`] goes up to this many bytes, a little past four vectors.
pub const LONGEST_RUN: usize = 66;

/// A generator of inputs for one grammar. They are UTF-8 unless the grammar is over bytes.
pub struct Inputs {
    rules: Vec<(Trees, Option<Vec<u8>>)>,
    utf8: bool,
    has_layout: bool,
    has_unicode_word_boundary: bool,
}

impl Inputs {
    /// Panics if a pattern is not valid.
    pub fn new(grammar: &Grammar) -> Self {
        let rules = grammar.rules.iter().map(|rule| match &rule.matcher {
            Matcher::Nested(_, close) => {
                (Trees::new(grammar, rule), Some(close.as_bytes().to_vec()))
            }
            _ => (Trees::new(grammar, rule), rule.until.as_ref().map(|it| it.as_bytes().to_vec())),
        });
        let rules: Vec<_> = rules.collect();
        let has_unicode_word_boundary = rules.iter().any(|(trees, _)| {
            let mut parts =
                [&trees.body].into_iter().chain(&trees.followed_by).chain(&trees.not_followed_by);
            parts.any(|tree| tree.properties().look_set().contains_word_unicode())
        });
        let has_layout = grammar.layout_rule(Layout::Newline).is_some();
        Self { rules, utf8: grammar.utf8, has_layout, has_unicode_word_boundary }
    }

    /// A few tokens' worth.
    pub fn random(&self, dice: &mut Dice) -> Vec<u8> {
        let mut input = Vec::new();
        if dice.one_in(16) {
            input.extend("\u{FEFF}".bytes());
        }
        for _ in 0..dice.between(1, 8) {
            input.extend(self.piece(dice));
            if dice.one_in(3) {
                input.extend(self.noise(dice));
            }
        }
        self.finish(input)
    }

    /// Some hundreds of bytes of short tokens, with and without spaces between them. That is enough
    /// for several of the blocks that bit masks cover.
    pub fn program(&self, dice: &mut Dice) -> Vec<u8> {
        let (mut input, length) = (Vec::new(), dice.between(80, 400));
        while input.len() < length {
            input.extend(self.piece(dice).into_iter().take(dice.pick(&[4, 9, 12, 70])));
            match dice.below(64) {
                0 => input.extend(b" ".repeat(dice.between(50, 70))),
                1..=4 => input.extend(self.noise(dice)),
                5..=32 => input.push(b' '),
                _ => {}
            }
        }
        self.finish(input)
    }

    /// The starts of a few tokens over and over, for some hundreds of bytes. That springs
    /// quadratic traps and fills the mode stack.
    pub fn repetitive(&self, dice: &mut Dice) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..dice.between(1, 2) {
            let mut unit = Vec::new();
            for _ in 0..dice.between(1, 2) {
                unit.extend(self.piece(dice).into_iter().take(dice.between(1, 4)));
            }
            input.extend(unit.repeat(dice.pick(&[40, 70, 140, 300, 560]) / unit.len().max(1)));
            input.extend(self.random(dice));
        }
        self.finish(input)
    }

    /// One long token shortened to every length, both at the end of the input and before more of
    /// it. There are none if the rules that were tried have no long token.
    pub fn every_length(&self, dice: &mut Dice) -> Vec<Vec<u8>> {
        let stretch = |_| {
            let mut text = Vec::new();
            let (trees, _) = &self.rules[dice.below(self.rules.len())];
            sample_with(dice, &trees.body, &mut text, |_, length| {
                LONGEST_RUN.saturating_sub(length)
            });
            (text.len() >= LONGEST_RUN).then_some(text)
        };
        let Some(token) = (0..8).find_map(stretch) else { return Vec::new() };
        let after = [&token[token.len() - 2..], &self.noise(dice), &token[..20]].concat();
        let heads = (1..=LONGEST_RUN).map(|length| &token[..length]);
        let inputs = heads.flat_map(|head| [head.to_vec(), [head, &after].concat()]);
        inputs.map(|input| self.finish(input)).collect()
    }

    fn piece(&self, dice: &mut Dice) -> Vec<u8> {
        let (trees, closer) = &self.rules[dice.below(self.rules.len())];
        let mut text = Vec::new();
        sample(dice, &trees.body, &mut text);
        if let Some(closer) = closer {
            let closer = &with_groups_guessed(closer, &text, dice);
            for _ in 0..dice.below(6) {
                match dice.below(3) {
                    0 => text.extend(self.noise(dice).repeat(dice.pick(&[1, 2, 15, 16]))),
                    1 => sample(dice, &trees.body, &mut text),
                    _ => text.extend(closer),
                }
            }
            text.extend(closer);
        }
        if let Some(tree) = trees.not_followed_by.as_ref().filter(|_| dice.one_in(3)) {
            sample(dice, tree, &mut text);
        }
        if let Some(tree) = &trees.followed_by {
            sample(dice, tree, &mut text);
        }
        let place = dice.below(text.len().max(1));
        match dice.below(12) {
            8 | 9 => text.truncate(place),
            10 if place < text.len() => drop(text.splice(place..=place, self.noise(dice))),
            11 if text.get(place).is_some_and(u8::is_ascii) => text[place] ^= 0x20,
            _ => {}
        }
        text
    }

    fn noise(&self, dice: &mut Dice) -> Vec<u8> {
        match dice.below(4) {
            0 | 2 if self.has_layout => [b"\n", dice.pick(MARGINS).as_bytes()].concat(),
            0 => b" ".to_vec(),
            1 if !self.utf8 => dice.pick(INVALID).to_vec(),
            _ => dice.pick(NOISE).into(),
        }
    }

    fn finish(&self, input: Vec<u8>) -> Vec<u8> {
        let mut finished = Vec::new();
        for chunk in input.utf8_chunks() {
            finished.extend(chunk.valid().bytes());
            match chunk.invalid() {
                _ if self.utf8 => {}
                // Looking back, `regex-automata` takes a character and the stray continuation
                // bytes after it for that character.
                [0x80..=0xBF] if self.has_unicode_word_boundary => finished.push(0xFF),
                invalid => finished.extend(invalid),
            }
        }
        finished
    }
}

/// `closer`, with a part of the `opener` in place of each `{name}`. Often that is the group's text.
fn with_groups_guessed(closer: &[u8], opener: &[u8], dice: &mut Dice) -> Vec<u8> {
    let from = dice.below(2).min(opener.len());
    let guess = &opener[from..opener.len().saturating_sub(usize::from(!dice.one_in(4))).max(from)];
    let parts = closer.split(|byte| b"{}".contains(byte)).step_by(2);
    if closer == b"}}" { b"}".to_vec() } else { Vec::from_iter(parts).join(guess) }
}

/// Adds a text that `tree` matches if its assertions hold.
fn sample(dice: &mut Dice, tree: &Hir, text: &mut Vec<u8>) {
    sample_with(dice, tree, text, |dice, length| {
        if length < 24 && dice.one_in(6) { dice.pick(STRADDLING) } else { dice.below(4) }
    });
}

/// How many more times than it must to take a repetition, given the length of the text so far.
type Extra = fn(&mut Dice, usize) -> usize;

fn sample_with(dice: &mut Dice, tree: &Hir, text: &mut Vec<u8>, extra: Extra) {
    match tree.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Class(class) if class.is_empty() => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            text.push(member(dice, &ranges.collect::<Vec<_>>()) as u8);
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            let member = char::from_u32(member(dice, &ranges.collect::<Vec<_>>()));
            text.extend(member.unwrap_or('\u{E000}').to_string().bytes());
        }
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let more = extra(dice, text.len()) as u32;
            for _ in 0..(min + more).min(max.unwrap_or(u32::MAX)) {
                sample_with(dice, sub, text, extra);
            }
        }
        HirKind::Capture(group) => sample_with(dice, &group.sub, text, extra),
        HirKind::Concat(parts) => {
            parts.iter().for_each(|part| sample_with(dice, part, text, extra))
        }
        HirKind::Alternation(branches) => {
            let branch = &branches[dice.below(branches.len())];
            sample_with(dice, branch, text, extra);
        }
    }
}

/// Mostly a letter that other rules are likely to have too, and often the end of a range.
fn member(dice: &mut Dice, ranges: &[(u32, u32)]) -> u32 {
    let usual = dice.pick(&['a', 'b', 'c', 'a', 'b', 's', ' ', 'é']).into();
    if ranges.iter().any(|&(low, high)| (low..=high).contains(&usual)) && !dice.one_in(4) {
        return usual;
    }
    let among = if dice.one_in(2) { ranges.len() } else { ranges.len().min(4) };
    let (low, high) = dice.pick(&ranges[..among]);
    match dice.below(3) {
        0 => low,
        1 => high,
        _ => low + dice.below((high - low).min(127) as usize + 1) as u32,
    }
}
