//! Rust, with a wrapper that calls `morph` to read the inside of each string with a second lexer.
//! Raw strings and nested comments are scanned by callbacks that call `bump`.

use crate::library::{Lexer, Scanner, Skip, Span, lexer};
use lexgen_bench_grammars::{Lexeme, Tally};
use lexgen_bench_uses::{Caller, Recorder};

lexer! {
    #[lexer(error = ())]
    #[lexer(skip r"[ \t\r\n]+")]
    pub enum Token<'s> {
        #[regex(r"//[^\n\x00]*")]
        Comment(&'s str),
        #[token("/*", block_comment)]
        BlockComment,
        #[regex("(r#)?([a-zA-Z][a-zA-Z0-9_]*|_[a-zA-Z0-9_]+)")]
        Name(&'s str),
        #[regex("'[a-zA-Z_][a-zA-Z0-9_]*", |lexer| &lexer.slice()[1..])]
        Lifetime(&'s str),
        #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?")]
        Number(&'s str),
        #[regex(r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F_{}]*)'")]
        Character(&'s str),
        #[regex("[bc]?r#*\"", raw_string)]
        RawString(&'s str),
        #[regex("[bc]?\"")]
        Quote,

        #[token("as")] As,
        #[token("async")] Async,
        #[token("await")] Await,
        #[token("break")] Break,
        #[token("const")] Const,
        #[token("continue")] Continue,
        #[token("crate")] Crate,
        #[token("dyn")] Dyn,
        #[token("else")] Else,
        #[token("enum")] Enum,
        #[token("extern")] Extern,
        #[token("false")] False,
        #[token("fn")] Fn,
        #[token("for")] For,
        #[token("if")] If,
        #[token("impl")] Impl,
        #[token("in")] In,
        #[token("let")] Let,
        #[token("loop")] Loop,
        #[token("match")] Match,
        #[token("mod")] Mod,
        #[token("move")] Move,
        #[token("mut")] Mut,
        #[token("pub")] Pub,
        #[token("ref")] Ref,
        #[token("return")] Return,
        #[token("self")] SelfValue,
        #[token("Self")] SelfType,
        #[token("static")] Static,
        #[token("struct")] Struct,
        #[token("super")] Super,
        #[token("trait")] Trait,
        #[token("true")] True,
        #[token("type")] Type,
        #[token("unsafe")] Unsafe,
        #[token("use")] Use,
        #[token("where")] Where,
        #[token("while")] While,
        #[token("_")] Underscore,

        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("^")] Caret,
        #[token("!")] Bang,
        #[token("&")] Amp,
        #[token("|")] Pipe,
        #[token("&&")] AmpAmp,
        #[token("||")] PipePipe,
        #[token("<<")] Shl,
        #[token(">>")] Shr,
        #[token("+=")] PlusEq,
        #[token("-=")] MinusEq,
        #[token("*=")] StarEq,
        #[token("/=")] SlashEq,
        #[token("%=")] PercentEq,
        #[token("^=")] CaretEq,
        #[token("&=")] AmpEq,
        #[token("|=")] PipeEq,
        #[token("<<=")] ShlEq,
        #[token(">>=")] ShrEq,
        #[token("=")] Eq,
        #[token("==")] EqEq,
        #[token("!=")] Ne,
        #[token(">")] Gt,
        #[token("<")] Lt,
        #[token(">=")] Ge,
        #[token("<=")] Le,
        #[token("@")] At,
        #[token(".")] Dot,
        #[token("..")] DotDot,
        #[token("...")] Ellipsis,
        #[token("..=")] DotDotEq,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token(":")] Colon,
        #[token("::")] ColonColon,
        #[token("->")] Arrow,
        #[token("=>")] FatArrow,
        #[token("#")] Hash,
        #[token("$")] Dollar,
        #[token("?")] Question,
        #[token("~")] Tilde,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
    }
}

lexer! {
    #[lexer(error = ())]
    #[lexer(skip r"\\\n[ \t\n]*")]
    pub enum Piece<'s> {
        #[regex(r#"[^"\\]+"#)]
        Text(&'s str),
        #[token(r"\n", |_| '\n')]
        #[token(r"\r", |_| '\r')]
        #[token(r"\t", |_| '\t')]
        #[token(r"\0", |_| '\0')]
        #[regex(r#"\\['"\\]"#, |lexer| lexer.slice().chars().nth(1))]
        #[regex(r"\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]+\}", code_point)]
        Escape(char),
        #[token("\"")]
        Quote,
    }
}

fn block_comment<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Result<Skip, ()> {
    let rest = lexer.remainder().as_bytes();
    let (mut at, mut depth) = (0, 1);
    while depth > 0 {
        (at, depth) = match rest.get(at..at + 2).ok_or(())? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    lexer.bump(at);
    Ok(Skip)
}

fn raw_string<'s>(lexer: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    let hashes = lexer.slice().trim_matches(|it| it != '#');
    let rest = lexer.remainder();
    let (len, _) = rest.match_indices('"').find(|(at, _)| rest[at + 1..].starts_with(hashes))?;
    lexer.bump(len + 1 + hashes.len());
    Some(&rest[..len])
}

fn code_point<'s>(lexer: &mut Scanner<'s, Piece<'s>>) -> Option<char> {
    let digits = lexer.slice()[2..].trim_matches(['{', '}']);
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

#[derive(Clone, Debug)]
enum Either<'s> {
    Code(Token<'s>),
    String(Piece<'s>),
}

enum Modal<'s> {
    Code(Scanner<'s, Token<'s>>),
    String(Scanner<'s, Piece<'s>>),
}

impl<'s> Iterator for Modal<'s> {
    type Item = (Result<Either<'s>, ()>, Span);

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Code(lexer) => {
                let (token, span) = (lexer.next()?, lexer.span());
                if matches!(token, Ok(Token::Quote)) {
                    *self = Self::String(lexer.clone().morph());
                }
                Some((token.map(Either::Code), span))
            }
            Self::String(lexer) => {
                let (piece, span) = (lexer.next()?, lexer.span());
                if matches!(piece, Ok(Piece::Quote)) {
                    *self = Self::Code(lexer.clone().morph());
                }
                Some((piece.map(Either::String), span))
            }
        }
    }
}

pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let (mut recorder, mut caller) = (Recorder::new(log), Caller::default());
    for (token, span) in Modal::Code(Token::lexer(source)) {
        recorder.record(&token, &span);
        match token {
            Ok(Either::Code(token)) => match token {
                Token::Name(text) | Token::Lifetime(text) => caller.name(text, span),
                Token::Number(text) | Token::Character(text) => caller.number(text, span),
                Token::Comment(text) | Token::RawString(text) => caller.text(text, span),
                Token::Fn | Token::If | Token::Impl | Token::Let | Token::Pub => {
                    caller.keyword(span)
                }
                Token::OpenBrace | Token::OpenBracket | Token::OpenParen => caller.open(span),
                Token::CloseBrace | Token::CloseBracket | Token::CloseParen => caller.close(span),
                Token::Comma | Token::Semicolon => caller.separator(span),
                _ => caller.operator(span),
            },
            Ok(Either::String(Piece::Text(text))) => caller.text(text, span),
            Ok(Either::String(Piece::Escape(value))) => caller.value(value.into(), span),
            Ok(Either::String(Piece::Quote)) => caller.separator(span),
            Err(()) => caller.error(span),
        }
    }
    recorder.finish(caller.checksum())
}
