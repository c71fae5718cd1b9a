//! The generated code gives the known tokens, and the brute-force scanner's, in memory and streamed.
//!
//! On long or many inputs the lazy DFA stands in for the brute-force scanner, to which the core's
//! tests hold it.

use std::collections::BTreeSet;

use lexgen_compiled::{Origin, SAMPLES};
use lexgen_core::{Fault, LazyLexer};
use lexgen_oracle::{Dice, Inputs, LONGEST_RUN, Oracle, cases, tokens_of};

#[test]
fn known_cases() {
    let dice = &mut Dice::seeded(0);
    for (index, case) in cases().iter().enumerate() {
        let sample = &SAMPLES[index];
        assert_eq!(sample.origin, Origin::Case(index));
        for (input, expected) in &case.examples {
            sample.check(input, expected);
            (0..10).for_each(|_| sample.check_streams(input, expected, dice));
        }
    }
}

#[test]
fn random_inputs() {
    let dice = &mut Dice::seeded(1);
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
        for _ in 0..30 {
            let input = inputs.random(dice);
            let expected = oracle.tokens(&input);
            sample.check(&input, &expected);
            sample.check_streams(&input, &expected, dice);
            if grammar.utf8 && dice.one_in(4) {
                let invalid = dice.pick(&[&b"\xFFa"[..], b"\x80", b"\xC3", b"\xE2\x84a"]);
                sample.check_invalid_streams(&[&input, invalid].concat(), &expected, dice);
            }
        }
    }
}

#[test]
fn a_stream_gives_a_token_as_soon_as_no_further_input_could_change_it() {
    let dice = &mut Dice::seeded(5);
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
        for _ in 0..6 {
            let input = inputs.random(dice);
            let all = oracle.tokens(&input);
            sample.check_promptness(&input[..input.len().min(24)], |prefix| {
                let certain = oracle.certain_tokens(prefix);
                assert!(all.starts_with(&certain), "{:?}: {certain:?} may change", sample.origin);
                certain.len()
            });
        }
    }
}

#[test]
fn long_repetitive_inputs() {
    let dice = &mut Dice::seeded(2);
    let mut full_stacks = 0;
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let (mut lazy, inputs) = (LazyLexer::new(&grammar).unwrap(), Inputs::new(&grammar));
        for _ in 0..10 {
            let input = inputs.repetitive(dice);
            let expected = tokens_of(lazy.tokens(&input));
            full_stacks += expected.iter().filter(|it| it.0 == Err(Fault::ModeStackFull)).count();
            sample.check(&input, &expected);
            sample.check_streams(&input, &expected, dice);
        }
    }
    assert!(full_stacks > 0, "no input filled the mode stack");
}

#[test]
fn programs_that_end_at_each_offset_of_a_block() {
    let dice = &mut Dice::seeded(4);
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let (mut lazy, inputs) = (LazyLexer::new(&grammar).unwrap(), Inputs::new(&grammar));
        for round in 0..4 {
            let input = inputs.program(dice);
            sample.check_streams(&input, &tokens_of(lazy.tokens(&input)), dice);
            let cuts = input.len().saturating_sub(if round == 0 { 64 } else { 0 })..=input.len();
            for input in cuts.map(|length| &input[..length]) {
                if !grammar.utf8 || str::from_utf8(input).is_ok() {
                    sample.check(input, &tokens_of(lazy.tokens(input)));
                }
            }
        }
    }
}

#[test]
fn tokens_that_straddle_vectors_and_the_end_of_input() {
    let dice = &mut Dice::seeded(3);
    let mut seen = BTreeSet::new();
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let mut lazy = LazyLexer::new(&grammar).unwrap();
        for input in Inputs::new(&grammar).every_length(dice) {
            let expected = tokens_of(lazy.tokens(&input));
            sample.check(&input, &expected);
            for (_, span) in expected.into_iter().filter(|token| token.0.is_ok()) {
                seen.insert((span.len(), span.end == input.len(), input[span].is_ascii()));
            }
        }
    }
    // A few chosen grammars need not have tokens of every kind.
    if option_env!("LEXGEN_COMPILED_SEEDS").is_some() {
        return;
    }
    for length in 2..=LONGEST_RUN {
        for (at_end, ascii) in [(false, false), (false, true), (true, false), (true, true)] {
            let was_seen = seen.contains(&(length, at_end, ascii));
            assert!(was_seen, "no token of {length} bytes (at the end: {at_end}, ASCII: {ascii})");
        }
    }
}
