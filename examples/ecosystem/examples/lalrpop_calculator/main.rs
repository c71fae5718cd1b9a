//! A calculator whose LALRPOP grammar is fed by `triples`. Its argument is the program.

use std::collections::HashMap;
use std::fmt;
use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::{Lexer, LocatedError, Locator};

lalrpop_mod!(grammar);

#[derive(Lexer, Clone, Debug)]
#[lexer(skip r"\s+", error = Fault, display)]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexer(display = "name")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    #[lexer(display = "number")]
    Number(f64),
}

#[derive(Debug)]
enum Fault {
    Lexical(lexgen::Error),
    Syntax { found: String, expected: Vec<String> },
    UnknownName(String),
}

impl From<lexgen::Error> for Fault {
    fn from(error: lexgen::Error) -> Self {
        Self::Lexical(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexical(error) => error.fmt(f),
            Self::Syntax { found, expected } => {
                write!(f, "unexpected {found}, expected one of {}", expected.join(" "))
            }
            Self::UnknownName(name) => write!(f, "`{name}` has no value"),
        }
    }
}

fn evaluate(source: &str) -> Result<f64, LocatedError<Fault>> {
    let mut locator = Locator::new(source);
    let tokens = Token::lexer(source).triples();
    let result = grammar::ProgramParser::new().parse(&mut HashMap::new(), &mut locator, tokens);
    result.map_err(|error| {
        let (found, span, expected) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
                (token.to_string(), start..end, expected)
            }
            ParseError::UnrecognizedEof { location, expected } => {
                ("end of input".into(), location..location, expected)
            }
            ParseError::ExtraToken { token: (start, token, end) } => {
                (token.to_string(), start..end, vec!["end of input".into()])
            }
            ParseError::InvalidToken { .. } => unreachable!("only LALRPOP's own lexer gives this"),
        };
        locator.locate(Fault::Syntax { found, expected }, span)
    })
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("let r = 1.5; 2 * (r + 19.5)".into());
    match evaluate(&source) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn evaluates_with_precedence_and_names() {
    assert_eq!(evaluate("1 + 2 * 3 - 8 / -4").unwrap(), 9.0);
    assert_eq!(
        evaluate("let größe = 1.5;\nlet letter = größe * 2;\n(letter + 1) * 2").unwrap(),
        8.0
    );
}

#[test]
fn every_kind_of_error_has_its_position() {
    let message = |source| evaluate(source).unwrap_err().to_string();
    assert_eq!(message("1 +\r\n 2 € 3"), "2:4: unexpected character '€'");
    assert_eq!(message("let 1"), "1:5: unexpected number, expected one of name");
    assert_eq!(message("let x"), r#"1:6: unexpected end of input, expected one of "=""#);
    assert_eq!(message("let é = 1; é + y"), "1:16: `y` has no value");
}
