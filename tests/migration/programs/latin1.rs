// logos 0.13 0.14 0.15
// Settings in Latin-1. A repeated negated class takes bytes that are not UTF-8.

use logos::Logos;

#[derive(Logos, Debug)]
enum Token<'s> {
    #[token(b"=")]
    Equals,
    #[regex("![^\n]*")]
    Comment(&'s [u8]),
    #[regex("<[^>]*>")]
    Value(&'s [u8]),
    #[regex("[a-zé]+")]
    Key,
}

pub fn tokens(input: &[u8]) -> Vec<crate::agreement::Token> {
    crate::agreement::shown(Token::lexer(input).spanned())
}

pub const PIECES: &[&[u8]] = &[b"=", b"!", b"\n", b"<", b">", b"k", b"\xE9", b"\xC3\xA9", b"\xFF"];
