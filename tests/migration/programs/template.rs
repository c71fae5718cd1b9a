// logos 0.16
// Two lexers over bytes that morph into each other, one of them in a module of its own.

use logos::*;

#[derive(Logos, Debug)]
#[logos(utf8 = false, extras = u32)]
enum Outer<'s> {
    #[regex(b"[^{]+|\\{")]
    Text(&'s [u8]),
    #[regex(b"\\{[{%]", |lex| lex.extras += 1)]
    Open,
}

mod inner {
    #[cfg_attr(all(), derive(logos::Logos), logos(utf8 = false, extras = u32, skip " "))]
    #[derive(Debug, PartialEq)]
    pub enum Inner {
        #[regex("[a-z]+", |lex| lex.extras)]
        Name(u32),
        #[regex("if|end(if)?")]
        Keyword,
        #[regex(b"[\x80-\xFF]+")]
        Wide,
        #[regex("[!-/{-~]+")]
        Symbols,
        #[regex("[}%]\\}")]
        Close,
    }
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    let mut tokens = Vec::new();
    let mut outer: Lexer<Outer> = Outer::lexer(input.as_bytes());
    while let Some(token) = outer.next() {
        let opens = matches!(token, Ok(Outer::Open));
        tokens.extend(crate::agreement::shown([(token, outer.span())]));
        if opens {
            let mut inner = outer.morph::<inner::Inner>();
            while let Some(token) = inner.next().filter(|it| *it != Ok(inner::Inner::Close)) {
                tokens.extend(crate::agreement::shown([(token, inner.span())]));
            }
            outer = inner.morph();
        }
    }
    tokens
}

pub const PIECES: &[&str] = &[" ", " ", "{{", "{%", "}}", "%}", "{", "if", "end", "x", "é", "+", "1"];
