//! The DFA from positions is the DFA from Thompson's NFA.

use lexgen_core::alphabet::Alphabet;
use lexgen_core::analysis::{Declined, PositionSets, Positions, followpos};
use lexgen_core::compile::Stages;
use lexgen_core::dfa::hopcroft;
use lexgen_core::syntax::{Patterns, parse};
use lexgen_oracle::{Dice, derive_enum, random_basic_grammar, random_pattern, seeds};

use super::{budget, built};
use crate::QUICK;

fn direct(patterns: &Patterns) -> Result<PositionSets, Declined> {
    let positions = Positions::new(patterns, &mut budget())?;
    followpos(&positions, patterns, &Alphabet::new(patterns).unwrap(), &mut budget())
}

fn of_pattern(pattern: &str) -> Result<PositionSets, Declined> {
    direct(&Patterns::as_written(pattern, true).unwrap())
}

#[test]
fn the_textbook_example() {
    let from_one = |sets: &[Vec<usize>]| -> Vec<Vec<usize>> {
        sets.iter().map(|set| set.iter().map(|position| position + 1).collect()).collect()
    };
    let patterns = Patterns::as_written("(a|b)*abb", true).unwrap();
    let positions = Positions::new(&patterns, &mut budget()).unwrap();
    let follow: [&[usize]; 6] = [&[1, 2, 3], &[1, 2, 3], &[4], &[5], &[6], &[]];
    assert_eq!(from_one(&positions.followpos), follow);
    let PositionSets { dfa, sets } = direct(&patterns).unwrap();
    let states: [&[usize]; 4] = [&[1, 2, 3], &[1, 2, 3, 4], &[1, 2, 3, 5], &[1, 2, 3, 6]];
    assert_eq!(from_one(&sets), states);
    assert_eq!(hopcroft(&dfa).states.len(), 4);
}

#[test]
fn known_sizes() {
    let minimal = |pattern: &str| hopcroft(&of_pattern(pattern).unwrap().dfa).states.len();
    assert_eq!(minimal("a(b|c)*"), 2);
    assert_eq!(minimal("r0|r1|r2|r3|r4|r5|r6|r7|r8|r9"), 3);
    for n in 0..8 {
        assert_eq!(minimal(&format!("(a|b)*a(a|b){{{n}}}")), 2 << n);
    }
}

#[test]
fn what_it_declines() {
    let declined = |pattern| of_pattern(pattern).unwrap_err();
    assert_eq!(declined(r"a\b"), Declined::Unsupported("assertions"));
    assert_eq!(declined("a.*?b"), Declined::Unsupported("lazy repetitions"));
    assert_eq!(declined("((a{1000}){1000}){1000}"), Declined::TooLarge);
    assert_eq!(declined("[ab]*a[ab]{40}"), Declined::TooLarge);
}

#[test]
fn a_pattern_as_written_keeps_the_reach_of_its_flags() {
    let pattern = "a(?i)b|c|(d|(?-i)e|f)";
    let usual = Stages::new(&Patterns::single(pattern, true).unwrap(), QUICK).unwrap();
    let (_, written) = built(pattern, true).unwrap();
    assert_eq!(written.alphabet.intervals(), usual.alphabet.intervals());
    assert_eq!(written.dfa, usual.dfa);
}

/// Minimal DFAs are numbered canonically, so isomorphic ones are equal.
#[test]
fn random_patterns_and_grammars_give_isomorphic_minimal_dfas() {
    let (mut patterns_tried, mut grammars_tried) = (0, 0);
    for seed in seeds(400) {
        let dice = &mut Dice::seeded(seed);
        let pattern = random_pattern(dice);
        if let Some((patterns, stages)) = built(&pattern, !dice.one_in(4)) {
            assert_eq!(hopcroft(&direct(&patterns).unwrap().dfa), stages.dfa, "{pattern}");
            patterns_tried += 1;
        }
        let grammar = random_basic_grammar(dice);
        let patterns = parse(&grammar).unwrap();
        if let Ok(direct) = direct(&patterns)
            && let Ok(stages) = Stages::new(&patterns, QUICK)
        {
            assert_eq!(hopcroft(&direct.dfa), stages.dfa, "{}", derive_enum(&grammar, "T", ""));
            grammars_tried += 1;
        }
    }
    let all = seeds(400).count();
    assert!(patterns_tried > all * 9 / 10 && grammars_tried > all / 4, "{grammars_tried} grammars");
}
