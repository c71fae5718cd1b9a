//! Modes, nesting and the byte-order mark.

use lexgen_core::{Grammar, Rule};

use super::{BAD, CUT, Case, FULL, regex, skip, token, word};

#[rustfmt::skip]
pub(super) fn cases() -> Vec<Case> {
    let mut modal = Grammar::new();
    let (code, text) = (modal.add_mode("Code"), modal.add_mode("Text"));
    vec![
        Case::of("interpolation", modal.clone(), [
                word(),
                token("'").push(text),
                token("}").pop(),
                regex("[^'{]+").mode(text),
                token("{").mode(text).push(code),
                token("'").mode(text).pop(),
            ])
            .splits(&[(2, "}"), (1, "'"), (3, "a }"), (4, "{"), (0, "b"), (BAD, " "), (2, "}"), (5, "'"), (0, "c")]),
        Case::of("a full mode stack refuses the push and keeps the mode", modal,
            [token("(").push(code), token("[").push(text), token("!").goto(text), token("!").mode(text).pop()])
            .splits(&[vec![(0, "("); 255], vec![(FULL, "["), (FULL, "("), (2, "!"), (3, "!"), (1, "["), (BAD, "(")]].concat()),
        Case::new("comments that nest", [Rule::nested("/*", "*/"), token("/"), token("*"), word()])
            .splits(&[(0, "/*a/*/b*/é*/"), (2, "*"), (1, "/"), (3, "c"), (CUT, "/*/**/d")]),
        Case::new("a nested rule competes with its whole length",
            [Rule::nested("(", ")").skip(), regex(r"\(a\)+"), word()])
            .splits(&[(1, "(a))"), (0, "(a)"), (2, "b"), (0, "((a))")]),
        Case::new("a lexer that skips passes over the first byte-order mark", [skip(" +"), word()])
            .splits(&[(0, "\u{FEFF}"), (1, "a"), (BAD, "\u{FEFF}")]),
        Case::new("a lexer that skips nothing reports the byte-order mark", [word()])
            .splits(&[(BAD, "\u{FEFF}"), (0, "a")]),
        Case::new("a rule may take the byte-order mark", [skip(" +"), regex("[^ ]+")])
            .splits(&[(1, "\u{FEFF}a")]),
    ]
}
