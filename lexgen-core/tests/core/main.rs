//! The core, held to known answers, to plain references and to the brute-force scanner.

#![cfg(feature = "analysis")]

mod analysis;
mod engines;
mod faults;
mod groups;
mod lazy;
mod limits;
mod masks;
mod minimal;
mod reachable;
mod tables;

use lexgen_core::compile::{Stages, compile};
use lexgen_core::limits::Limits;
use lexgen_core::{Grammar, Rule};
use lexgen_oracle::{Dice, random_grammar, seeds};

/// Small enough that a grammar which passes them is soon refused.
const QUICK: Limits = Limits { nfa_states: 20_000, dfa_states: 2_000, subset_steps: 500_000 };

fn grammar(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    let mut grammar = Grammar::new();
    grammar.rules.extend(rules);
    grammar
}

/// The messages with which `grammar` is refused.
#[track_caller]
fn refusal(grammar: &Grammar) -> String {
    compile(grammar, Limits::default()).map(drop).expect_err("a refusal").to_string()
}

#[track_caller]
fn assert_says(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{part:?} is missing from:\n{message}");
    }
}

/// The automata of about `count` random grammars.
fn random_stages(count: u64) -> impl Iterator<Item = (u64, Stages)> {
    seeds(count).filter_map(|seed| {
        let patterns = lexgen_core::syntax::parse(&random_grammar(&mut Dice::seeded(seed)));
        Some((seed, Stages::new(&patterns.unwrap(), QUICK).ok()?))
    })
}
