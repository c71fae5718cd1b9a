//! JSON, with strings scanned by a callback that calls `bump`, numbers parsed in a callback, and
//! `Spanned` behind the call.

use crate::library::{Lexer, Scanner, Span, Spanned, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    BadEscape(usize),
    BadNumber,
    Unterminated,
}

lexer! {
    #[lexer(error = Error)]
    #[lexer(skip r"[ \t\r\n]+")]
    pub enum Token<'s> {
        #[token("true", |_| true)]
        #[token("false", |_| false)]
        Bool(bool),
        #[token("null")] Null,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(":")] Colon,
        #[token(",")] Comma,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", number)]
        Number(f64),
        #[token("\"", string)]
        String(&'s str),
    }
}

fn number<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Result<f64, Error> {
    lexer.slice().parse().map_err(|_| Error::BadNumber)
}

fn string<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Result<&'s str, Error> {
    let rest = lexer.remainder();
    let mut bytes = rest.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => {
                lexer.bump(at + 1);
                return Ok(&rest[..at]);
            }
            b'\\' if !bytes.next().is_some_and(|(_, it)| b"\"\\/bfnrtu".contains(&it)) => {
                return Err(Error::BadEscape(lexer.span().end + at));
            }
            _ => {}
        }
    }
    Err(Error::Unterminated)
}

#[inline(never)]
fn next<'s>(tokens: &mut Spanned<'s, Token<'s>>) -> Option<(Result<Token<'s>, Error>, Span)> {
    tokens.next()
}

pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    let mut tokens = Token::lexer(source).spanned();
    while let Some((token, span)) = next(&mut tokens) {
        recorder.record(&token, &span);
        match token {
            Ok(Token::Bool(value)) => caller.value(value.into(), span),
            Ok(Token::Null) => caller.keyword(span),
            Ok(Token::OpenBrace | Token::OpenBracket) => caller.open(span),
            Ok(Token::CloseBrace | Token::CloseBracket) => caller.close(span),
            Ok(Token::Colon) => caller.operator(span),
            Ok(Token::Comma) => caller.separator(span),
            Ok(Token::Number(value)) => caller.value(value.to_bits(), span),
            Ok(Token::String(text)) => caller.text(text, span),
            Err(_) => caller.error(span),
        }
    }
    recorder.finish(caller.checksum())
}
