// logos 0.16
// A scripting language whose own `Lexer` wraps logos's, and that relies on `()` as the error.

use logos::{Logos, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(subpattern digits = "[0-9][0-9_]*")]
enum Token<'src> {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'src str),
    #[regex("true|false", |lex| lex.slice() == "true")]
    Bool(bool),
    #[regex("//[^\n]*", logos::skip, allow_greedy = true)]
    Comment,
    #[regex("///[^\n]*", |lex| lex.slice()[3..].trim(), allow_greedy = true)]
    Doc(&'src str),
    #[regex("(?&digits)", |lex| lex.slice().replace('_', "").parse().map_err(|_| ()))]
    Int(u8),
    #[regex(r"(?&digits)\.(?&digits)([eE][+-]?(?&digits))?", |lex| lex.slice().parse().ok())]
    Float(f64),
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text(&'src str),
    #[token("/*", block_comment)]
    BlockComment,
    #[token("let")]
    #[token("var")]
    Let,
    #[token("..")]
    Range,
    #[regex("[-+*/=<>!.]=?", priority = 1)]
    Operator(&'src str),
    #[token("=")]
    Assign,
}

fn block_comment<'s>(lex: &mut logos::Lexer<'s, Token<'s>>) -> logos::FilterResult<(), ()> {
    match lex.remainder().find("*/") {
        Some(end) => {
            lex.bump(end + 2);
            logos::FilterResult::Skip
        }
        None => logos::FilterResult::Error(()),
    }
}

struct Lexer<'s>(SpannedIter<'s, Token<'s>>);

impl<'s> Iterator for Lexer<'s> {
    type Item = (Result<Token<'s>, ()>, logos::Span);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    crate::agreement::shown(Lexer(Token::lexer(input).spanned()))
}

pub const PIECES: &[&str] = &[
    " ", "\n", "let", "var", "x", "true", "false", "//", "///", "/*", "*/", "1", "300", "_", ".", "..",
    "e", "-", "=", "<", "\"", "\\", "@", "é",
];
