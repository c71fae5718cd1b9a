//! The statements and expressions of C, by a parser that keeps the current token in a field.
//!
//! It has no table of types, so it tells a declaration or a cast from an expression by looking ahead
//! on a clone of the lexer. It accepts more than C does, as it must where macros are not expanded.

mod token;

use crate::library::{Lexer, Scanner};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};
use std::mem::discriminant;
use token::{ASSIGNMENT, Token, Token::*};

/// Parses any number of statements, such as the bodies of functions.
pub fn parse(source: &str, log: &mut [Lexeme]) -> Tally {
    let (recorder, nodes) = (Recorder::new(log), Caller::default());
    let mut parser = Parser { lexer: Token::lexer(source), token: End, recorder, nodes };
    parser.advance();
    while !parser.at(End) {
        if parser.statement().is_none() {
            parser.recorder.record(&Err::<Token, _>(()), &parser.lexer.span());
            break;
        }
    }
    parser.recorder.finish(parser.nodes.checksum())
}

struct Parser<'s, 'l> {
    lexer: Scanner<'s, Token<'s>>,
    token: Token<'s>,
    recorder: Recorder<'l>,
    nodes: Caller,
}

impl<'s> Parser<'s, '_> {
    fn statement(&mut self) -> Option<()> {
        self.nodes.separator(self.lexer.span());
        match self.token {
            OpenBrace => return self.block(),
            If => {
                self.condition()?;
                self.statement()?;
                return if self.eat(Else) { self.statement() } else { Some(()) };
            }
            While | Switch => {
                self.condition()?;
                return self.statement();
            }
            For => {
                self.advance();
                self.expect(OpenParen)?;
                self.statement()?;
                self.expression_until(Semicolon)?;
                self.expression_until(CloseParen)?;
                return self.statement();
            }
            Case | Default => {
                self.advance();
                return self.expression_until(Colon);
            }
            Do => {
                self.advance();
                self.statement()?;
                self.at(While).then_some(())?;
                self.condition()?;
            }
            Return | Goto | Break | Continue => self.advance(),
            Specifier | Struct => self.declaration()?,
            Name(_) => match self.lexer.clone().next() {
                Some(Ok(Colon)) => return self.expression_until(Colon),
                Some(Ok(Name(_) | Specifier | Star)) => self.declaration()?,
                _ => {
                    self.expression(0)?;
                    // A macro can stand for the head of a loop, or end in its own semicolon.
                    self.eat(Semicolon);
                    return Some(());
                }
            },
            _ => {}
        }
        self.expression_until(Semicolon)
    }

    fn block(&mut self) -> Option<()> {
        self.nodes.open(self.lexer.span());
        self.advance();
        while !self.eat(CloseBrace) {
            self.statement()?;
        }
        self.nodes.close(self.lexer.span());
        Some(())
    }

    /// A keyword, and an expression in parentheses.
    fn condition(&mut self) -> Option<()> {
        self.nodes.keyword(self.lexer.span());
        self.advance();
        self.expect(OpenParen)?;
        self.expression_until(CloseParen)
    }

    fn declaration(&mut self) -> Option<()> {
        loop {
            self.typed_name()?;
            if self.eat(Eq) {
                self.expression(ASSIGNMENT)?;
            }
            if !self.eat(Comma) {
                return Some(());
            }
        }
    }

    /// Specifiers and a declarator, either of which can be empty.
    fn typed_name(&mut self) -> Option<()> {
        loop {
            match self.token {
                Name(text) => {
                    self.nodes.name(text, self.lexer.span());
                    self.advance();
                }
                Specifier | Struct | Star => self.advance(),
                OpenBrace => self.block()?,
                OpenBracket => {
                    self.advance();
                    self.expression_until(CloseBracket)?;
                }
                OpenParen => self.list(CloseParen, Self::typed_name)?,
                _ => return Some(()),
            }
        }
    }

    /// An optional expression, and the token that ends it.
    fn expression_until(&mut self, end: Token) -> Option<()> {
        if !self.at(end.clone()) {
            self.expression(0)?;
        }
        self.expect(end)
    }

    fn expression(&mut self, lowest: u8) -> Option<()> {
        self.unary()?;
        while let Some(precedence) = self.token.precedence().filter(|&it| it >= lowest) {
            let (span, conditional) = (self.lexer.span(), self.at(Question));
            self.advance();
            if conditional {
                self.expression_until(Colon)?;
            }
            let groups_left = !conditional && precedence != ASSIGNMENT;
            self.expression(precedence + u8::from(groups_left))?;
            self.nodes.operator(span);
        }
        Some(())
    }

    fn unary(&mut self) -> Option<()> {
        let span = self.lexer.span();
        match self.token {
            Name(text) => {
                self.nodes.name(text, span);
                self.advance();
            }
            Number(text) => {
                self.nodes.number(text, span);
                self.advance();
            }
            String(_) => {}
            Amp | Not | Sign | Sizeof | Star | Step => {
                self.nodes.operator(span);
                self.advance();
                return self.unary();
            }
            OpenBrace => return self.list(CloseBrace, Self::argument),
            OpenParen => {
                while self.at(OpenParen) {
                    self.list(CloseParen, Self::argument)?;
                }
                // Only a cast is followed by one of these.
                if matches!(self.token, Name(_) | Number(_) | Not | Sizeof) {
                    return self.unary();
                }
            }
            _ => return None,
        }
        self.suffixes()
    }

    fn suffixes(&mut self) -> Option<()> {
        loop {
            match self.token {
                OpenParen => self.list(CloseParen, Self::argument)?,
                OpenBracket => {
                    self.advance();
                    self.expression_until(CloseBracket)?;
                }
                Member => {
                    self.advance();
                    let Name(text) = self.token else { return None };
                    self.nodes.name(text, self.lexer.span());
                    self.advance();
                }
                // Strings are joined, with macros that stand for strings among them.
                String(text) => {
                    self.nodes.text(text, self.lexer.span());
                    self.advance();
                    while self.eat(Name("")) {}
                }
                Step => self.advance(),
                _ => return Some(()),
            }
        }
    }

    /// An expression, or a type in a cast or a macro's arguments.
    fn argument(&mut self) -> Option<()> {
        let is_type = match self.token {
            Specifier | Struct => true,
            Name(_) => self.is_type_name(),
            _ => false,
        };
        if is_type { self.typed_name() } else { self.expression(ASSIGNMENT) }
    }

    /// Whether the current name is followed by what only a type can be.
    fn is_type_name(&self) -> bool {
        // Most names can be ruled out with no scan.
        if !self.lexer.remainder().starts_with(['*', ' ']) {
            return false;
        }
        let mut ahead = self.lexer.clone().flatten();
        match ahead.next() {
            Some(Star) => matches!(ahead.find(|it| *it != Star), Some(CloseParen | Specifier)),
            next => matches!(next, Some(Specifier)),
        }
    }

    /// An opening bracket, items between commas, and `close`.
    fn list(&mut self, close: Token, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        self.nodes.open(self.lexer.span());
        self.advance();
        while !self.at(close.clone()) {
            item(self)?;
            if !self.eat(Comma) {
                break;
            }
        }
        self.nodes.close(self.lexer.span());
        self.expect(close)
    }

    fn expect(&mut self, kind: Token) -> Option<()> {
        self.eat(kind).then_some(())
    }

    fn eat(&mut self, kind: Token) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    fn at(&self, kind: Token) -> bool {
        discriminant(&self.token) == discriminant(&kind)
    }

    fn advance(&mut self) {
        self.token = match self.lexer.next() {
            Some(token) => {
                self.recorder.record(&token, &self.lexer.span());
                token.unwrap_or(End)
            }
            None => End,
        };
    }
}
