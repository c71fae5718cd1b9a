//! Lazy repetitions, look-ahead and assertions.

use super::{BAD, CUT, Case, regex, skip, token, word};

#[rustfmt::skip]
pub(super) fn cases() -> Vec<Case> {
    vec![
        Case::new("a lazy comment ends at its first closer", [skip(" +"), regex(r"(?s)\{-.*?-\}"), word()])
            .splits(&[(1, "{-a-}"), (0, " "), (2, "b"), (0, " "), (1, "{-c-}")]),
        Case::new("a lazy pattern competes on length", [regex("<.*?>"), regex("<[a-z>]+!"), regex("[a-z>]")])
            .splits(&[(1, "<a>b!"), (0, "<a>"), (2, "b"), (2, ">")]),
        Case::new("a lazy pattern grows until its look-ahead holds", [token("{{"), regex("(?s).+?").followed_by(r"\{\{"), regex("(?s).")])
            .splits(&[(1, "abc"), (0, "{{")])
            .splits(&[(1, "a{b"), (0, "{{"), (2, "c")]),
        Case::new("a lazy pattern grows past an end that is ruled out", [regex(r#"""".*?""""#).not_followed_by("\""), token("\""), word()])
            .splits(&[(0, r#""""a"""""#), (2, "b")])
            .splits(&[(0, r#""""a""""#), (2, "b")]),
        Case::new("a lazy pattern leaves all that it can to its look-ahead", [regex("[a-z ]+?").followed_by(" *;"), regex(" +;").priority(1)])
            .splits(&[(0, "a b"), (1, "   ;"), (0, "c"), (1, " ;")]),
        Case::new("a lazy pattern keeps its greedy parts greedy before a look-ahead", [regex("a.*?b+").followed_by("b*[;a]"), regex("[ab;]")])
            .splits(&[(0, "acbcbbb"), (1, ";"), (1, "b"), (1, ";")]),
        Case::new("the look-ahead of a lazy pattern counts with its longest match", [regex("a+?").followed_by("b|bcc"), token("abc"), regex("[bc]")])
            .splits(&[(0, "a"), (2, "b"), (2, "c"), (2, "c"), (1, "abc")]),
        Case::new("a lazy repetition counts even if it repeats nothing",
            [regex("(b|bc)x{0}?"), regex("(?U)(d|dc)x{0}"), regex("(e|ec){1}?"), regex("(?U)(f|fc)x{0}?"), token("c")])
            .splits(&[(0, "b"), (4, "c"), (1, "d"), (4, "c"), (2, "e"), (4, "c"), (3, "fc")]),
        Case::new("a point that is not part of a number",
            [skip(" +"), regex(r"[0-9]+\.[0-9]*").not_followed_by("[.a-z]"), regex("[0-9]+"), token(".."), token("."), word()])
            .splits(&[(2, "1"), (3, ".."), (2, "2"), (0, " "), (1, "1."), (0, " "), (2, "1"), (4, "."), (5, "max"), (0, " "), (1, "1.5")]),
        Case::new("Fortran's DO",
            [token("DO").followed_by("[A-Z0-9]+=[A-Z0-9]+,"), regex("[A-Z][A-Z0-9]*"), regex("[0-9]+"), regex("[=,.]")])
            .splits(&[(0, "DO"), (2, "5"), (1, "I"), (3, "="), (2, "1"), (3, ","), (2, "25")])
            .splits(&[(1, "DO5I"), (3, "="), (2, "1"), (3, "."), (2, "25")]),
        Case::new("the token and its look-ahead share a letter", [regex("zx*").followed_by("xy*"), regex("[xyz]")])
            .splits(&[(0, "zx"), (1, "x"), (1, "y")]),
        Case::new("both sides of the look-ahead vary", [regex("a*b+").followed_by("a*c"), regex("[a-d]")])
            .splits(&[(0, "b"), (1, "a"), (1, "c")])
            .splits(&[(1, "a"), (1, "b"), (1, "d")]),
        Case::new("a look-ahead of one character of any width", [word().followed_by("[^a-z]"), regex("[^a-z]")])
            .splits(&[(0, "ab"), (1, "🦀"), (0, "c"), (1, "."), (CUT, "de")]),
        Case::new("a failed look-ahead is part of the error", [token("a").followed_by("bc"), token("x")])
            .splits(&[(BAD, "ab"), (1, "x")]),
        Case::new("both kinds of look-ahead apply after the token",
            [token("a").followed_by("[bc]").not_followed_by("cc"), regex("[a-c]")])
            .splits(&[(0, "a"), (1, "c"), (1, "a"), (1, "c"), (1, "c")]),
        Case::new("assertions see the whole source",
            [skip(r"[ \r\n]"), regex("^a"), regex("(?m)^a"), regex("a$"), regex("(?mR)a$"), token("a").priority(-1)])
            .splits(&[(1, "a"), (5, "a"), (4, "a"), (0, "\r"), (0, "\n"), (2, "a"), (3, "a")]),
        Case::new("word boundaries in Unicode and in ASCII",
            [regex(r"a\b"), regex(r"a(?-u:\b)"), regex("(?s:.)")])
            .splits(&[(2, "a"), (1, "a"), (2, "é"), (0, "a"), (2, "€"), (0, "a")]),
    ]
}
