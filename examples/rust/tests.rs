use lexgen::{Error, Lexer};

use crate::against_rustc::assert_agrees;
use crate::token::Token::{self, *};

#[track_caller]
fn check(source: &str, expected: &[(Token, &str)]) {
    let tokens =
        Token::lexer(source).spanned().map(|(token, span)| (token.unwrap(), &source[span]));
    assert_eq!(Vec::from_iter(tokens), expected);
    assert_agrees("the case", source);
}

#[track_caller]
fn check_each(token: Token, texts: &[&str]) {
    texts.iter().for_each(|text| check(text, &[(token, text)]));
}

#[test]
fn numbers_and_dots() {
    check_each(Int, &["0", "1_000u32", "0xFFe", "0b_1", "0o7i8", "1f32"]);
    check_each(Float, &["1.", "1.5", "1e9", "1_e+_9f64", "2.5E-3", "0.0f32"]);
    check("1..2", &[(Int, "1"), (DotDot, ".."), (Int, "2")]);
    check("1.max", &[(Int, "1"), (Dot, "."), (Name, "max")]);
    check("1.0..=2.", &[(Float, "1.0"), (DotDotEq, "..="), (Float, "2.")]);
    check("0x1e+2", &[(Int, "0x1e"), (Plus, "+"), (Int, "2")]);
}

#[test]
fn lifetimes_and_characters() {
    check_each(Lifetime, &["'a", "'_", "'static", "'r#fn", "'é"]);
    check_each(Char, &["'a'", "'\"'", r"'\''", r"'\\'", r"'\u{1F600}'", "'€'"]);
    check_each(Byte, &["b'a'", r"b'\xFF'"]);
    check("<'a,'b>", &[(Lt, "<"), (Lifetime, "'a"), (Comma, ","), (Lifetime, "'b"), (Gt, ">")]);
}

#[test]
fn strings() {
    check_each(Str, &["\"a\\\n\\\"\"", r#"r"\""#, r###"r##"a"#b"##"###, r#""a"tag"#]);
    check(r#"r""tag"#, &[(Str, r#"r"""#), (Name, "tag")]);
    check_each(ByteStr, &[r#"b"a""#, r##"br#"""#"##]);
    check_each(CStr, &[r#"c"a""#, r#"cr"a""#]);
    check(r###"r#""##"###, &[(Str, r##"r#""#"##), (Pound, "#")]);
}

#[test]
fn names_keywords_and_operators() {
    check_each(Name, &["r#fn", "_a", "größe", "selfish", "union", "br"]);
    check(
        "fn Self _ yield",
        &[(Fn, "fn"), (SelfType, "Self"), (Underscore, "_"), (Reserved, "yield")],
    );
    check("<<=>>:::", &[(ShlEq, "<<="), (Shr, ">>"), (PathSep, "::"), (Colon, ":")]);
}

#[test]
fn comments() {
    check_each(Comment, &["//", "//// a"]);
    check_each(
        BlockComment,
        &["/**/", "/*** a */", "/* /* a */ */", "/*/ */", "/** a /* b */ */", "/*! a */"],
    );
    check_each(OuterDoc, &["///", "/// a"]);
    check_each(InnerDoc, &["//! a"]);
}

#[test]
fn a_shebang_is_not_an_attribute() {
    check("#!/bin/sh\r\n#!", &[(Shebang, "#!/bin/sh"), (Pound, "#"), (Not, "!")]);
    check("#! /**/\n[", &[(Pound, "#"), (Not, "!"), (BlockComment, "/**/"), (OpenBracket, "[")]);
}

#[test]
fn what_is_never_closed_is_one_error() {
    for source in ["/* /* */", "\"a\\\"", "r##\"a\"#"] {
        let tokens = Vec::from_iter(Token::lexer(source).spanned());
        assert_eq!(tokens, [(Err(Error::UnexpectedEnd), 0..source.len())]);
    }
}
