//! The generators' source of choices.

use std::ops::Range;

/// Choices that come from a seed, or from a fuzzer's bytes.
#[derive(Clone, Debug)]
pub struct Dice<'a>(Source<'a>);

#[derive(Clone, Debug)]
enum Source<'a> {
    Seed(u64),
    Bytes(&'a [u8]),
}

impl<'a> Dice<'a> {
    /// The same choices for the same seed, on every machine.
    pub fn seeded(seed: u64) -> Self {
        Self(Source::Seed(seed))
    }

    /// A byte or so for each choice. When they run out, every choice is the first and simplest.
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        Self(Source::Bytes(bytes))
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let roll = match &mut self.0 {
            // SplitMix64
            Source::Seed(state) => {
                *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
                let mixed = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
                let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
                mixed ^ mixed >> 31
            }
            Source::Bytes(bytes) => {
                let (taken, rest) = bytes.split_at(bytes.len().min(bound.ilog(257) as usize + 1));
                *bytes = rest;
                taken.iter().fold(0, |roll, &byte| roll << 8 | u64::from(byte))
            }
        };
        (roll % bound as u64) as usize
    }

    /// A number from `least` to `most`.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of `choices`.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// The seeds of a property test: `0..count`, unless `LEXGEN_SEEDS` holds a range such as `0..5000`.
pub fn seeds(count: u64) -> Range<u64> {
    seeds_in("LEXGEN_SEEDS", count)
}

/// As [`seeds`], with another environment variable.
pub fn seeds_in(variable: &str, count: u64) -> Range<u64> {
    let Ok(range) = std::env::var(variable) else { return 0..count };
    let parse = |(first, end): (&str, &str)| Some(first.parse().ok()?..end.parse().ok()?);
    let seeds = range.split_once("..").and_then(parse);
    seeds.unwrap_or_else(|| panic!("{variable} has to be a range such as 0..5000, not {range:?}"))
}
