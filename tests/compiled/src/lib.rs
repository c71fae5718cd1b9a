//! Known and random grammars, compiled through the derive with each back end.
//!
//! `LEXGEN_COMPILED_SEEDS=1000..1500` picks other random grammars when this crate is built.

#![forbid(unsafe_code)]

mod engine;
mod list;
mod stream;

use engine::{Engine, engine};
use lexgen::stream::Cause;
use lexgen_core::Grammar;
use lexgen_oracle::{Dice, Token, assert_tokens, cases, derive_enum, quoted, random_grammar};
pub use list::long_text;
use list::{Lister, lister};

include!(concat!(env!("OUT_DIR"), "/samples.rs"));

/// More than a feed needs in its buffer beside the longest token.
const AMPLE_MARGIN: usize = 256;

/// One grammar's lexers.
pub struct Sample {
    /// Where the grammar comes from.
    pub origin: Origin,
    engines: [Engine; 2],
    lister: Option<Lister>,
}

/// Where a grammar comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The known case at this index.
    Case(usize),
    /// The random grammar of this seed.
    Seed(u64),
}

impl Sample {
    /// The grammar that was compiled.
    pub fn grammar(&self) -> Grammar {
        match self.origin {
            Origin::Case(index) => cases().swap_remove(index).grammar,
            Origin::Seed(seed) => random_grammar(&mut Dice::seeded(seed)),
        }
    }

    /// Panics unless both back ends give the `expected` tokens of `input` in memory.
    pub fn check(&self, input: &[u8], expected: &[Token]) {
        for (back_end, engine) in self.engines() {
            self.compare(back_end, input, &engine.tokens(input), expected);
        }
    }

    /// Panics unless both back ends give the `expected` tokens of `input` in random pieces.
    ///
    /// The buffer either holds the whole input, or is so small that its contents have to move. In a
    /// small one, the tokens may stop at one that does not fit.
    pub fn check_streams(&self, input: &[u8], expected: &[Token], dice: &mut Dice) {
        for (back_end, engine) in self.engines() {
            let ample = input.len() + AMPLE_MARGIN;
            let capacity = if dice.one_in(2) { dice.between(16, 128) } else { ample };
            let name = format!("{back_end}, streamed through {capacity} bytes,");
            let (tokens, error) = engine.streamed(input, capacity, dice);
            let before = error.map_or(expected.len(), |error| {
                let rest = input.len() - error.offset as usize;
                let is_fair =
                    matches!(error.cause, Cause::TokenTooLong { limit, .. } if limit <= rest);
                assert!(is_fair && capacity < ample, "{:?} as {name} says: {error}", self.origin);
                expected.partition_point(|token| token.1.start < error.offset as usize)
            });
            self.compare(&name, input, &tokens, &expected[..before]);
        }
    }

    /// Panics unless a stream gives each token of `input` as soon as no rule looks past what has
    /// arrived. `certain` counts such tokens in a prefix.
    pub fn check_promptness(&self, input: &[u8], certain: impl Fn(&[u8]) -> usize) {
        let given = self.engines.each_ref().map(|it| it.counts_given(input, 2 * AMPLE_MARGIN));
        for prefix in (1..=input.len()).map(|length| &input[..length]) {
            // The oracle would take part of a character for invalid text.
            let rest = prefix.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
            if !str::from_utf8(rest).is_err_and(|error| error.error_len().is_none()) {
                let (given, certain) =
                    (given.each_ref().map(|it| it[prefix.len()]), certain(prefix));
                assert!(
                    given.iter().all(|&given| given >= certain),
                    "{:?} gives {given:?} of the {certain} certain tokens of {}\n{}",
                    self.origin,
                    quoted(prefix),
                    derive_enum(&self.grammar(), "Token", ""),
                );
            }
        }
    }

    /// Panics unless streams of `input`, which is not UTF-8, stop with an error at the first invalid
    /// byte. Their tokens have to begin those that are `expected` of the text before it.
    pub fn check_invalid_streams(&self, input: &[u8], expected: &[Token], dice: &mut Dice) {
        let offset = str::from_utf8(input).unwrap_err().valid_up_to() as u64;
        let is_utf16 = matches!(input, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
        let cause = if is_utf16 { Cause::Utf16 } else { Cause::InvalidUtf8 };
        for (back_end, engine) in self.engines() {
            let (tokens, error) = engine.streamed(input, input.len() + AMPLE_MARGIN, dice);
            let error = error.map(|error| (error.cause, error.offset));
            assert_eq!(error, Some((cause, offset)), "{:?} as {back_end}", self.origin);
            self.compare(back_end, input, &tokens, &expected[..tokens.len().min(expected.len())]);
        }
    }

    fn engines(&self) -> impl Iterator<Item = (&'static str, &Engine)> {
        ["direct code", "tables"].into_iter().zip(&self.engines)
    }

    fn compare(&self, engine: &str, input: &[u8], actual: &[Token], expected: &[Token]) {
        if actual != expected {
            let name = format!("{:?} as {engine}", self.origin);
            assert_tokens(&name, &self.grammar(), input, actual, expected);
        }
    }
}
