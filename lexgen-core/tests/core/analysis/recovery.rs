//! The regex that is recovered from an automaton has its language, and can be read.

use lexgen_core::analysis::{Declined, Equations, Printer, to_regex};
use lexgen_core::compile::Stages;
use lexgen_core::syntax::{CharSet, Expr, Patterns, parse};
use lexgen_core::{Matcher, Rule};
use lexgen_oracle::{Dice, Inputs, quoted, random_basic_grammar, random_pattern, seeds};

use super::{alone, budget, built, match_end};
use crate::QUICK;

const MOST_NODES: usize = 300;

fn recovered(pattern: &str, utf8: bool) -> Result<String, Declined> {
    let (patterns, stages) = built(pattern, utf8).ok_or(Declined::TooLarge)?;
    let expr = to_regex(&stages, &patterns, MOST_NODES, &mut budget())?;
    Ok(Printer::new(utf8, [pattern]).pattern(&expr))
}

/// Compares the two minimal DFAs over one alphabet.
#[track_caller]
fn assert_same_language(a: &str, b: &str, utf8: bool) {
    let mut both = [a, b].map(|pattern| Patterns::single(pattern, utf8).expect(pattern));
    let mut sets = Vec::new();
    for patterns in &both {
        patterns.rules[0].body.walk(&mut |expr| {
            if let Expr::Set(set) = expr {
                sets.push(set.clone());
            }
        });
    }
    both.iter_mut().for_each(|patterns| patterns.extra_sets = sets.clone());
    let [first, second] = both.map(|both| Stages::new(&both, Default::default()).unwrap().dfa);
    assert!(first == second, "{a} is not {b}");
}

#[test]
fn the_textbook_equations() {
    let [a, b, c, d] = [0, 1, 2, 3];
    let mut equations = Equations::new(4);
    for (from, letter, to) in [(a, 'a', b), (b, 'b', d), (b, 'b', c), (c, 'a', d), (d, 'a', b)] {
        equations.add(from, Expr::Set(CharSet::of(&[letter.into()])), to);
    }
    equations.accept(d);
    let answer = equations.solve(a, MOST_NODES, &mut budget()).unwrap();
    let answer = Printer::new(true, []).pattern(&answer);
    assert_same_language(&answer, "(ab|aba)+", true);
    assert_eq!(answer, "(aba?)+");
}

#[test]
fn usual_patterns_come_back_as_they_went() {
    let patterns = [
        "[ab]*abb",
        "a[bc]*",
        "(ab)+",
        "a*",
        "(?:)",
        r"[^\s\S]",
        "true|false",
        "[A-Z_a-z][0-9A-Z_a-z]*",
        r#""([^"\\]|\\.)*""#,
        r"[0-9]+(\.[0-9]+)?",
        r"[^,]{1,500}",
        "[ab]*a[ab]{9}",
        r"\p{XID_Start}\p{XID_Continue}*",
        r"[\p{Greek}_]\W\d[\w--0-9]",
        "(?i:select)",
        "(?i-u:select)",
        r"\bif\b",
        r"(?m:^)#.*",
        r"[ ][\-\]\^]\$\x00\u{FEFF}é(?s:.)",
    ];
    let answers = patterns.map(|pattern| recovered(pattern, true).unwrap());
    assert_eq!(answers, patterns);
    assert_eq!(recovered(r"(?-u)\xFF[^a]", false).unwrap(), r"(?-u)\xFF[^a]");
}

#[test]
fn a_lazy_pattern_comes_back_greedy() {
    let answer = recovered(r"/\*(?s:.*?)\*/", true).unwrap();
    assert_same_language(&answer, r"/\*([^*]|\*+[^*/])*\*+/", true);
}

#[test]
fn what_it_declines() {
    let too_large = "[ab]*a[ab]{6}c[ab]{6}a[ab]*";
    assert_eq!(recovered(too_large, true), Err(Declined::TooLarge));
    assert!(matches!(recovered("#.*?$", true), Err(Declined::Unsupported(_))));
}

#[test]
fn the_round_trip_keeps_the_language() {
    let mut declined = 0;
    for seed in seeds(400) {
        let dice = &mut Dice::seeded(seed);
        let (pattern, utf8) = (random_pattern(dice), !dice.one_in(5));
        match recovered(&pattern, utf8) {
            Ok(answer) => assert_same_language(&pattern, &answer, utf8),
            Err(_) => declined += 1,
        }
    }
    assert!(declined <= seeds(400).count() / 20, "{declined} patterns were declined");
}

/// Assertions, lazy repetitions and large classes, judged by `regex-automata`.
#[test]
fn a_recovered_rule_matches_what_the_rule_matches() {
    let mut tried = 0;
    for seed in seeds(200) {
        let dice = &mut Dice::seeded(seed);
        let grammar = random_basic_grammar(dice);
        let mut rule = grammar.rules[dice.below(grammar.rules.len())].clone();
        let Matcher::Regex(_) = rule.matcher else { continue };
        (rule.followed_by, rule.not_followed_by) = (None, None);
        rule.change = lexgen_core::ModeChange::Stay;
        let (mut grammar, original) = alone(&grammar, rule);
        grammar.modes.clear();
        let patterns = parse(&grammar).unwrap();
        let Ok(stages) = Stages::new(&patterns, QUICK) else { continue };
        let Ok(expr) = to_regex(&stages, &patterns, MOST_NODES, &mut budget()) else { continue };
        let answer = Printer::new(grammar.utf8, []).pattern(&expr);
        let (_, recovered) = alone(&grammar, Rule::regex(&answer));
        let inputs = Inputs::new(&grammar);
        for input in (0..4).map(|_| inputs.random(dice)) {
            for start in super::starts(&input, grammar.utf8) {
                let end = |oracle| match_end(oracle, &input, start);
                assert_eq!(
                    end(&recovered),
                    end(&original),
                    "{seed}: {answer} on {}",
                    quoted(&input)
                );
            }
        }
        tried += 1;
    }
    assert!(tried > seeds(200).count() / 3, "only {tried} rules were tried");
}
