//! The random grammars that are compiled have every feature, and every shape of generated code.

use std::collections::BTreeMap;

use lexgen_compiled::{Origin, SAMPLES};
use lexgen_core::compile::{Compiled, compile};
use lexgen_core::keywords::KEY_BYTES;
use lexgen_core::limits::Limits;
use lexgen_core::nfa::{Predicate, Trail};
use lexgen_core::plan::{MOST_STATES, Run, Search, Step, Subject, plans};
use lexgen_core::{Case, Grammar, Matcher};

/// How many grammars have to have each shape.
const ENOUGH: usize = 3;

#[test]
fn every_shape_and_every_pair_of_features_occurs() {
    let (mut shape_counts, mut pair_counts) = (BTreeMap::new(), BTreeMap::new());
    for sample in SAMPLES.iter().filter(|sample| matches!(sample.origin, Origin::Seed(_))) {
        let grammar = sample.grammar();
        let compiled = compile(&grammar, Limits::default()).unwrap();
        for (shape, present) in shapes(&grammar, &compiled) {
            *shape_counts.entry(shape).or_insert(0) += usize::from(present);
        }
        let features = features(&grammar, &compiled);
        for (index, first) in features.iter().enumerate() {
            for second in &features[..index] {
                let count = pair_counts.entry((first.0, second.0)).or_insert(0);
                *count += usize::from(first.1 && second.1);
            }
        }
    }
    assert!(shape_counts.values().min() >= Some(&ENOUGH), "{shape_counts:#?}");
    assert!(pair_counts.values().min() >= Some(&1), "{pair_counts:?}");
}

/// What a user can ask for.
fn features(grammar: &Grammar, compiled: &Compiled) -> Vec<(&'static str, bool)> {
    let rules = || grammar.rules.iter();
    let is_assertion = |predicate: &Predicate| matches!(predicate, Predicate::Look(_));
    vec![
        ("`followed_by`", rules().any(|rule| rule.followed_by.is_some())),
        ("`not_followed_by`", rules().any(|rule| rule.not_followed_by.is_some())),
        ("an assertion", compiled.stages.nfa.predicates.iter().any(is_assertion)),
        ("a lazy pattern", compiled.patterns.rules.iter().any(|rule| rule.body.is_lazy())),
        ("`nested`", rules().any(|rule| matches!(rule.matcher, Matcher::Nested(..)))),
        ("`until`", rules().any(|rule| rule.until.is_some())),
        ("`commit`", rules().any(|rule| rule.commit)),
        ("`after`", rules().any(|rule| rule.after.is_some())),
        ("`layout`", rules().any(|rule| rule.layout.is_some())),
        ("modes", !grammar.modes.is_empty()),
        ("`skip`", rules().any(|rule| rule.skip)),
        ("`priority`", rules().any(|rule| rule.priority != 0)),
        ("`ignore`", rules().any(|rule| rule.case != Case::Exact)),
        ("keywords", compiled.keywords.iter().any(|mode| !mode.words.is_empty())),
        ("a quadratic trap", compiled.overruns.contains(&true)),
        ("bytes", !grammar.utf8),
    ]
}

/// What the generator makes of it.
fn shapes(grammar: &Grammar, compiled: &Compiled) -> Vec<(&'static str, bool)> {
    let silent: Vec<bool> = grammar.rules.iter().map(|rule| rule.skip).collect();
    let plans = plans(compiled, &silent, MOST_STATES).unwrap();
    let nodes = || plans.iter().flat_map(|plan| &plan.nodes);
    let chooses_by = |subject| nodes().any(|node| node.subject == subject);
    let has_subject = |test: fn(&Subject) -> bool| nodes().any(|node| test(&node.subject));
    let has_step = |test: fn(&Step) -> bool| nodes().flat_map(|node| &node.steps).any(test);
    let has_search = |test: fn(Search) -> bool| {
        let mut steps = nodes().flat_map(|node| &node.steps);
        steps.any(|step| matches!(step, Step::Run(Run { search, .. }) if test(*search)))
    };
    let words = || compiled.keywords.iter().flat_map(|mode| &mode.words).map(|word| &word.0);
    let nfa = &compiled.stages.nfa;
    let has_trail = |test: fn(&Trail) -> bool| nfa.trails.iter().any(test);
    vec![
        ("an irreducible region", chooses_by(Subject::Entry)),
        ("a fallback to one of several rules", chooses_by(Subject::Marked)),
        ("a choice by a wide character's class", chooses_by(Subject::Class)),
        ("a vector loop", has_search(|it| it == Search::Vectors)),
        ("a loop over indentation", has_search(|it| it == Search::Indented)),
        ("a loop over words", has_search(|it| matches!(it, Search::Words(..)))),
        ("a loop that ends at two bytes", has_search(|it| matches!(it, Search::Pair(..)))),
        ("a loop over wide characters", has_step(|step| matches!(step, Step::RunWide(_)))),
        (
            "a token that starts with such a loop",
            has_subject(|it| matches!(it, Subject::WideRun(_))),
        ),
        (
            "a space that the start state drops",
            has_subject(|it| matches!(it, Subject::ByteByTable { passes_space: true, .. })),
        ),
        (
            "a likely arm",
            has_subject(|it| matches!(it, Subject::ByteByTable { likely: Some(_), .. })),
        ),
        ("exact keywords", words().any(|word| word.case == Case::Exact)),
        ("keywords in any ASCII case", words().any(|word| word.case == Case::IgnoreAscii)),
        ("keywords with wide spellings", compiled.handovers.any()),
        ("keywords too long to hash", words().any(|word| word.text.len() >= KEY_BYTES)),
        ("look-ahead after a fixed token", has_trail(|it| matches!(it, Trail::KeepBytes(_)))),
        ("look-ahead of fixed bytes", has_trail(|it| matches!(it, Trail::DropBytes(_)))),
        ("look-ahead of fixed characters", has_trail(|it| matches!(it, Trail::DropChars(_)))),
        ("look-ahead that is searched for", has_trail(|it| matches!(it, Trail::Search { .. }))),
    ]
}
