//! Compares the lexer with CPython's `tokenize`, through `reference.py`.
//!
//! ```sh
//! LEXGEN_PYTHON=python3.11 cargo test --example python -- --ignored --nocapture
//! ```
//!
//! To record the sample anew, run `python3.11 reference.py sample.py | tail -n 1 > sample.tokens`.

use std::process::{Command, Stdio};

use lexgen::{Error, Lexer};

use crate::token::Token::{self, *};

/// The name that `tokenize` has for a token.
fn kind(token: Result<Token, Error>) -> &'static str {
    match token {
        Ok(Newline) => "NEWLINE",
        Ok(Indent) => "INDENT",
        Ok(Dedent) => "DEDENT",
        Ok(End) => "ENDMARKER",
        Ok(Comment(_)) => "COMMENT",
        Ok(Open(_) | Close(_) | Operator(_)) => "OP",
        Ok(Keyword(_) | Name(_)) => "NAME",
        Ok(Integer(_) | Float(_) | Imaginary(_)) => "NUMBER",
        Ok(String(_)) => "STRING",
        Err(_) => "ERRORTOKEN",
    }
}

/// Panics unless `source` has the `expected` tokens, and returns how many they are.
fn assert_agrees(path: &str, source: &str, expected: &str) -> usize {
    let (mut expected, mut count) = (expected.trim_end().split(','), 0);
    for (token, span) in Token::lexer(source).spanned() {
        let found = format!("{} {} {}", kind(token), span.start, span.end);
        assert_eq!(Some(&*found), expected.next(), "in {path}, at {:?}", &source[span]);
        count += 1;
    }
    assert_eq!(expected.next(), None, "at the end of {path}");
    count
}

#[test]
fn the_sample() {
    assert_agrees("sample.py", include_str!("sample.py"), include_str!("sample.tokens"));
}

#[test]
#[ignore = "needs Python 3.11 or older, named by LEXGEN_PYTHON"]
fn the_standard_library() {
    let python = std::env::var("LEXGEN_PYTHON").expect("LEXGEN_PYTHON names the interpreter");
    let mut command = Command::new(python);
    let command = command.args(["-c", include_str!("reference.py")]).stderr(Stdio::inherit());
    let output = command.output().unwrap();
    assert!(output.status.success());
    let (mut rest, mut files, mut tokens) = (str::from_utf8(&output.stdout).unwrap(), 0, 0);
    while let Some((header, after)) = rest.split_once('\n') {
        let (length, path) = header.split_once(' ').unwrap();
        let (source, after) = after.split_at(length.parse().unwrap());
        let expected;
        (expected, rest) = after.split_once('\n').unwrap();
        (files, tokens) = (files + 1, tokens + assert_agrees(path, source, expected));
    }
    assert!(files > 0, "the interpreter has no library");
    println!("{tokens} tokens in {files} files agree");
}

#[test]
fn a_long_string_that_is_never_closed_is_one_error() {
    let tokens: Vec<_> = Token::lexer("'''a\nb").spanned().collect();
    assert_eq!(tokens, [(Err(Error::UnexpectedEnd), 0..6), (Ok(Newline), 6..6), (Ok(End), 6..6)]);
}
