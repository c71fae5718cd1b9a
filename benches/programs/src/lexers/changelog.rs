//! Change logs, as a highlighter of logs reads them. The rules for words, paths, numbers, versions,
//! dates and times overlap, so the scanner often reads past a match and goes back to it.

use crate::library::{Lexer, Scanner, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};

lexer! {
    #[lexer(error = (), extras = usize)]
    #[lexer(skip r"[ \t\r\x0C]+")]
    #[lexer(subpattern word = "[a-zA-Z0-9_]+")]
    pub enum Token<'s> {
        #[token("\n", |lexer| lexer.extras += 1)]
        LineEnd,
        #[regex("(?&word)(['-](?&word))*", priority = 2)]
        Word(&'s str),
        #[regex("(?&word)([./](?&word))+", priority = 2)]
        Path(&'s str),
        #[regex(r"[0-9]{1,18}", |lexer| lexer.slice().parse::<u64>().ok(), priority = 3)]
        Number(u64),
        #[regex(r"[0-9]+(\.[0-9]+)+((a|b|rc)[0-9]+)?", priority = 3)]
        Version(&'s str),
        #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}", |lexer| fields(lexer.slice(), '-'), priority = 3)]
        Date(u32),
        #[regex("[0-9]{2}:[0-9]{2}(:[0-9]{2})?", |lexer| fields(lexer.slice(), ':'))]
        Time(u32),
        #[regex("(#|bpo-|gh-)[0-9]+", priority = 3)]
        Ticket(&'s str),
        #[regex(r"https?://[^ \t\r\n)>]+")]
        Link(&'s str),
        #[regex(r"[(\[{]", priority = 2)]
        Open,
        #[regex(r"[)\]}]", priority = 2)]
        Close,
        #[regex(r"[^a-zA-Z0-9_ \t\r\n\x0C]", |lexer| lexer.slice().chars().next(), priority = 1)]
        Other(char),
    }
}

/// The fields of a date or a time, as the digits of one number in base 100.
fn fields(text: &str, separator: char) -> Option<u32> {
    text.split(separator).try_fold(0, |sum, field| Some(100 * sum + field.parse::<u32>().ok()?))
}

#[inline(never)]
fn next<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Option<Result<Token<'s>, ()>> {
    lexer.next()
}

pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    let mut lexer = Token::lexer(source);
    while let Some(token) = next(&mut lexer) {
        let span = lexer.span();
        recorder.record(&token, &span);
        match token {
            Ok(Token::LineEnd) => caller.separator(span),
            Ok(Token::Word(text)) => caller.name(text, span),
            Ok(Token::Path(text) | Token::Link(text)) => caller.text(text, span),
            Ok(Token::Version(text) | Token::Ticket(text)) => caller.number(text, span),
            Ok(Token::Number(value)) => caller.value(value, span),
            Ok(Token::Date(value) | Token::Time(value)) => caller.value(value.into(), span),
            Ok(Token::Open) => caller.open(span),
            Ok(Token::Close) => caller.close(span),
            Ok(Token::Other(_)) => caller.operator(span),
            Err(()) => caller.error(span),
        }
    }
    recorder.finish(caller.checksum() ^ lexer.extras)
}
