//! JSON, by a parser that has no look-ahead and calls `next` wherever it needs a token.

use crate::library::{Lexer, Scanner, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};

lexer! {
    #[lexer(error = ())]
    #[lexer(skip r"[ \t\r\n]+")]
    pub enum Token<'s> {
        #[token("true")] True,
        #[token("false")] False,
        #[token("null")] Null,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(":")] Colon,
        #[token(",")] Comma,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number(&'s str),
        #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
        String(&'s str),
    }
}

/// Parses any number of values.
pub fn parse(source: &str, log: &mut [Lexeme]) -> Tally {
    let (recorder, nodes) = (Recorder::new(log), Caller::default());
    let mut parser = Parser { lexer: Token::lexer(source), recorder, nodes };
    while let Some(token) = parser.next() {
        if parser.value(token).is_none() {
            parser.recorder.record(&Err::<Token, _>(()), &parser.lexer.span());
            break;
        }
    }
    parser.recorder.finish(parser.nodes.checksum())
}

struct Parser<'s, 'l> {
    lexer: Scanner<'s, Token<'s>>,
    recorder: Recorder<'l>,
    nodes: Caller,
}

impl<'s> Parser<'s, '_> {
    fn value(&mut self, first: Token) -> Option<()> {
        let span = self.lexer.span();
        match first {
            Token::True | Token::False | Token::Null => self.nodes.keyword(span),
            Token::Number(text) => self.nodes.number(text, span),
            Token::String(text) => self.nodes.text(text, span),
            Token::OpenBracket => self.items(Token::CloseBracket, Self::value)?,
            Token::OpenBrace => self.items(Token::CloseBrace, Self::member)?,
            _ => return None,
        }
        Some(())
    }

    fn member(&mut self, first: Token) -> Option<()> {
        let Token::String(key) = first else { return None };
        self.nodes.name(key, self.lexer.span());
        let Token::Colon = self.next()? else { return None };
        let first = self.next()?;
        self.value(first)
    }

    fn items(&mut self, close: Token, item: impl Fn(&mut Self, Token) -> Option<()>) -> Option<()> {
        self.nodes.open(self.lexer.span());
        let mut token = self.next()?;
        if token != close {
            loop {
                item(self, token)?;
                match self.next()? {
                    Token::Comma => token = self.next()?,
                    other if other == close => break,
                    _ => return None,
                }
            }
        }
        self.nodes.close(self.lexer.span());
        Some(())
    }

    /// Always inlined, so that each caller has a call of the lexer's own `next`.
    #[inline(always)]
    fn next(&mut self) -> Option<Token<'s>> {
        let token = self.lexer.next()?;
        self.recorder.record(&token, &self.lexer.span());
        token.ok()
    }
}
