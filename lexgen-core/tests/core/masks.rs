//! Whatever the bit masks claim to be a token is the lazy DFA's token.

use lexgen_core::compile::compile;
use lexgen_core::tables::Masks;
use lexgen_core::{Grammar, LazyLexer, Rule, RuleId};
use lexgen_format::code::SKIP;
use lexgen_format::masks::READ;
use lexgen_oracle::{
    Dice, Inputs, Token, derive_enum, quoted, random_basic_grammar, seeds, tokens_of,
};

use crate::{QUICK, grammar};

/// The masks of a grammar in which each rule's code is its index.
fn masks(grammar: &Grammar) -> Option<Masks> {
    let code = |(index, rule): (usize, &Rule)| if rule.skip { SKIP as u16 } else { index as u16 };
    let codes = Vec::from_iter(grammar.rules.iter().enumerate().map(code));
    Masks::new(&compile(grammar, QUICK).ok()?, &codes, false)
}

/// The tokens that the masks take from the block at `at`, up to the first that they leave to the DFA.
fn taken(masks: &Masks, input: &[u8], at: usize) -> Vec<Token> {
    let Some(block) = input[at..].first_chunk::<READ>() else { return Vec::new() };
    let (mut segments, mut tokens) = (masks.groups.cut_slowly(block), Vec::new());
    let mut from = 0;
    while segments.ends != 0 {
        let (code, (start, end)) =
            (masks.layout.code(&masks.tables, block, segments.first()), segments.first());
        if let Some(code) = masks.blank_code.filter(|_| from < start) {
            tokens.push((Ok(RuleId::new(code.into())), at + from..at + start));
        }
        if code >= SKIP {
            break;
        }
        tokens.push((Ok(RuleId::new(code as usize)), at + start..at + end));
        (segments, from) = (segments.rest(), end);
    }
    tokens
}

#[test]
fn random_grammars() {
    let mut count = 0;
    for seed in seeds(500) {
        let dice = &mut Dice::seeded(seed);
        let grammar = random_basic_grammar(dice);
        let Some(masks) = masks(&grammar).filter(|it| it.table_of_mode.len() == 1) else {
            continue;
        };
        let (mut lazy, inputs) = (LazyLexer::new(&grammar).unwrap(), Inputs::new(&grammar));
        for input in (0..4).map(|_| inputs.program(dice)) {
            let expected = tokens_of(lazy.tokens(&input));
            for (index, (_, span)) in expected.iter().enumerate() {
                let (tokens, rest) = (taken(&masks, &input, span.end), &expected[index + 1..]);
                assert!(
                    rest.starts_with(&tokens),
                    "seed {seed}: {tokens:?} in place of {:?}\ninput: {}\n{}",
                    &rest[..tokens.len().min(rest.len())],
                    quoted(&input),
                    derive_enum(&grammar, "Token", ""),
                );
                count += tokens.len();
            }
        }
    }
    assert!(count > 10 * seeds(500).count(), "the masks took only {count} tokens");
}

#[test]
fn names_keywords_numbers_and_operators_need_no_dfa() {
    let mut rules = Vec::from(["[a-z_][a-z0-9_]*", "[0-9]+", r"[0-9]+\.[0-9]+"].map(Rule::regex));
    rules.extend(["if", "(", ")", "<", "<=", ";"].map(Rule::token));
    rules.push(Rule::regex("[ \n]+").skip());
    let masks = masks(&grammar(rules)).unwrap();
    let text = format!("{:READ$}", "if (a_long_name1<=10)\n  iffy(); 1.5");
    let tokens = taken(&masks, text.as_bytes(), 0).into_iter().map(|token| &text[token.1]);
    assert_eq!(Vec::from_iter(tokens).join(" "), "if ( a_long_name1 <= 10 ) iffy ( ) ;");
}

#[test]
fn a_grammar_with_no_names_has_no_masks() {
    assert!(masks(&grammar([r#""[^"]*""#, "[0-9]+", "true", ","].map(Rule::regex))).is_none());
}
