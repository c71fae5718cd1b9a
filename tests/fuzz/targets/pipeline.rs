//! The data chooses a grammar and inputs, on which the automata agree with the brute-force scanner.

#![no_main]

use lexgen_core::LazyLexer;
use lexgen_core::compile::Stages;
use lexgen_core::scan::{Rules, Scan, Whole};
use lexgen_oracle::{Dice, Inputs, Oracle, assert_tokens, random_grammar, tokens_of};

/// The brute-force scanner can take minutes over a long input.
const LONGEST_INPUT: usize = 120;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let dice = &mut Dice::from_bytes(data);
    let mut grammar = random_grammar(dice);
    grammar.allow_unreachable = false;
    if let Err(errors) = lexgen_fuzz::build(&grammar) {
        let is_fair = |message: &str| message.contains("can never") || message.contains("limit");
        assert!(errors.iter().all(|error| is_fair(&error.diagnostic.message)), "{errors}");
    }
    let Ok(rules) = Rules::new(&grammar) else { return };
    let stages = Stages::new(&rules.patterns, lexgen_fuzz::LIMITS);
    let mut lazy = LazyLexer::with_cache_size(&grammar, dice.pick(&[1 << 20, 1_000])).unwrap();
    let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
    for input in (0..3).map(|_| inputs.random(dice)).filter(|it| it.len() <= LONGEST_INPUT) {
        let expected = oracle.tokens(&input);
        assert_tokens("the lazy DFA", &grammar, &input, &tokens_of(lazy.tokens(&input)), &expected);
        if let Ok(stages) = &stages {
            let tokens = tokens_of(Scan::new(&rules, &mut Whole(&stages.dfa), &input));
            assert_tokens("the minimal DFA", &grammar, &input, &tokens, &expected);
        }
    }
});
