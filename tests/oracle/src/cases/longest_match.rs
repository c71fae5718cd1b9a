//! Length, ties, characters and errors.

use lexgen_core::{Grammar, Matcher, Rule, Text};

use super::{BAD, CUT, Case, regex, skip, token, word};
use crate::folds::{KELVIN, LONG_S};

#[rustfmt::skip]
pub(super) fn cases() -> Vec<Case> {
    let mut subpatterns = Grammar::new();
    subpatterns.add_subpattern("pair", "(?&either){2}");
    subpatterns.add_subpattern("either", "a|b");
    subpatterns.add_subpattern("exact", "(?-i)z");
    vec![
        many_keywords(),
        padded_keyword("if"),
        padded_keyword("interface"),
        Case::new("a failed literal returns to the last one that matched",
            [token("#"), token("#!"), token("#!/bin"), token("/"), word()])
            .splits(&[(1, "#!"), (3, "/"), (4, "bi"), (0, "#")]),
        Case::new("digits are scanned again when their suffix is missing",
            [token("0"), token("1"), regex("[01]+b")])
            .splits(&[(1, "1"), (0, "0"), (1, "1")])
            .splits(&[(2, "10b"), (1, "1")]),
        Case::new("an unclosed comment leaves only its first character",
            [token("("), token("*"), word(), regex(r"\(\*([^*]|\*+[^*)])*\*+\)")])
            .splits(&[(0, "("), (1, "*"), (2, "ab")])
            .splits(&[(3, "(*a**)"), (2, "b")]),
        Case::new("a dot overlaps a class", [regex("%.;"), regex("%[a-z]+")])
            .splits(&[(0, "%k;"), (1, "%kk"), (0, "%7;")]),
        Case::new("errors end between characters", [regex("[0-9]"), token("→")])
            .splits(&[(0, "1"), (BAD, "€"), (0, "2")])
            .splits(&[(BAD, "←"), (1, "→"), (BAD, "🦀")]),
        Case::new("characters of every width", [regex(".")])
            .splits(&[(0, "a"), (0, "ß"), (0, "語"), (0, "🦀")]),
        Case::new("case is ignored throughout a repetition",
            [skip(" +"), regex("(?i)v{2,3}"), regex("[a-zA-Z]")])
            .splits(&[(1, "vV"), (0, " "), (1, "VVV"), (2, "V")]),
        Case::new("a star over what may be empty", [regex("<([a-z]*(&&)?)*>")])
            .splits(&[(0, "<a&&b>"), (0, "<>"), (CUT, "<")]),
        Case::new("NUL inside a token", [regex(r"\|[^|]*\|"), word()])
            .splits(&[(0, "|a\0b|"), (CUT, "|c")]),
        Case::new("a comment to the end of the line", [skip(r"--[^\n]*"), skip(r"\n"), word()])
            .splits(&[(2, "a"), (0, "--b"), (1, "\n"), (2, "c")]),
        Case::new("a literal outranks an earlier pattern", [skip(" +"), word(), token("end")])
            .splits(&[(2, "end"), (0, " "), (1, "ending"), (0, " "), (2, "end"), (0, " "), (1, "ing")]),
        Case::new("a longer pattern beats a literal", [skip(" +"), token("-"), regex("[^ ]+")])
            .splits(&[(1, "-"), (0, " "), (2, "-x")]),
        Case::new("the longer branch of an alternation", [regex("a|ab"), token("b")])
            .splits(&[(0, "ab"), (1, "b"), (0, "a")]),
        Case::new("priority outranks a literal, and order settles the rest",
            [regex("[ab]+"), regex("[bc]+"), token("c").ignore_case(), regex("[cd]").priority(1), regex("[a-e]").priority(-1)])
            .splits(&[(0, "bb"), (2, "C"), (3, "c"), (4, "e"), (1, "cb")]),
        Case::new("an error takes all that could have begun a match", [token("abcd"), token("x")])
            .splits(&[(BAD, "abc"), (1, "x"), (BAD, "b"), (CUT, "ab")]),
        Case::new("keywords spelt with the two letters that fold to ASCII",
            [skip(" +"), regex("[a-zA-Z]+"), token("ask").ignore_case(), token("kiss").ignore_ascii_case()])
            .splits(&[(2, "AsK"), (0, " "), (2, &format!("a{LONG_S}{KELVIN}")), (1, "s"), (0, " "), (3, "KISS"), (0, " "), (1, "ki"), (BAD, LONG_S), (1, "s")]),
        Case::new("keywords around sixteen bytes",
            [skip(" +"), word(), token("abcdefghijklmno"), token("abcdefghijklmnop"), token("abcdefghijklmnopqr")])
            .splits(&[(2, "abcdefghijklmno"), (0, " "), (1, "abcdefghijklmnoq"), (0, " "), (1, "abcdefghijklmnopq"), (0, " "), (4, "abcdefghijklmnopqr"), (0, " "), (3, "abcdefghijklmnop")]),
        Case::new("ASCII case is ignored before a class is negated",
            [regex("<[^a]").ignore_ascii_case(), regex("[<aA]")])
            .splits(&[(1, "<"), (1, "A"), (0, "<b")]),
        Case::of("an inline flag overrides the rule's ASCII case, in a subpattern too", subpatterns.clone(),
            [regex("0(?-i:x)[a-f]").ignore_ascii_case(), regex("1(a(?-i)b|c)d").ignore_ascii_case(), regex("2(?&exact)(?-i:(?&either))y").ignore_ascii_case(), regex("[0-9a-zA-Z]")])
            .splits(&[(0, "0xF"), (3, "0"), (3, "X"), (3, "f")])
            .splits(&[(1, "1AbD"), (1, "1cD"), (3, "1"), (3, "a"), (3, "B"), (3, "d"), (3, "1"), (3, "C"), (3, "d")])
            .splits(&[(2, "2zaY"), (3, "2"), (3, "Z"), (3, "a"), (3, "y"), (3, "2"), (3, "z"), (3, "A"), (3, "y")]),
        Case::of("a subpattern is a group", subpatterns, [regex("x(?&pair)y")])
            .splits(&[(0, "xbay"), (BAD, "xa"), (BAD, "y")]),
        Case::of("bytes that are no characters", Grammar::for_bytes(),
            [token("é"), Rule::new(Matcher::Regex(Text::Bytes(b"\xFF[^a]".to_vec())))])
            .splits(&[(0, &b"\xC3\xA9"[..]), (BAD, b"\xC3"), (1, b"\xFF\x80"), (BAD, b"\xA9"), (CUT, b"\xFF")]),
    ]
}

