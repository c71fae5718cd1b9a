//! Each fault in a rule's own text is refused, with its cause.

use lexgen_core::compile::compile;
use lexgen_core::limits::Limits;
use lexgen_core::{ModeId, Rule};
use lexgen_oracle::{Dice, seeds};

use crate::{QUICK, assert_says, grammar, refusal};

#[test]
fn rules() {
    let faults = [
        (Rule::regex("a*"), "empty string"),
        (Rule::regex(r"\b"), "empty string"),
        (Rule::token(""), "empty string"),
        (Rule::regex("a?").followed_by("b"), "empty string"),
        (Rule::regex(r"a[^\s\S]"), "no text matches"),
        (Rule::regex(r"a^b"), "can never match"),
        (Rule::regex(r"(?-u:\xFF)"), "invalid UTF-8"),
        (Rule::regex("a").followed_by("(?-u:[^a])"), "invalid UTF-8"),
        (Rule::regex("ab(c"), "unclosed group\n    ab(c\n      ^"),
        (Rule::regex(r"(a)\1"), "backreference"),
        (Rule::regex("a+(?=b|c)"), r#"`"a+", followed_by = "b|c"`"#),
        (Rule::regex("a(?!(b))"), r#"not_followed_by = "(b)""#),
        (Rule::regex("(?<=a)b"), "look-behind"),
        (Rule::regex("a").not_followed_by("b+"), "no bound"),
        (Rule::regex("a").not_followed_by("b?"), "could never match"),
        (Rule::nested("", ")"), "may be empty"),
        (Rule::nested("|", "|"), "cannot nest"),
        (Rule::nested("a", "b").ignore_case(), "no `ignore`"),
        (Rule::nested("a", "b").followed_by("c"), "no look-ahead"),
        (Rule::token("a").push(ModeId::new(3)), "another grammar"),
    ];
    for (rule, cause) in faults {
        assert_says(&refusal(&grammar([rule.named("Faulty")])), &["`Faulty`", cause]);
    }
}

#[test]
fn subpatterns() {
    let faults: [(_, &[(&str, &str)], _); 5] = [
        ("(?&digti)", &[("digit", "[0-9]")], "`digit`"),
        ("[(?&a)]", &[("a", "x")], "inside a class"),
        ("(?&a)", &[("a", "x(?&b)"), ("b", "(?&a)?")], "circular: a → b → a"),
        ("x", &[("a", "x"), ("a", "y")], "declared twice"),
        ("(?&a)", &[("a", "(?&b)"), ("b", "(")], "in the subpattern `b`"),
    ];
    for (pattern, subpatterns, cause) in faults {
        let mut grammar = grammar([Rule::regex(pattern)]);
        subpatterns.iter().for_each(|(name, pattern)| grammar.add_subpattern(name, pattern));
        let errors = compile(&grammar, Limits::default()).unwrap_err();
        assert_eq!(errors.iter().count(), 1, "{errors}");
        assert_says(&errors.to_string(), &[cause]);
    }
}

#[test]
fn a_mode_needs_a_rule() {
    let mut grammar = grammar([Rule::token("a")]);
    grammar.modes = vec!["First".to_owned(), "Bare".to_owned()];
    assert_says(&refusal(&grammar), &["`Bare` has no rules"]);
}

#[test]
fn all_faults_come_at_once_and_in_order() {
    let rules = ["[a-z]+", "(", "if|of", "b*"].map(Rule::regex);
    let errors = compile(&grammar(rules), Limits::default()).unwrap_err();
    let blamed: Vec<_> = errors.iter().map(|error| error.rule().unwrap().index()).collect();
    assert_eq!(blamed, [1, 2, 3]);
}

#[test]
fn scraps_of_syntax_are_taken_or_blamed_on_their_rule() {
    const SCRAPS: &str = r"a é ( ) (?: (?= (?! (?<= (?&s) (?&é) (?& (?x) (?i) (?-u) # [ ] ^ - && \ \b \xFF \p{ * ? {2} {0} |";
    let scraps: Vec<&str> = SCRAPS.split(' ').chain(["\n", " "]).collect();
    for seed in seeds(3_000) {
        let dice = &mut Dice::seeded(seed);
        let pattern: String = (0..dice.between(1, 7)).map(|_| dice.pick(&scraps)).collect();
        let rule = Rule::regex(&pattern);
        let mut grammar = grammar([if dice.one_in(3) { rule.ignore_ascii_case() } else { rule }]);
        grammar.add_subpattern("s", "ü|[^b]");
        if let Err(errors) = compile(&grammar, QUICK) {
            assert!(errors.iter().all(|error| error.rule().is_some()), "{pattern:?}: {errors}");
        }
    }
}

#[test]
fn a_likely_slip_comes_with_its_fix() {
    let help = |rule: Rule| {
        let errors = compile(&grammar([rule]), Limits::default()).unwrap_err();
        errors.iter().next().unwrap().diagnostic.help.clone().unwrap_or_default()
    };
    for operator in ["+", "(", "||", "*", "?", "[", "{", "|", "^", "$", "()", "(*", "/*", "++"] {
        let advice = help(Rule::regex(operator).named("Operator"));
        assert_says(&advice, &[&format!("`#[token({operator:?})]`")]);
    }
    assert_says(&help(Rule::regex("||").skip()), &[r#"`r"\|\|"`"#]);
    for (pattern, fix) in [
        ("[0-9]*", "[0-9]+"),
        (".*?", ".+?"),
        ("a{0,3}", "a{1,3}"),
        ("(ab)?", "(ab)"),
        ("[a*]*(b*)?", "[a*]+(b*)?"),
    ] {
        let expected = format!("to match at least one character, write `{fix:?}`");
        assert_eq!(help(Rule::regex(pattern).named("Rule")), expected);
    }
    assert_eq!(help(Rule::regex("a*|b*").named("Rule")), "");
    assert_eq!(help(Rule::regex("[a-z](").named("Rule")), "");
}
