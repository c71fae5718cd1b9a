//! A rule is refused exactly when it can never win.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_core::compile::{Stages, compile};
use lexgen_core::{Case, Grammar, ModeId, Rule, RuleId};
use lexgen_oracle::{
    Dice, Inputs, Oracle, derive_enum, quoted, random_basic_grammar, random_grammar, seeds,
};

use crate::{QUICK, assert_says, grammar, refusal};

#[test]
fn the_message_names_both_rules_a_text_and_the_cure() {
    let name = || Rule::regex("[a-zA-Z]+").named("Name");
    let hidden: [(Rule, Rule, &[&str]); 6] = [
        (name(), Rule::regex("false|no"), &["\"no\"", "write it before `Name`", "priority = 1"]),
        (name().priority(4), Rule::token("if"), &["\"if\"", "priority = 5"]),
        (Rule::token("x").named("Name"), Rule::regex("x"), &["`#[token]` ranks before"]),
        (name(), Rule::regex("(?i)ask"), &["written first"]),
        (name(), Rule::regex("as+k").ignore_case(), &["written first"]),
        (Rule::nested("/*", "*/").named("Name"), Rule::token("/*!"), &["its closer"]),
    ];
    for (hider, loser, parts) in hidden {
        let mut grammar = grammar([hider, loser.named("Loser")]);
        let message = refusal(&grammar);
        assert_says(&message, &["`Loser`", "can never win: it is hidden by `Name`"]);
        assert_says(&message, parts);
        grammar.allow_unreachable = true;
        assert!(compile(&grammar, QUICK).is_ok());
    }
}

#[test]
fn keywords_can_hide_a_rule_too() {
    let name = Rule::regex("[a-zA-Z]+");
    for loser in [Rule::token("ſk"), Rule::regex("ſk{1,1}"), Rule::regex("sk").priority(-1)] {
        let rules = [name.clone(), Rule::token("sk").ignore_case(), loser.named("Loser")];
        assert_says(&refusal(&grammar(rules)), &["`Loser`", "can never win"]);
    }
}

#[test]
fn a_rule_over_bytes_may_win_on_what_begins_like_a_folded_letter() {
    let rules = |pattern| {
        let mut rules = grammar([Rule::regex("[a-zA-Z]+"), Rule::regex(pattern)]);
        rules.utf8 = false;
        rules
    };
    for pattern in ["(?i)ask|→", "(?i)ask|ő", "(?i:ask)|ſ"] {
        assert_eq!(compile(&rules(pattern), QUICK).err(), None);
    }
    assert_says(&refusal(&rules("(?i)ask")), &["can never win"]);
}

/// The rules that `grammar` is refused for, unless it is too large to tell.
fn refused(grammar: &Grammar) -> Option<BTreeSet<RuleId>> {
    let Err(errors) = compile(grammar, QUICK) else { return Some(BTreeSet::new()) };
    errors
        .iter()
        .map(|error| error.rule().filter(|_| error.diagnostic.message.contains("can never")))
        .collect()
}

fn strict(mut grammar: Grammar) -> Grammar {
    grammar.allow_unreachable = false;
    grammar
}

fn modes(grammar: &Grammar) -> impl Iterator<Item = ModeId> {
    (0..grammar.modes.len().max(1)).map(ModeId::new)
}

#[test]
fn a_refused_rule_wins_nowhere() {
    let mut checked = 0;
    for seed in seeds(300) {
        let dice = &mut Dice::seeded(seed);
        let grammar = strict(random_grammar(dice));
        let Some(refused) = refused(&grammar).filter(|rules| !rules.is_empty()) else { continue };
        checked += refused.len();
        let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
        for input in (0..8).map(|_| inputs.random(dice)) {
            let starts = (0..input.len()).filter(|&at| !grammar.utf8 || input[at] & 0xC0 != 0x80);
            for (start, mode) in starts.flat_map(|at| modes(&grammar).map(move |mode| (at, mode))) {
                let (Ok(rule), span) = oracle.token(&input, start, mode) else { continue };
                let by_folding = folds(&grammar, rule)
                    && String::from_utf8_lossy(&input[start..]).contains(['ſ', '\u{212A}']);
                assert!(
                    !refused.contains(&rule) || by_folding,
                    "{rule:?} is refused, but wins {span:?} of {}\n{}",
                    quoted(&input),
                    derive_enum(&grammar, "Token", "")
                );
            }
        }
    }
    assert!(checked > 50, "only {checked} rules were refused");
}

fn folds(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule.index()];
    rule.case == Case::Ignore || format!("{rule:?}{:?}", grammar.subpatterns).contains("(?i")
}

/// For each rule, a shortest text that ends in one of its accepting states.
fn witnesses(stages: &Stages, mode: ModeId) -> BTreeMap<RuleId, Vec<u8>> {
    let (mut found, mut seen) = (BTreeMap::new(), BTreeSet::new());
    let mut queue = VecDeque::from([(stages.dfa.start(mode), Vec::new())]);
    while let Some((state, text)) = queue.pop_front() {
        for &(class, next) in stages.dfa[state].edges.iter().filter(|edge| seen.insert(edge.1)) {
            let symbol = stages.alphabet.example(class);
            let bytes = match stages.alphabet.is_utf8() {
                true => char::from_u32(symbol).unwrap().to_string().into_bytes(),
                false => vec![symbol as u8],
            };
            queue.push_back((next, [&text[..], &bytes].concat()));
        }
        if let Some(rule) = stages.dfa[state].kind.accepted() {
            found.entry(rule).or_insert(text);
        }
    }
    found
}

/// With assertions, `not_followed_by` or `nested`, a rule gets the benefit of the doubt.
#[test]
fn a_rule_that_is_taken_wins_somewhere() {
    let mut checked = 0;
    for seed in seeds(300) {
        let grammar = strict(random_basic_grammar(&mut Dice::seeded(seed)));
        let patterns = lexgen_core::syntax::parse(&grammar).unwrap();
        let Ok(stages) = Stages::new(&patterns, QUICK) else { continue };
        let nests = patterns.rules.iter().any(|rule| rule.is_opener());
        if nests || !stages.nfa.predicates.is_empty() {
            continue;
        }
        let (Some(mut settled), oracle) = (refused(&grammar), Oracle::new(&grammar)) else {
            continue;
        };
        for mode in modes(&grammar) {
            let texts = witnesses(&stages, mode).into_values();
            settled.extend(texts.flat_map(|text| oracle.token(&text, 0, mode).0));
        }
        let idle = (0..grammar.rules.len()).find(|&rule| !settled.contains(&RuleId::new(rule)));
        assert_eq!(idle, None, "a rule never wins in\n{}", derive_enum(&grammar, "Token", ""));
        checked += 1;
    }
    assert!(checked > 50, "only {checked} grammars were plain");
}
