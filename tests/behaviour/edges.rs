//! No read outside the source: each loop runs hard against an unreadable page on either side.

#[path = "../../lexgen-engine/src/vector/fenced.rs"]
mod fenced;

use fenced::Fenced;
use lexgen::Error::UnexpectedEnd;
use lexgen::{Error, Lexer};

use super::check;

lexer! {
    #[lexer(skip r"[ \t\n]+")]
    enum Token {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
        #[token("a")] #[token("aaaaaaa")] #[token("aaaaaaaaaaaaaaa")] #[token("aaaaaaaaaaaaaaaaa")] Exact,
        #[token("kk", ignore(case))] Folded,
        #[regex(r"[0-9]+\b", not_followed_by = "€€")] Int,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[regex("//.*")] Line,
        #[regex(r"(?s)<!.*?-->")] Lazy,
        #[regex("(?s)%.*")] Rest,
        #[nested("/*", "*/")] Nested,
    }
}
use Token::*;

/// `open`, any number of `unit` and `close` make one token or error, or none.
#[track_caller]
fn check_lengths(
    [open, unit, close]: [&str; 3],
    expected: impl Fn(usize) -> Option<Result<Token, Error>>,
) {
    let mut page = Fenced::new();
    for count in usize::from(open.is_empty())..=70 {
        let text = format!("{open}{}{close}", unit.repeat(count));
        page.at_either_edge(text.as_bytes(), |source| {
            let scanner = Token::lexer(str::from_utf8(source).unwrap());
            match expected(count) {
                Some(token) => check(scanner, [(token, &text, 0)]),
                None => check(scanner, []),
            }
        });
    }
}

#[test]
fn runs() {
    check_lengths(["", " ", ""], |_| None);
    check_lengths(["", "7", ""], |_| Some(Ok(Int)));
    for unit in ["x", "é", "x名", "é𝒳"] {
        check_lengths(["", unit, ""], |_| Some(Ok(Name)));
        check_lengths(["//", unit, ""], |_| Some(Ok(Line)));
        check_lengths(["%", unit, ""], |_| Some(Ok(Rest)));
    }
}

#[test]
fn delimited_tokens_that_end_or_are_cut_off() {
    for (open, close, token) in [("\"", "\"", Text), ("<!", "-->", Lazy), ("/*", "*/", Nested)] {
        for unit in ["x", "€", r"\*-"] {
            check_lengths([open, unit, close], |_| Some(Ok(token.clone())));
            check_lengths([open, unit, &close[..close.len() - 1]], |_| Some(Err(UnexpectedEnd)));
        }
    }
}

#[test]
fn keywords() {
    check_lengths(["", "a", ""], |count| {
        Some(Ok(if [1, 7, 15, 17].contains(&count) { Exact } else { Name }))
    });
    for unit in ["K", "\u{212A}"] {
        check_lengths(["", unit, ""], |count| Some(Ok(if count == 2 { Folded } else { Name })));
    }
}

#[test]
fn a_keyword_at_every_distance_from_the_end() {
    let mut page = Fenced::new();
    for distance in 0..=20 {
        page.at_either_edge(format!("kK{}", " ".repeat(distance)).as_bytes(), |source| {
            check(Token::lexer(str::from_utf8(source).unwrap()), [(Ok(Folded), "kK", 0)]);
        });
    }
}

#[test]
fn short_tokens_at_every_distance_from_the_end() {
    lexer! {
        #[lexer(skip "[ \n]+")]
        enum Short<'s> {
            #[regex("[a-z_][a-z_0-9]*")] Name(&'s str),
            #[token("if")] #[token("else")] #[token("continue")] Keyword,
            #[token("(")] #[token(")")] #[token("{")] #[token("}")] #[token(";")] #[token(",")] Mark,
            #[token("=")] #[token("==")] #[token("<")] #[token("<<")] #[token("<<=")] Operator,
            #[token("+")] #[token("+=")] #[token("-")] #[token("->")] #[token("*")] Arithmetic,
        }
    }
    let words = ["if", "(", "x1", "<<=", "iff", ")", "continue", ";", "a_long_name", "->", "e"];
    let mut page = Fenced::new();
    for (count, padding) in (0..70).flat_map(|count| (0..3).map(move |padding| (count, padding))) {
        let expected = Vec::from_iter(words.into_iter().cycle().take(count));
        page.at_either_edge((expected.join(" ") + &" ".repeat(padding)).as_bytes(), |source| {
            let source = str::from_utf8(source).unwrap();
            let tokens = Short::lexer(source).spanned().map(|(token, span)| {
                token.map(|token| if let Short::Name(name) = token { name } else { &source[span] })
            });
            assert_eq!(tokens.collect::<Result<Vec<_>, _>>(), Ok(expected.clone()));
        });
    }
}
