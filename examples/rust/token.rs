//! Rust's tokens, as of edition 2024, with no callback.
//!
//! Left to the parser are what a literal's escapes and suffix mean, and whether a block comment is
//! documentation. The suffix of a raw string, which only a macro can accept, is a name of its own.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip r"\p{Pattern_White_Space}+")]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(subpattern character = r"'([^'\\\n]|\\.[^'\n]*)'(?&name)?")]
#[lexer(subpattern string = r#""([^"\\]|\\(?s:.))*"(?&name)?"#)]
pub enum Token {
    #[regex(r"\A#![^\r\n]*")]
    Shebang,

    // A doc comment is also a comment, so it is written first.
    #[regex("///([^/\n].*)?")]
    OuterDoc,
    #[regex("//!.*")]
    InnerDoc,
    #[regex("//.*")]
    Comment,
    #[nested("/*", "*/")]
    BlockComment,

    #[regex("(r#)?(?&name)")]
    Name,
    // `'a'` is longer than `'a`, so it is a character.
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.` is a number, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    // The `x1F` of `0x1F` matches as a suffix does.
    #[regex("(?&digits)(?&name)?")]
    Int,
    #[regex("(?&character)")]
    Char,
    #[regex("b(?&character)")]
    Byte,
    #[regex("(?&string)")]
    #[regex("r(?<hashes>#*)\"", until = "\"{hashes}")]
    Str,
    #[regex("b(?&string)")]
    #[regex("br(?<hashes>#*)\"", until = "\"{hashes}")]
    ByteStr,
    #[regex("c(?&string)")]
    #[regex("cr(?<hashes>#*)\"", until = "\"{hashes}")]
    CStr,

    #[token("as")]       As,
    #[token("async")]    Async,
    #[token("await")]    Await,
    #[token("break")]    Break,
    #[token("const")]    Const,
    #[token("continue")] Continue,
    #[token("crate")]    Crate,
    #[token("dyn")]      Dyn,
    #[token("else")]     Else,
    #[token("enum")]     Enum,
    #[token("extern")]   Extern,
    #[token("false")]    False,
    #[token("fn")]       Fn,
    #[token("for")]      For,
    #[token("if")]       If,
    #[token("impl")]     Impl,
    #[token("in")]       In,
    #[token("let")]      Let,
    #[token("loop")]     Loop,
    #[token("match")]    Match,
    #[token("mod")]      Mod,
    #[token("move")]     Move,
    #[token("mut")]      Mut,
    #[token("pub")]      Pub,
    #[token("ref")]      Ref,
    #[token("return")]   Return,
    #[token("self")]     SelfValue,
    #[token("Self")]     SelfType,
    #[token("static")]   Static,
    #[token("struct")]   Struct,
    #[token("super")]    Super,
    #[token("trait")]    Trait,
    #[token("true")]     True,
    #[token("type")]     Type,
    #[token("unsafe")]   Unsafe,
    #[token("use")]      Use,
    #[token("where")]    Where,
    #[token("while")]    While,
    #[token("_")]        Underscore,

    #[token("abstract")] #[token("become")] #[token("box")] #[token("do")] #[token("final")]
    #[token("gen")] #[token("macro")] #[token("override")] #[token("priv")] #[token("try")]
    #[token("typeof")] #[token("unsized")] #[token("virtual")] #[token("yield")]
    Reserved,

    #[token("(")]        OpenParen,
    #[token(")")]        CloseParen,
    #[token("[")]        OpenBracket,
    #[token("]")]        CloseBracket,
    #[token("{")]        OpenBrace,
    #[token("}")]        CloseBrace,
    #[token("+")]        Plus,
    #[token("-")]        Minus,
    #[token("*")]        Star,
    #[token("/")]        Slash,
    #[token("%")]        Percent,
    #[token("^")]        Caret,
    #[token("!")]        Not,
    #[token("&")]        And,
    #[token("|")]        Or,
    #[token("&&")]       AndAnd,
    #[token("||")]       OrOr,
    #[token("<<")]       Shl,
    #[token(">>")]       Shr,
    #[token("+=")]       PlusEq,
    #[token("-=")]       MinusEq,
    #[token("*=")]       StarEq,
    #[token("/=")]       SlashEq,
    #[token("%=")]       PercentEq,
    #[token("^=")]       CaretEq,
    #[token("&=")]       AndEq,
    #[token("|=")]       OrEq,
    #[token("<<=")]      ShlEq,
    #[token(">>=")]      ShrEq,
    #[token("=")]        Eq,
    #[token("==")]       EqEq,
    #[token("!=")]       Ne,
    #[token("<")]        Lt,
    #[token(">")]        Gt,
    #[token("<=")]       Le,
    #[token(">=")]       Ge,
    #[token(".")]        Dot,
    #[token("..")]       DotDot,
    #[token("...")]      DotDotDot,
    #[token("..=")]      DotDotEq,
    #[token(",")]        Comma,
    #[token(";")]        Semi,
    #[token(":")]        Colon,
    #[token("::")]       PathSep,
    #[token("->")]       RArrow,
    #[token("<-")]       LArrow,
    #[token("=>")]       FatArrow,
    #[token("@")]        At,
    // A first line that opens an attribute is no shebang. The look-ahead makes this match as long.
    #[regex(r"\A#", followed_by = r"!(\s|//.*\n|/\*([^*]|\*+[^*/])*\*+/)*\[.*", priority = 1)]
    #[token("#")]        Pound,
    #[token("$")]        Dollar,
    #[token("?")]        Question,
    #[token("~")]        Tilde,
}
