// logos 0.16
// SQL, with keywords after the identifier, extras, and an error type of its own.

use logos::{Filter, Lexer, Logos, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
    At(usize),
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Default)]
struct Seen<'a> {
    line: usize,
    names: Vec<&'a str>,
}

#[derive(Debug, Logos)]
#[logos(extras = Seen<'s>, error(Fault, |lex| Fault::At(lex.extras.line)))]
#[logos(skip " +", skip("\n", new_line))]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
enum Token<'a> {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*", name)]
    Name((usize, &'a str)),
    #[regex("(?i:select)")]
    Select,
    #[regex("(?i)order +by")]
    OrderBy,
    #[token("from", ignore(case))]
    From,
    #[regex("[0-9a-f]{2}", priority = 3)]
    Byte,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u16),
    #[regex("[0-9][0-9][0-9]", priority = 1)]
    Hidden,
    #[regex("-+", |lex| lex.slice().len() == 1)]
    Minus,
    #[token(";", |lex| if lex.remainder().is_empty() { Filter::Skip } else { Filter::Emit(()) })]
    Semicolon,
}

fn new_line<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Skip {
    lex.extras.line += 1;
    Skip
}

fn name<'a>(lex: &mut Lexer<'a, Token<'a>>) -> (usize, &'a str) {
    let name = lex.slice();
    lex.extras.names.push(name);
    (lex.extras.names.len(), name)
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    crate::agreement::shown(Lexer::<Token>::with_extras(input, Seen::default()).spanned())
}

pub const PIECES: &[&str] = &[
    " ", " ", "\n", "SELECT", "select", "From", "order", "BY", "x", "a", "f", "1", "12", "99999", "-",
    "--", ";", "?",
];
