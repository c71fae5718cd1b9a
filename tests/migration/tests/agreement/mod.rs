//! A program returns the same tokens and spans under logos and, once migrated, under lexgen.
//!
//! logos before 0.16 does not always return the longest match, and there the two may differ. Each kind
//! of difference then needs a remark from the command, and each remark's example has to be true.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_oracle::Dice;

pub type Token = (Result<String, String>, Range<usize>);

/// The pieces of a random grammar's inputs. The last three are not UTF-8 by themselves.
#[allow(dead_code, reason = "clippy is spared the random grammars")]
pub const LETTERS: &[&[u8]] =
    &[b"a", b"b", b"A", b"_", "é".as_bytes(), "É".as_bytes(), b"\xFF", b"\xC3", b"\xA9"];

/// A program under logos and under lexgen.
pub struct Pair {
    pub texts: [&'static str; 2],
    /// `None` for bytes that are not UTF-8, if the program takes a `str`.
    pub tokens: fn(&[u8]) -> Option<[Vec<Token>; 2]>,
    pub pieces: fn() -> Vec<&'static [u8]>,
    /// The inputs on which the command says that the two differ.
    pub examples: &'static [&'static [u8]],
}

macro_rules! pair {
    ($name:ident, $texts:expr, $examples:expr) => {
        agreement::Pair {
            texts: $texts,
            tokens: |bytes| {
                let input = agreement::Input::from_bytes(bytes)?;
                Some([$name::old::tokens(input), $name::new::tokens(input)])
            },
            pieces: || $name::old::PIECES.iter().map(|piece| piece.as_ref()).collect(),
            examples: &$examples,
        }
    };
}
pub(crate) use pair;

pub trait Input {
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl Input for str {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        str::from_utf8(bytes).ok()
    }
}

impl Input for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}

pub fn shown<T: Debug, E: Debug>(
    tokens: impl IntoIterator<Item = (Result<T, E>, Range<usize>)>,
) -> Vec<Token> {
    let show = |value: &dyn Debug| format!("{value:?}");
    let token = |(token, span): (Result<T, E>, _)| {
        (token.map(|it| show(&it)).map_err(|it| show(&it)), span)
    };
    tokens.into_iter().map(token).collect()
}

#[test]
fn realistic_programs() {
    assert!(!crate::WRITTEN.is_empty());
    for pair in crate::WRITTEN {
        let wrong =
            pair.examples.iter().find(|it| pair.difference(it) != Some(Difference::ErrorLength));
        assert_eq!(wrong, None, "a warning would excuse any token of\n{}", pair.texts[0]);
    }
    check_all(crate::WRITTEN, 2, 3_000);
}

#[test]
fn random_grammars() {
    check_all(crate::RANDOM, 4, 600);
    let count = |test: fn(&&Pair) -> bool| crate::RANDOM.iter().filter(test).count();
    let (all, ranked) = (crate::RANDOM.len(), count(|pair| pair.texts[1].contains("priority")));
    assert!(5 * ranked > all, "only {ranked} of the grammars have a tie to keep");
    let with_examples = count(|pair| !pair.examples.is_empty());
    println!("{all} grammars, {ranked} with a priority, {with_examples} with an example");
}

/// What the first two items that differ have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Difference {
    /// Both are errors, and begin at the same place.
    ErrorLength,
    Token,
}

/// Checks each pair on every input of up to `length` pieces, and on `longer` random ones.
fn check_all(pairs: &[Pair], length: u32, longer: u64) {
    let failures = Vec::from_iter(pairs.iter().filter_map(|it| it.check(length, longer).err()));
    assert!(failures.is_empty(), "{} programs fail:\n\n{}", failures.len(), failures.join("\n\n"));
}

impl Pair {
    fn check(&self, length: u32, longer: u64) -> Result<(), String> {
        let mut reported = Vec::new();
        for example in self.examples {
            reported.push(
                self.difference(example).ok_or_else(|| self.failure("a false remark", example))?,
            );
        }
        let is_unreported = |input: &Vec<u8>| {
            self.difference(input).is_some_and(|kind| !reported.contains(&kind))
                && !self.error_takes_part_of_a_character(input)
        };
        match inputs(&(self.pieces)(), length, longer).find(is_unreported) {
            Some(input) => Err(self.failure("no remark", &input)),
            None => Ok(()),
        }
    }

    fn first_unequal(&self, input: &[u8]) -> Option<[Option<Token>; 2]> {
        let [old, new] = (self.tokens)(input)?;
        let index = (0..old.len().max(new.len())).find(|&at| old.get(at) != new.get(at))?;
        Some([old.get(index).cloned(), new.get(index).cloned()])
    }

    fn difference(&self, input: &[u8]) -> Option<Difference> {
        Some(match self.first_unequal(input)? {
            [Some((Err(_), old)), Some((Err(_), new))] if old.start == new.start && old != new => {
                Difference::ErrorLength
            }
            _ => Difference::Token,
        })
    }

    /// The documented difference: logos's error also covers the character that it failed in the
    /// middle of.
    fn error_takes_part_of_a_character(&self, input: &[u8]) -> bool {
        let Some([Some((_, old)), Some((_, new))]) = self.first_unequal(input) else {
            return false;
        };
        let extra = input.get(new.end..old.end).and_then(|extra| str::from_utf8(extra).ok());
        self.difference(input) == Some(Difference::ErrorLength)
            && extra.is_some_and(|extra| extra.len() > 1 && extra.chars().count() == 1)
    }

    fn failure(&self, problem: &str, input: &[u8]) -> String {
        let ([old, new], tokens) = (self.texts, (self.tokens)(input));
        format!("{problem} for \"{}\": {tokens:?}\n{old}\n{new}", input.escape_ascii())
    }
}

fn inputs(pieces: &[&[u8]], length: u32, longer: u64) -> impl Iterator<Item = Vec<u8>> {
    let base = pieces.len();
    let spelt = move |length, number: usize| {
        (0..length).flat_map(|place| pieces[number / base.pow(place) % base]).copied().collect()
    };
    let short =
        (0..=length).flat_map(move |n| (0..base.pow(n)).map(move |number| spelt(n, number)));
    // Each takes only the first so many pieces, or few long inputs would be UTF-8.
    let random = move |mut dice: Dice| {
        let some = if dice.one_in(2) { pieces } else { &pieces[..dice.between(2, base)] };
        (0..dice.between(3, 20)).flat_map(|_| dice.pick(some)).copied().collect()
    };
    short.chain((0..longer).map(Dice::seeded).map(random))
}
