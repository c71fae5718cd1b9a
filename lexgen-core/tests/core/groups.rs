//! Named groups hold what the `regex` crate gives for the token's text.

use lexgen_core::groups::{GroupParser, Groups, NamedGroups};
use lexgen_core::{Grammar, LazyLexer, Rule};
use lexgen_format::groups::{Bound, Group};
use lexgen_oracle::{
    Dice, GroupOracle, Inputs, add_groups, derive_enum, quoted, random_basic_grammar, seeds,
};

use crate::{assert_says, grammar};

fn named(grammar: &Grammar, rule: &Rule) -> NamedGroups {
    NamedGroups::new(&mut GroupParser::new(grammar), rule).expect("a valid pattern")
}

fn compiled(grammar: &Grammar, pattern: &str) -> Result<Groups, String> {
    let named = named(grammar, &Rule::regex(pattern));
    named.compile(&named.names()).map_err(|error| error.to_string())
}

#[track_caller]
fn check(grammar: &Grammar, pattern: &str, token: &str, expected: &[Option<&str>]) {
    let groups = compiled(grammar, pattern).unwrap();
    let found = groups.find(token.as_bytes()).map(|(_, range)| range.map(|range| &token[range]));
    assert_eq!(Vec::from_iter(found), expected, "{pattern} on {token:?}");
}

#[test]
fn known_answers() {
    for grammar in [Grammar::new(), Grammar::for_bytes()] {
        let check = |pattern, token, expected: &[_]| check(&grammar, pattern, token, expected);
        check("(?<h>[0-9]+):(?<m>[0-9]+)?", "12:", &[Some("12"), None]);
        check("(?<a>a*)(?<b>a*)", "aa", &[Some("aa"), Some("")]);
        check("(?<a>a*?)(?<b>a*)", "aa", &[Some(""), Some("aa")]);
        check("(?<a>a|ab)(?<b>c|bc)", "abc", &[Some("a"), Some("bc")]);
        check("(?:(?<a>a)|(?<b>b))+", "aba", &[Some("a"), Some("b")]);
        check(r"(?<a>\w+)=(?<b>\w+)", "größe=語", &[Some("größe"), Some("語")]);
        check(r"(?<a>.+?)(?-u:\b)(?<b>.+)", "ab cd", &[Some("ab"), Some(" cd")]);
        // Alone, the text does not match: the assertion has held because of what follows it.
        check(r"x+(?:(?<a>a+)(?-u:\B)|(?<b>b))", "xaa", &[Some("aa"), None]);
    }
}

#[test]
fn a_subpattern_that_is_used_twice_gives_its_last_match() {
    let mut grammar = Grammar::new();
    grammar.add_subpattern("number", "(?<digits>[0-9]+)");
    check(&grammar, "(?&number)(:(?&number))?", "1:23", &[Some("23")]);
    check(&grammar, "(?&number)(:(?&number))?", "1", &[Some("1")]);
}

#[test]
fn bounds_at_a_fixed_distance_need_no_automaton() {
    use Bound::{FromEnd, FromStart};
    let groups = compiled(&Grammar::new(), "«(?<a>..?)(?<b>[0-9]{2})»").unwrap();
    let bounds = Vec::from_iter(groups.groups.iter().map(|group| group.1));
    assert_eq!(bounds, [Group(FromStart(2), FromEnd(4)), Group(FromEnd(4), FromEnd(2))]);
    assert!(groups.dfa().transitions.is_empty());
}

#[test]
fn the_automaton_has_no_states_for_what_cannot_change_a_group() {
    let size = |pattern| compiled(&Grammar::new(), pattern).unwrap().dfa().transitions.len();
    assert_eq!(size("(?<key>a+)=b+"), size("(?<key>a+)=b{1,50}"));
}

#[test]
fn limits() {
    let refusal = |grammar, pattern| compiled(&grammar, pattern).map(drop).unwrap_err();
    assert_says(&refusal(Grammar::new(), "(?<a>[ab]*)a[ab]{20}c*"), &["60000 transitions"]);
    assert_says(&refusal(Grammar::new(), "(?<a>a*)a{1,300}"), &["253 saved positions"]);
    assert_says(&refusal(Grammar::for_bytes(), r"(?<a>.+)\b(?-u:.)+"), &[r"write `(?-u:\b)`"]);
}

