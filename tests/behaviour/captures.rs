//! `capture`, `radix`, groups in callbacks, and fields that own or borrow their text.

use std::borrow::Cow;
use std::num::NonZero;

use lexgen::Error::InvalidValue;
use lexgen::{Error, Lexer, Scanner, Span};

type Alias = i8;

lexer! {
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex("'(?<text>[^']*)'", capture(text))] Text(&'s str),
        #[regex("0x(?<digits>[0-9a-f_]+)", capture(digits), radix = 16)] Hex(u32),
        #[regex("(?<h>[0-9]+):(?<m>[0-9]+)?", capture(h, m))] Time { hour: u8, minute: Option<u8> },
        #[regex("b(?<n>[-+]?[01_]+)(?<type>[a-z]+)?(/(?<d>[01]+))?", capture(n, type, d), radix = 2)]
        Binary(Alias, Option<Cow<'s, str>>, Option<NonZero<u8>>),
        #[regex("[A-Z]+", radix = 36)] Base36(u16),
        #[regex("<(?<key>.+?)=(?<value>.*?)>", capture(value, key))]
        #[regex(r"\[(?<both>é+)\]", capture(both, both), followed_by = "!")]
        Pair(Box<str>, String),
        #[token("!")] Bang(Cow<'s, str>),
    }
}
use Token::*;

/// The tokens, which have to be the same in a stream and in a list.
fn scan(source: &str) -> Vec<Result<Token<'_>, Error>> {
    let (list, mut reader) = (Token::lexer(source).tokenize(), Token::reader(source.as_bytes()));
    let tokens: Vec<_> = Token::lexer(source).collect();
    assert_eq!(list.tokens(), tokens);
    for token in &tokens {
        assert_eq!(reader.next_token().unwrap().as_ref(), Some(token));
    }
    tokens
}

#[test]
fn groups_fill_the_fields_in_the_order_named() {
    assert_eq!(scan("'' 'é a'"), [Text(""), Text("é a")].map(Ok));
    assert_eq!(scan("<é=b=c>"), [Ok(Pair("b=c".into(), "é".into()))]);
    assert_eq!(scan("[éé]!"), [Pair("éé".into(), "éé".into()), Bang("!".into())].map(Ok));
}

#[test]
fn an_absent_group_is_none() {
    let time = |hour, minute| Ok(Time { hour, minute });
    assert_eq!(scan("7: 12:05 1:256"), [time(7, None), time(12, Some(5)), Err(InvalidValue)]);
}

#[test]
fn integers_are_read_in_their_radix() {
    assert_eq!(scan("0xf_f 0xffffffff ZZ"), [Hex(255), Hex(u32::MAX), Base36(1295)].map(Ok));
    assert_eq!(scan("0x1_0000_0000 0x_ ZZZZ b1000_0000 b1/0"), [const { Err(InvalidValue) }; 5]);
    let expected = [Binary(-128, None, None), Binary(5, Some("u".into()), NonZero::new(3))];
    assert_eq!(scan("b-1000_0000 b+101u/11"), expected.map(Ok));
}

#[test]
fn a_cow_borrows() {
    assert!(matches!(scan("!")[..], [Ok(Bang(Cow::Borrowed("!")))]));
}

type Seen = Vec<Option<(String, Span)>>;

lexer! {
    #[lexer(extras = Seen)]
    enum Called {
        #[regex("(?<a>a+)(?<b>b)?c*", look)] Groups,
        #[token("x", look)] NoGroups,
        #[regex("(?<a>é)!", |lex| { lex.next(); look(lex) })] Outer,
    }
}

fn look(lex: &mut Scanner<Called>) {
    for name in ["a", "b"] {
        let seen = lex.capture(name).map(str::to_owned).zip(lex.capture_span(name));
        lex.extras.push(seen);
    }
}

#[test]
fn a_callback_sees_the_groups_of_its_own_match() {
    let seen = |text: &str, start| Some((text.to_owned(), start..start + text.len()));
    let source = "xaacabé!x";
    let expected = [
        None,
        None,
        seen("aa", 1),
        None,
        seen("a", 4),
        seen("b", 5),
        None,
        None,
        seen("é", 6),
        None,
    ];
    let mut scanner = Called::lexer(source);
    while scanner.next().is_some() {
        assert_eq!(scanner.capture("a"), None, "outside a callback");
    }
    assert_eq!(scanner.extras, expected);

    let mut reader = Called::reader(source.as_bytes()).lookahead(8);
    while reader.next_token().unwrap().is_some() {}
    assert_eq!(*reader.extras(), expected);
}

lexer! {
    #[lexer(utf8 = false)]
    enum Bytes<'s> {
        #[regex(br"\xFF(?<body>.*?)\x00(?<sum>[0-7]+)", capture(body, sum), radix = 8)] Frame(&'s [u8], u8),
        #[token(b"\x80")] Owned(Vec<u8>),
    }
}

#[test]
fn groups_of_bytes() {
    let tokens: Vec<_> = Bytes::lexer(b"\xFF\xFE\x0017\x80").collect();
    assert_eq!(tokens, [Bytes::Frame(b"\xFE", 15), Bytes::Owned(vec![0x80])].map(Ok));
}
