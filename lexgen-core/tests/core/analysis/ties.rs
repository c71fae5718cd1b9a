//! Every tie is found, with the texts that both rules match and no others.

use lexgen_core::analysis::{Printer, Tie, Ties};
use lexgen_core::compile::Stages;
use lexgen_core::syntax::parse;
use lexgen_core::{Grammar, Matcher, ModeId, Rule};
use lexgen_oracle::{Dice, Inputs, Oracle, quoted, random_basic_grammar, seeds};

use super::{alone, budget, match_end, starts};
use crate::QUICK;

/// Each tie with its texts, unless they are too large to write.
fn ties_of(grammar: &Grammar) -> Option<Vec<(Tie, Option<String>)>> {
    let patterns = parse(grammar).unwrap();
    let stages = Stages::new(&patterns, QUICK).ok()?;
    let ties = Ties::new(&stages, &patterns, &mut budget()).ok()?;
    let printer = Printer::new(grammar.utf8, []);
    let texts = |tie| ties.language(tie, 100, &mut budget()).ok().map(|it| printer.pattern(&it));
    Some(ties.pairs.iter().map(|tie| (tie.clone(), texts(tie))).collect())
}

#[track_caller]
fn check(rules: &[Rule], expected: &[&str]) {
    let mut grammar = Grammar::new();
    grammar.rules = rules.to_vec();
    grammar.add_mode("First");
    if rules.iter().any(|rule| !rule.modes.is_empty()) {
        grammar.add_mode("Second");
    }
    let line = |(tie, texts): (Tie, Option<String>)| {
        let third =
            tie.outranked_by.map_or(String::new(), |rule| format!(" under {}", rule.index()));
        let (winner, loser) = (tie.winner.index(), tie.loser.index());
        format!("{winner} over {loser}{third}: {} {}", texts.unwrap(), tie.example.quoted())
    };
    assert_eq!(ties_of(&grammar).unwrap().into_iter().map(line).collect::<Vec<_>>(), expected);
}

#[test]
fn known_ties() {
    let (token, regex) = (Rule::token, Rule::regex);
    check(&[regex("[a-z]+"), token("if"), token("+")], &[r#"1 over 0: if "if""#]);
    check(&[regex("[0-9a-f]+"), regex("[a-z][a-z0-9]*")], &[r#"0 over 1: [a-f][0-9a-f]* "a""#]);
    check(&[regex("a+"), regex("(aa)+").priority(1)], &[r#"1 over 0: (aa)+ "aa""#]);
    check(
        &[regex("[ab]"), regex("[ac]"), token("a")],
        &[r#"0 over 1 under 2: a "a""#, r#"2 over 0: a "a""#, r#"2 over 1: a "a""#],
    );
    check(&[regex("a").followed_by("b+"), regex("ab|c")], &[r#"0 over 1: ab "ab""#]);
}

#[test]
fn rules_that_never_meet_do_not_tie() {
    let regex = Rule::regex;
    check(&[regex("a"), regex("a").mode(ModeId::new(1))], &[]);
    check(&[regex(r"a\b"), regex(r"a\B")], &[]);
    check(&[regex("a").not_followed_by("b"), regex("a").followed_by("$")], &[r#"0 over 1: a "a""#]);
    check(&[regex("a").not_followed_by("b").followed_by("[bc]"), regex("ab")], &[]);
    check(&[Rule::nested("(", ")"), regex(r"\(")], &[]);
}

#[test]
fn random_grammars_tie_where_the_brute_force_scanner_says() {
    let (mut met, mut confirmed) = (0, 0);
    for seed in seeds(120) {
        let dice = &mut Dice::seeded(seed);
        let mut grammar = random_basic_grammar(dice);
        grammar.rules.retain(|rule| !matches!(rule.matcher, Matcher::Nested(..)));
        grammar.rules.truncate(6);
        grammar.modes.clear();
        for rule in &mut grammar.rules {
            (rule.modes, rule.followed_by) = (Vec::new(), None);
            rule.change = lexgen_core::ModeChange::Stay;
        }
        let Some(ties) = ties_of(&grammar).filter(|_| grammar.rules.len() > 1) else { continue };
        let oracles = Vec::from_iter(grammar.rules.iter().map(|it| alone(&grammar, it.clone()).1));
        let texts =
            |(_, texts): &(_, Option<String>)| Some(alone(&grammar, Rule::regex(texts.as_ref()?)));
        let languages: Vec<_> = ties.iter().map(texts).collect();
        let is_match =
            |oracle: &Oracle, text: &[u8]| match_end(oracle, text, 0) == Some(text.len());

        let inputs = Inputs::new(&grammar);
        for input in (0..4).map(|_| inputs.random(dice)) {
            for start in starts(&input, grammar.utf8) {
                let ends = Vec::from_iter(oracles.iter().map(|it| match_end(it, &input, start)));
                for (a, b) in (0..ends.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
                    let Some(end) = ends[a].filter(|_| ends[a] == ends[b]) else { continue };
                    let is_pair = |tie: &Tie| {
                        [tie.winner, tie.loser].iter().all(|it| [a, b].contains(&it.index()))
                    };
                    let found = ties.iter().position(|tie| is_pair(&tie.0));
                    let language =
                        &languages[found.unwrap_or_else(|| panic!("{seed}: {a} and {b}"))];
                    let text = &input[start..end];
                    assert!(
                        language.iter().all(|it| is_match(&it.1, text)),
                        "{seed}: {}",
                        quoted(text)
                    );
                    met += 1;
                }
            }
        }

        // Without predicates, the text alone decides.
        if !lexgen_core::scan::Rules::new(&grammar).unwrap().nfa.predicates.is_empty() {
            continue;
        }
        let whole = Oracle::new(&grammar);
        for ((tie, _), language) in ties.iter().zip(&languages) {
            let example = tie.example.as_bytes();
            let winner = whole.token(example, 0, ModeId::new(0)).0;
            assert_eq!(winner, Ok(tie.outranked_by.unwrap_or(tie.winner)), "{seed}");
            let mut texts = vec![example.to_vec()];
            if let Some((grammar, oracle)) = language {
                let sample = Inputs::new(grammar).random(dice);
                let tokens = oracle.tokens(&sample).into_iter().filter(|token| token.0.is_ok());
                texts.extend(tokens.map(|(_, span)| sample[span].to_vec()));
            }
            for text in &texts {
                let both =
                    [tie.winner, tie.loser].map(|rule| is_match(&oracles[rule.index()], text));
                assert_eq!(both, [true; 2], "{seed}: {}", quoted(text));
                confirmed += 1;
            }
        }
    }
    assert!(met.min(confirmed) > seeds(120).count(), "{met} ties met, {confirmed} confirmed");
}
