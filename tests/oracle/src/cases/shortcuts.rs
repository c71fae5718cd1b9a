//! Grammars on the edge of a shortcut in the generated code. They are given random inputs too.

use lexgen_core::Rule;

use super::{BAD, CUT, Case, regex, skip, token, word};

#[rustfmt::skip]
pub(super) fn cases() -> Vec<Case> {
    vec![
        Case::new("a token that starts with a skipped space", [skip(" +"), token(" !"), word(), marks()])
            .splits(&[(2, "a"), (1, " !"), (0, "  "), (3, "!"), (0, " "), (2, "b")]),
        Case::new("a skip that goes on over what cannot start one", [skip(" [ a]*"), word(), marks()])
            .splits(&[(1, "a"), (0, " a aa"), (1, "ba"), (2, "!")]),
        Case::new("a carriage return is skipped only inside a run", [skip(r"[ \n][ \r\n]*"), word(), marks()])
            .splits(&[(BAD, "\r"), (0, " \r\r\n"), (1, "a"), (0, "\n\r"), (2, "!")]),
        Case::new("two skips share their tail", [skip(r"[\s~]\s*|=[ \t]*"), word(), marks()])
            .splits(&[(0, "~\u{2003} \r\u{85}"), (1, "a"), (0, "= \t"), (0, "\u{A0}"), (2, "!")]),
        Case::new("a space is a token at the start of a line",
            [regex("(?m)^ +").priority(1), skip(" +"), skip(r"\n"), word(), marks()])
            .splits(&[(0, "  "), (3, "a"), (1, "  "), (2, "\n"), (0, " "), (4, "!")]),
        Case::new("closers that overlap themselves",
            [regex(r"(?s)\[.*?\]\]"), regex("(?s)<.*?-->"), regex("(?s)@.*?aba"), regex(r"[\]>a-]")])
            .splits(&[(0, "[] ]é]              ]]"), (3, "]"), (1, "<->- -- >          --->"), (2, "@abbaab     aaba"), (CUT, "[]")]),
        Case::new("a pair of bytes that the body may not have", [regex("<([^%]|%+[^%!])*"), regex("[%!]")])
            .splits(&[(0, "<%a%%b!          %%é"), (1, "%"), (1, "%"), (1, "!")]),
        Case::new("a run whose class ends with the Basic Multilingual Plane",
            [regex(r"[a-z\x{7FF}\x{801}\x{FFFF}\x{10001}]+"), regex(r"[\pL--a-z]").priority(-1), skip(" ")])
            .splits(&[(0, "a\u{7FF}\u{801}\u{FFFF}\u{10001}\u{FFFF}b"), (1, "\u{10000}"), (0, "\u{FFFF}"), (1, "\u{800}"), (BAD, "\u{FFFE}")]),
    ]
}

/// So many first bytes that the start state chooses by a table.
fn marks() -> Rule {
    regex("[!#%(*,.:<]")
}
