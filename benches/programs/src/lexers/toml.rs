//! TOML for a lossless syntax tree: white space is kept, tokens have no fields, and the rules for
//! keys, numbers and dates overlap.

use crate::library::{Lexer, Scanner, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};

lexer! {
    #[lexer(error = ())]
    #[lexer(subpattern digits = "[0-9](_?[0-9])*")]
    #[lexer(subpattern date = "[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    #[lexer(subpattern time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?")]
    pub enum Token {
        #[regex(r"[ \t]+")] Space,
        #[regex(r"(\r?\n)+")] LineEnd,
        #[regex(r"#[^\n\x00]*")] Comment,
        #[regex("[a-zA-Z0-9_-]+", priority = 1)] Key,
        #[regex("true|false", priority = 2)] Bool,
        #[regex("[+-]?(?&digits)|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+", priority = 4)] Integer,
        #[regex(r"[+-]?((?&digits)(\.(?&digits))?([eE][+-]?(?&digits))?|inf|nan)", priority = 3)]
        Float,
        #[regex("(?&date)([T ](?&time)(Z|[+-][0-9]{2}:[0-9]{2})?)?", priority = 5)] Date,
        #[regex("(?&time)")] Time,
        #[token("\"", |lexer| string(lexer, "\""))]
        #[token("\"\"\"", |lexer| string(lexer, "\"\"\""))]
        #[token("'", |lexer| string(lexer, "'"))]
        #[token("'''", |lexer| string(lexer, "'''"))]
        String,
        #[token(".")] Dot,
        #[token(",")] Comma,
        #[token("=")] Eq,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
    }
}

fn string(lexer: &mut Scanner<Token>, quote: &str) -> bool {
    let rest = lexer.remainder();
    let mut characters = rest.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' && quote.starts_with('"') {
            characters.next();
        } else if matches!(character, '"' | '\'') && rest[at..].starts_with(quote) {
            lexer.bump(at + quote.len());
            return true;
        }
    }
    false
}

#[inline(never)]
fn next(lexer: &mut Scanner<Token>) -> Option<Result<Token, ()>> {
    lexer.next()
}

pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    let mut lexer = Token::lexer(source);
    while let Some(token) = next(&mut lexer) {
        let span = lexer.span();
        recorder.record(&token, &span);
        match token {
            Ok(Token::Space) => caller.space(span),
            Ok(Token::LineEnd | Token::Comma) => caller.separator(span),
            Ok(Token::Comment | Token::String) => caller.text(lexer.slice(), span),
            Ok(Token::Key) => caller.name(lexer.slice(), span),
            Ok(Token::Bool) => caller.keyword(span),
            Ok(Token::Integer | Token::Float | Token::Date | Token::Time) => {
                caller.number(lexer.slice(), span);
            }
            Ok(Token::Dot | Token::Eq) => caller.operator(span),
            Ok(Token::OpenBracket | Token::OpenBrace) => caller.open(span),
            Ok(Token::CloseBracket | Token::CloseBrace) => caller.close(span),
            Err(()) => caller.error(span),
        }
    }
    recorder.finish(caller.checksum())
}