/// Patterns made to be ambiguous, on every short text.
#[test]
fn random_patterns_against_the_regex_crate() {
    fn pattern(dice: &mut Dice, depth: usize) -> String {
        let (kind, times) = (dice.below(7), dice.pick(&["*", "+", "?", "{2}", "{0,2}", "{2,}"]));
        let lazy = dice.pick(&["", "", "?"]);
        let mut part = || pattern(dice, depth - 1);
        match kind {
            1 | 2 if depth > 0 => part() + &part(),
            3 if depth > 0 => format!("(?:{}|{})", part(), part()),
            4.. if depth > 0 => format!("(?:{}){times}{lazy}", part()),
            _ => dice.pick(&["a", "é", "-", ".", "[a-]", "a", ".", "", r"\b", "^", "$"]).to_owned(),
        }
    }
    let mut texts = vec![String::new()];
    for shorter in 0..121 {
        texts.extend(["a", "é", "-"].map(|last| texts[shorter].clone() + last));
    }
    let mut matches = 0;
    for seed in seeds(300) {
        let dice = &mut Dice::seeded(seed);
        let mut grammar = grammar([Rule::regex(&(pattern(dice, 3) + &pattern(dice, 3)))]);
        add_groups(dice, &mut grammar);
        let lexgen_core::Matcher::Regex(written) = &grammar.rules[0].matcher else { panic!() };
        let written = written.as_pattern();
        let reference = regex::Regex::new(&format!("^(?:{written})$")).unwrap();
        let groups = compiled(&grammar, &written).unwrap();
        for (text, expected) in texts.iter().filter_map(|it| Some((it, reference.captures(it)?))) {
            for (name, range) in groups.find(text.as_bytes()) {
                let expected = expected.name(name).map(|group| group.range());
                assert_eq!(range, expected, "{name} of {written} on {text:?}");
            }
            matches += 1;
        }
    }
    assert!(matches > 1000, "only {matches} texts have matched");
}

#[test]
fn tokens_of_random_grammars_against_the_oracle() {
    let mut compared = 0;
    for seed in seeds(150) {
        let dice = &mut Dice::seeded(seed);
        let mut grammar = random_basic_grammar(dice);
        let counts = add_groups(dice, &mut grammar);
        let (mut lexer, inputs) = (LazyLexer::new(&grammar).unwrap(), Inputs::new(&grammar));
        let mut tokens = vec![Vec::new(); counts.len()];
        for input in (0..20).map(|_| inputs.random(dice)) {
            for token in lexer.tokens(&input) {
                token
                    .rule
                    .iter()
                    .for_each(|it| tokens[it.index()].push(input[token.span.clone()].to_vec()));
            }
        }
        for (index, rule) in grammar.rules.iter().enumerate().filter(|it| counts[it.0] > 0) {
            let names = Vec::from_iter((0..counts[index]).map(|number| format!("g{number}")));
            let named = named(&grammar, rule);
            let groups = match named.compile(&Vec::from_iter(names.iter().map(String::as_str))) {
                Ok(groups) => groups,
                Err(error) if error.message.contains("limit") || !grammar.utf8 => continue,
                Err(error) => panic!("{error}"),
            };
            let oracle = GroupOracle::new(&grammar, rule);
            for token in &tokens[index] {
                let found = Vec::from_iter(groups.find(token).map(|group| group.1));
                let case =
                    || format!("R{index} on {}\n{}", quoted(token), derive_enum(&grammar, "T", ""));
                for (name, range) in names.iter().zip(&found) {
                    assert!(range.is_some() || named.can_be_absent(name), "{name} of {}", case());
                }
                if let Some(expected) = oracle.groups(token, names.len()) {
                    assert_eq!(found, expected, "{}", case());
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 1000, "only {compared} tokens were compared");
}
