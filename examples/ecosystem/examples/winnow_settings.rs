//! A list of settings, parsed by winnow from a token list. Its argument is the text.

use std::error::Error;
use std::process::ExitCode;

use lexgen::{Lexer, Locator};
use winnow::combinator::{alt, cut_err, delimited, repeat_till, separated, seq};
use winnow::error::{ContextError, ErrMode, StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"#[^\r\n]*", display)]
enum Token<'s> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[regex("[a-z_][a-z0-9_]*")]
    #[lexer(display = "a name")]
    Name(&'s str),
    #[regex("-?[0-9]+")]
    #[lexer(display = "a number")]
    Int(i64),
    #[regex(r#""(?<text>[^"]*)""#, capture(text))]
    #[lexer(display = "a string")]
    Text(&'s str),
    #[lexer(eof, display = "the end")]
    End,
}

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Int(i64),
    Text(&'s str),
    List(Vec<Value<'s>>),
}

type Setting<'s> = (&'s str, Value<'s>);
type Tokens<'t, 's> = TokenSlice<'t, Result<Token<'s>, lexgen::Error>>;

fn token<'t, 's: 't>(wanted: Token<'s>) -> impl Parser<Tokens<'t, 's>, (), ErrMode<ContextError>> {
    any.verify(move |token: &&Result<Token, _>| **token == Ok(wanted)).void()
}

fn expected(what: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(what))
}

fn name<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<&'s str> {
    any.verify_map(|&token| if let Ok(Token::Name(name)) = token { Some(name) } else { None })
        .context(expected("a name"))
        .parse_next(input)
}

fn scalar<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Value<'s>> {
    any.verify_map(|&token| match token {
        Ok(Token::Int(value)) => Some(Value::Int(value)),
        Ok(Token::Text(text)) => Some(Value::Text(text)),
        _ => None,
    })
    .context(expected("a value"))
    .parse_next(input)
}

fn settings<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Vec<Setting<'s>>> {
    let close = cut_err(token(Token::Close).context(expected("]")));
    let list = delimited(token(Token::Open), separated(0.., scalar, token(Token::Comma)), close);
    let mut equals = token(Token::Equals).context(expected("="));
    let mut value = alt((list.map(Value::List), scalar));
    let setting = seq!(name, _: equals, value);
    repeat_till(0.., setting, token(Token::End)).map(|(all, ())| all).parse_next(input)
}

fn parse(source: &str) -> Result<Vec<Setting<'_>>, Box<dyn Error + Send + Sync>> {
    let list = Token::lexer(source).tokenize();
    settings.parse(TokenSlice::new(list.tokens())).map_err(|error| {
        // `End` is a token, so there is always one to blame.
        let (mut locator, span) = (Locator::new(source), list.span(error.offset()));
        match list.tokens()[error.offset()] {
            Ok(found) => locator.locate(format!("{}, found {found}", error.inner()), span).into(),
            Err(lexical) => locator.locate(lexical, span).into(),
        }
    })
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(r#"host = "alpha" ports = [80, 443]"#.into());
    let printed = parse(&source).map(|settings| println!("{settings:?}"));
    printed
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[test]
fn parses_settings() {
    let list = Value::List(vec![Value::Int(-1), Value::Text("b")]);
    let parsed = parse("a = 7 # seven\nlist = [-1, \"b\"] none = []").unwrap();
    assert_eq!(parsed, [("a", Value::Int(7)), ("list", list), ("none", Value::List(vec![]))]);
    assert_eq!(parse("").unwrap(), []);
}

#[test]
fn the_lexer_and_the_parser_report_alike() {
    let message = |source| parse(source).unwrap_err().to_string();
    assert_eq!(message("a = \"open"), "1:5: input ends inside a token");
    assert_eq!(message("a = 9223372036854775808"), "1:5: invalid value '9223372036854775808'");
    assert_eq!(message("a = 1\nb 2"), "2:3: expected =, found a number");
    assert_eq!(message("a = [1\n"), "2:1: expected ], found the end");
    assert_eq!(message("a ="), "1:4: expected a value, found the end");
    assert_eq!(message("a = 1 2"), "1:7: expected a name, found a number");
}
