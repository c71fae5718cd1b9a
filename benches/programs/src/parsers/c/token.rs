//! C's tokens, with one variant for those that the parser treats alike.

use crate::library::lexer;

lexer! {
    #[lexer(error = ())]
    #[lexer(skip r"[ \t\r\n]+")]
    #[lexer(skip r"//[^\n\x00]*")]
    #[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    pub enum Token<'s> {
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
        Name(&'s str),
        #[regex(r"[0-9][0-9a-zA-Z]*(\.[0-9]*)?([eE][+-]?[0-9]+)?")]
        #[regex(r"'([^'\\\n]|\\.)+'")]
        Number(&'s str),
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#)]
        String(&'s str),

        #[token("char")] #[token("double")] #[token("float")] #[token("int")] #[token("long")]
        #[token("short")] #[token("signed")] #[token("unsigned")] #[token("void")]
        #[token("const")] #[token("extern")] #[token("register")] #[token("static")]
        #[token("typedef")] #[token("volatile")]
        Specifier,
        #[token("struct")] #[token("union")] Struct,
        #[token("break")] Break,
        #[token("case")] Case,
        #[token("continue")] Continue,
        #[token("default")] Default,
        #[token("do")] Do,
        #[token("else")] Else,
        #[token("for")] For,
        #[token("goto")] Goto,
        #[token("if")] If,
        #[token("return")] Return,
        #[token("sizeof")] Sizeof,
        #[token("switch")] Switch,
        #[token("while")] While,

        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token(":")] Colon,
        #[token("?")] Question,
        #[token(".")] #[token("->")] Member,
        #[token("++")] #[token("--")] Step,
        #[token("!")] #[token("~")] Not,
        #[token("*")] Star,
        #[token("/")] #[token("%")] Divide,
        #[token("+")] #[token("-")] Sign,
        #[token("<<")] #[token(">>")] Shift,
        #[token("<")] #[token(">")] #[token("<=")] #[token(">=")] Order,
        #[token("==")] #[token("!=")] Equality,
        #[token("&")] Amp,
        #[token("^")] Caret,
        #[token("|")] Pipe,
        #[token("&&")] AmpAmp,
        #[token("||")] PipePipe,
        #[token("=")] Eq,
        #[token("*=")] #[token("/=")] #[token("%=")] #[token("+=")] #[token("-=")]
        #[token("<<=")] #[token(">>=")] #[token("&=")] #[token("^=")] #[token("|=")]
        Update,

        End,
    }
}

impl Token<'_> {
    /// How tightly a binary operator binds, from 1 for the comma.
    pub fn precedence(&self) -> Option<u8> {
        Some(match self {
            Self::Comma => 1,
            Self::Eq | Self::Update => ASSIGNMENT,
            Self::Question => 3,
            Self::PipePipe => 4,
            Self::AmpAmp => 5,
            Self::Pipe => 6,
            Self::Caret => 7,
            Self::Amp => 8,
            Self::Equality => 9,
            Self::Order => 10,
            Self::Shift => 11,
            Self::Sign => 12,
            Self::Star | Self::Divide => 13,
            _ => return None,
        })
    }
}

pub const ASSIGNMENT: u8 = 2;
