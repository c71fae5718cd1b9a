//! Each program gives the same tokens and spans under logos and, once migrated, under lexgen.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_oracle::Dice;

// The fields are read through `Debug` alone.
#[allow(dead_code, clippy::all)]
mod old {
    include!(concat!(env!("OUT_DIR"), "/old.rs"));
}

#[allow(dead_code, clippy::all)]
mod new {
    include!(concat!(env!("OUT_DIR"), "/new.rs"));
}

type Token = (Result<String, String>, Range<usize>);

struct Program {
    text: &'static str,
    tokens: fn(&str) -> Vec<Token>,
}

macro_rules! pair {
    ($name:ident) => {
        [
            Program { text: old::$name::TEXT, tokens: old::$name::tokens },
            Program { text: new::$name::TEXT, tokens: new::$name::tokens },
        ]
    };
}

#[test]
fn realistic_programs() {
    for (pair, pieces) in [
        (pair!(script), old::script::PIECES),
        (pair!(query), old::query::PIECES),
        (pair!(template), old::template::PIECES),
    ] {
        inputs(pieces, 2, 5_000).for_each(|input| compare(&pair, &input));
    }
}

#[test]
fn random_grammars() {
    let pairs: &[[Program; 2]] = &include!(concat!(env!("OUT_DIR"), "/random.rs"));
    for pair in pairs {
        inputs(&["a", "b", "A", "é", "É", "_"], 4, 300).for_each(|input| compare(pair, &input));
    }
    let ranked = pairs.iter().filter(|[_, new]| new.text.contains("priority")).count();
    assert!(3 * ranked > pairs.len(), "only {ranked} of the grammars have a tie to keep");
}

fn shown<T: Debug, E: Debug>(
    tokens: impl IntoIterator<Item = (Result<T, E>, Range<usize>)>,
) -> Vec<Token> {
    let show = |value: &dyn Debug| format!("{value:?}");
    let token = |(token, span): (Result<T, E>, _)| {
        (token.map(|it| show(&it)).map_err(|it| show(&it)), span)
    };
    tokens.into_iter().map(token).collect()
}

/// Every text of up to `length` pieces, and then `longer` random ones.
fn inputs(pieces: &[&str], length: u32, longer: u64) -> impl Iterator<Item = String> {
    let base = pieces.len();
    let spelt = move |length, number: usize| {
        (0..length).map(|place| pieces[number / base.pow(place) % base]).collect()
    };
    let short =
        (0..=length).flat_map(move |n| (0..base.pow(n)).map(move |number| spelt(n, number)));
    short.chain(
        (0..longer)
            .map(Dice::seeded)
            .map(|mut dice| (0..dice.between(3, 20)).map(|_| dice.pick(pieces)).collect()),
    )
}

fn compare([old, new]: &[Program; 2], input: &str) {
    let (expected, found) = ((old.tokens)(input), (new.tokens)(input));
    let first_difference = expected.iter().zip(&found).find(|(old, new)| old != new);
    if first_difference.is_some_and(|(old, new)| error_takes_a_wide_character(old, new, input)) {
        return;
    }
    assert_eq!(found, expected, "on {input:?}\n{}\n{}", old.text, new.text);
}

/// The documented difference: logos's error also covers the character that it failed in the middle of.
fn error_takes_a_wide_character(old: &Token, new: &Token, input: &str) -> bool {
    let extra = input.get(new.1.end..old.1.end).unwrap_or_default();
    let is_one_wide = extra.len() > 1 && extra.chars().count() == 1;
    old.0.is_err() && new.0.is_err() && old.1.start == new.1.start && is_one_wide
}
