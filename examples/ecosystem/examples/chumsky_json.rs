//! A JSON parser in chumsky, which goes on after errors. Its argument is the text.

use std::process::ExitCode;

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::{Lexer, Locator, Span};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", display)]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[regex("true|false")]
    #[lexer(display = "boolean")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(display = "number")]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    #[lexer(display = "string")]
    String(&'s str),
    #[lexer(unmatched, display = "invalid text")]
    Invalid,
}

/// Strings keep their quotes and escapes.
#[derive(Clone, Debug, PartialEq)]
enum Json<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'s str),
    Array(Vec<Json<'s>>),
    Object(Vec<(&'s str, Json<'s>)>),
    Broken,
}

fn json<'t, 's: 't, I>() -> impl Parser<'t, I, Json<'s>, extra::Err<Rich<'t, Token<'s>, Span>>>
where
    I: ValueInput<'t, Token = Token<'s>, Span = Span>,
{
    recursive(|value| {
        let scalar = select! {
            Token::Null => Json::Null,
            Token::Bool(value) => Json::Bool(value),
            Token::Number(value) => Json::Number(value),
            Token::String(text) => Json::String(text),
        };
        let key = select! { Token::String(text) => text }.labelled("key");
        let array = (value.clone().separated_by(just(Token::Comma)).collect())
            .delimited_by(just(Token::OpenBracket), just(Token::CloseBracket));
        let object = (key.then_ignore(just(Token::Colon)).then(value))
            .separated_by(just(Token::Comma))
            .collect()
            .delimited_by(just(Token::OpenBrace), just(Token::CloseBrace));
        choice((scalar, array.map(Json::Array), object.map(Json::Object)))
            .labelled("value")
            .recover_with(via_parser(just(Token::Invalid).to(Json::Broken)))
    })
}

/// As much of the value as could be read, and the errors.
fn parse(source: &str) -> (Option<Json<'_>>, Vec<String>) {
    let tokens: Vec<(Token, Span)> = Token::lexer(source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Invalid), span))
        .collect();
    let input = tokens.split_token_span(source.len()..source.len());
    let (value, errors) = json().parse(input).into_output_errors();

    let mut locator = Locator::new(source);
    let located = errors.iter().map(|error| locator.locate(error.reason(), error.span().clone()));
    (value, located.map(|error| error.to_string()).collect())
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(r#"{"sizes": [1, 2.5e3], "ok": true}"#.into());
    let (value, errors) = parse(&source);
    value.inspect(|value| println!("{value:?}"));
    errors.iter().for_each(|error| eprintln!("{error}"));
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[test]
fn parses_nested_values() {
    let items = vec![Json::Number(-150.0), Json::Bool(false), Json::Null, Json::String(r#""\"""#)];
    let object = Json::Object(vec![(r#""a""#, Json::Array(items))]);
    assert_eq!(parse(r#"{"a": [-1.5e2, false, null, "\""]}"#), (Some(object), vec![]));
}

#[test]
fn goes_on_after_text_that_no_rule_matches() {
    let (value, errors) = parse("[€, 1,\n tru]");
    assert_eq!(value, Some(Json::Array(vec![Json::Broken, Json::Number(1.0), Json::Broken])));
    let expected = ["1:2", "2:2"].map(|at| format!("{at}: found 'invalid text' expected value"));
    assert_eq!(errors, expected);
}

#[test]
fn errors_name_tokens_by_their_display() {
    assert_eq!(parse(r#"{"a" 1}"#).1, ["1:6: found 'number' expected ':'"]);
    assert_eq!(parse("[1,\n").1, ["2:1: found end of input expected value"]);
}