/// Each keyword in both cases, and beside it a name that differs in the last letter.
fn many_keywords() -> Case {
    let mut case = Case::new("hundreds of keywords", [skip(" "), regex("[a-zA-Z0-9]+")]);
    let mut pieces = Vec::new();
    for number in 0..300_u128 {
        let keyword = format!("{:x}", number.pow(number as u32 % 9) * 1_000 + number);
        let rule = case.grammar.add_rule(token(&keyword).ignore_ascii_case()).index();
        let name = keyword[..keyword.len() - 1].to_owned() + "g";
        for piece in [(rule, keyword.to_uppercase()), (1, name), (rule, keyword)] {
            pieces.extend([piece, (0, " ".to_owned())]);
        }
    }
    case.splits(&pieces)
}

/// The keyword table pads its words with `0xFF`, which a name over bytes can have too.
fn padded_keyword(keyword: &str) -> Case {
    let rules = [skip(" "), regex("(?-u:[^ ])+"), token(keyword)];
    let case = Case::of("names that look like a padded keyword", Grammar::for_bytes(), rules);
    let mut pieces = vec![(2, keyword.as_bytes().to_vec())];
    for padding in 1..=16 {
        for (head, tail) in [(keyword, ""), (keyword, "x"), ("", ""), ("", "x")] {
            let name = [head.as_bytes(), &vec![0xFF; padding], tail.as_bytes()].concat();
            pieces.extend([(0, b" ".to_vec()), (1, name)]);
        }
    }
    case.splits(&pieces)
}
