//! C, with a token of 32 bytes that holds a `Cow`, line numbers in the extras, numbers parsed in
//! callbacks, and comments and strings scanned by callbacks that call `bump`.

use crate::library::{Lexer, Scanner, Skip, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};
use std::borrow::Cow;

#[derive(Default)]
pub struct Position {
    line: usize,
    line_start: usize,
}

lexer! {
    #[lexer(error = (), extras = Position)]
    #[lexer(skip r"[ \t\r\x0C]+")]
    #[lexer(skip r"//[^\n\x00]*")]
    pub enum Token<'s> {
        #[regex(r"\\?\n", line_end)]
        #[token("/*", comment)]
        Trivia,
        #[regex("[a-zA-Z_$][a-zA-Z0-9_$]*")]
        Name(&'s str),
        #[regex("[0-9]+[uUlL]*", |lexer| integer(lexer.slice(), 10))]
        #[regex("0[xX][0-9a-fA-F]+[uUlL]*", |lexer| integer(&lexer.slice()[2..], 16))]
        Integer(u64),
        #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?", float)]
        #[regex("[0-9]+[eE][+-]?[0-9]+[fFlL]?", float)]
        Real(f64),
        #[token("\"", |lexer| quoted(lexer, b'"'))]
        String(Cow<'s, str>),
        #[token("'", |lexer| quoted(lexer, b'\''))]
        Character(Cow<'s, str>),

        #[token("auto")] Auto,
        #[token("break")] Break,
        #[token("case")] Case,
        #[token("char")] Char,
        #[token("const")] Const,
        #[token("continue")] Continue,
        #[token("default")] Default,
        #[token("do")] Do,
        #[token("double")] Double,
        #[token("else")] Else,
        #[token("enum")] Enum,
        #[token("extern")] Extern,
        #[token("float")] Float,
        #[token("for")] For,
        #[token("goto")] Goto,
        #[token("if")] If,
        #[token("inline")] Inline,
        #[token("int")] Int,
        #[token("long")] Long,
        #[token("register")] Register,
        #[token("restrict")] Restrict,
        #[token("return")] Return,
        #[token("short")] Short,
        #[token("signed")] Signed,
        #[token("sizeof")] Sizeof,
        #[token("static")] Static,
        #[token("struct")] Struct,
        #[token("switch")] Switch,
        #[token("typedef")] Typedef,
        #[token("union")] Union,
        #[token("unsigned")] Unsigned,
        #[token("void")] Void,
        #[token("volatile")] Volatile,
        #[token("while")] While,

        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token(".")] Dot,
        #[token("->")] Arrow,
        #[token("++")] PlusPlus,
        #[token("--")] MinusMinus,
        #[token("&")] Amp,
        #[token("*")] Star,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("~")] Tilde,
        #[token("!")] Bang,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("<<")] Shl,
        #[token(">>")] Shr,
        #[token("<")] Lt,
        #[token(">")] Gt,
        #[token("<=")] Le,
        #[token(">=")] Ge,
        #[token("==")] EqEq,
        #[token("!=")] Ne,
        #[token("^")] Caret,
        #[token("|")] Pipe,
        #[token("&&")] AmpAmp,
        #[token("||")] PipePipe,
        #[token("?")] Question,
        #[token(":")] Colon,
        #[token(";")] Semicolon,
        #[token("...")] Ellipsis,
        #[token("=")] Eq,
        #[token("*=")] StarEq,
        #[token("/=")] SlashEq,
        #[token("%=")] PercentEq,
        #[token("+=")] PlusEq,
        #[token("-=")] MinusEq,
        #[token("<<=")] ShlEq,
        #[token(">>=")] ShrEq,
        #[token("&=")] AmpEq,
        #[token("^=")] CaretEq,
        #[token("|=")] PipeEq,
        #[token(",")] Comma,
        #[token("#")] Hash,
        #[token("##")] HashHash,
    }
}

#[cfg(target_pointer_width = "64")]
const _: () = assert!(size_of::<Token>() == 32);

fn line_end<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Skip {
    lexer.extras.line += 1;
    lexer.extras.line_start = lexer.span().end;
    Skip
}

fn comment<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Result<Skip, ()> {
    let (start, rest) = (lexer.span().end, lexer.remainder().as_bytes());
    for (at, pair) in rest.windows(2).enumerate() {
        match pair {
            b"*/" => {
                lexer.bump(at + 2);
                return Ok(Skip);
            }
            [b'\n', _] => {
                lexer.extras = Position { line: lexer.extras.line + 1, line_start: start + at + 1 };
            }
            _ => {}
        }
    }
    Err(())
}

fn integer(text: &str, radix: u32) -> Option<u64> {
    u64::from_str_radix(text.trim_end_matches(['u', 'U', 'l', 'L']), radix).ok()
}

fn float<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Option<f64> {
    lexer.slice().trim_end_matches(['f', 'F', 'l', 'L']).parse().ok()
}

/// The text up to the closing quote, which is copied only if it has an escape.
fn quoted<'s>(lexer: &mut Scanner<'s, Token<'s>>, quote: u8) -> Option<Cow<'s, str>> {
    let mut rest = lexer.remainder();
    let mut unescaped = String::new();
    loop {
        let at = rest.bytes().position(|it| it == quote || it == b'\\')?;
        let plain = &rest[..at];
        lexer.bump(at + 1);
        if rest.as_bytes()[at] == quote {
            return Some(if unescaped.is_empty() {
                plain.into()
            } else {
                (unescaped + plain).into()
            });
        }
        let escaped = lexer.remainder().chars().next()?;
        unescaped += plain;
        unescaped.push(match escaped {
            '0' => '\0',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            other => other,
        });
        lexer.bump(escaped.len_utf8());
        rest = lexer.remainder();
    }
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
            Ok(Token::Name(text)) => caller.name(text, span),
            Ok(Token::Integer(value)) => caller.value(value, span),
            Ok(Token::Real(value)) => caller.value(value.to_bits(), span),
            Ok(Token::String(text) | Token::Character(text)) => caller.text(&text, span),
            Ok(Token::If | Token::Else | Token::For | Token::Return) => caller.keyword(span),
            Ok(Token::Hash) => caller.space(lexer.extras.line_start..span.end),
            Ok(Token::OpenBrace | Token::OpenBracket | Token::OpenParen) => caller.open(span),
            Ok(Token::CloseBrace | Token::CloseBracket | Token::CloseParen) => caller.close(span),
            Ok(Token::Comma | Token::Semicolon) => caller.separator(span),
            Ok(_) => caller.operator(span),
            Err(()) => caller.error(span),
        }
    }
    recorder.finish(caller.checksum() ^ lexer.extras.line)
}
