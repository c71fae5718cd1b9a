//! Callbacks that leave a type open, for the variant's field to settle.

use std::borrow::Cow;

use lexgen::Error::InvalidValue;
use lexgen::{Filter, FilterResult, Lexer, Scanner, Skip};

use super::check;

#[test]
fn the_field_settles_what_is_parsed() {
    lexer! {
        enum Token {
            #[regex("[0-9]+a", |lex| lex.slice().trim_end_matches('a').parse())]
            #[regex("[0-9]+b", |lex| lex.slice().trim_end_matches('b').parse().ok())]
            #[regex("[0-9]+c", |lex| lex.slice().trim_end_matches('c').parse().map_err(|_| ()))]
            #[regex("[0-9]+d", |lex| u8::from_str_radix(lex.slice().trim_end_matches('d'), 16))]
            #[regex("e+", |lex| lex.slice().len().try_into())]
            #[regex("f.", |lex| { let digit = lex.slice()[1..].parse().ok()?; Some(digit) })]
            #[regex("g.", |lex| lex.slice()[1..].parse().map_or(Filter::Skip, Filter::Emit))]
            Byte(u8),
        }
    }
    for text in ["2a", "2b", "2c", "2d", "ee", "f2", "g2"] {
        check(Token::lexer(text), [(Ok(Token::Byte(2)), text, 0)]);
    }
    for text in ["256a", "256b", "256c", "256d", &"e".repeat(256), "fx"] {
        check(Token::lexer(text), [(Err(InvalidValue), text, 0)]);
    }
}

#[test]
fn the_field_settles_a_result_that_is_wholly_open() {
    lexer! {
        enum Token<'s> {
            #[token("a", |lex| lex.slice().into())]
            #[token("b", |lex| lex.slice().chars().collect())]
            #[token("c", |lex| lex.slice().parse().unwrap())]
            #[token("d", |_| Default::default())]
            Owned(String),
            #[token("e", |lex| lex.slice().into())] Either(Cow<'s, str>),
            #[token("f", |_| 1.5)] Float(f32),
            #[token("g", |_| 1 << 40)] Wide(u64),
            #[token("h", |_| Vec::new())] List(Vec<u8>),
            #[token("i", |_| unreachable!())] Never(u8),
        }
    }
    use Token::*;
    for (text, token) in [
        ("a", Owned("a".into())),
        ("b", Owned("b".into())),
        ("c", Owned("c".into())),
        ("d", Owned(String::new())),
        ("e", Either("e".into())),
        ("f", Float(1.5)),
        ("g", Wide(1 << 40)),
        ("h", List(Vec::new())),
    ] {
        check(Token::lexer(text), [(Ok(token), text, 0)]);
    }
}

#[test]
fn a_field_may_itself_be_one_of_the_wrappers() {
    lexer! {
        enum Token {
            #[token("a", |_| None)]
            #[token("b", |_| Some(1_u8))]
            #[token("c", |_| Some(Some(2)))]
            #[token("d", |_| Some(3))]
            #[regex("e.", |lex| lex.slice()[1..].parse().ok())]
            Maybe(Option<u8>),
            #[token("f", |_| false)] Flag(bool),
            #[token("g", |_| Err(()))] Tried(Result<u8, ()>),
        }
    }
    use Token::*;
    for (text, token) in [
        ("a", Maybe(None)),
        ("b", Maybe(Some(1))),
        ("c", Maybe(Some(2))),
        ("d", Maybe(Some(3))),
        ("ex", Maybe(None)),
        ("f", Flag(false)),
        ("g", Tried(Err(()))),
    ] {
        check(Token::lexer(text), [(Ok(token), text, 0)]);
    }
}

#[test]
fn a_callback_that_only_refuses_or_skips_need_not_name_a_value() {
    lexer! {
        enum Token {
            #[token("a", |_| None)]
            #[token("b", |_| Err(InvalidValue))]
            #[token("c", |_| FilterResult::Error(()))]
            #[token("d", |_| Filter::Skip)]
            Value(u8),
            #[token("e", |_| None)]
            #[token("f", |_| Err(InvalidValue))]
            #[token("g", |_| Filter::Skip)]
            Unit,
        }
    }
    for text in ["a", "b", "c", "e", "f"] {
        check(Token::lexer(text), [(Err(InvalidValue), text, 0)]);
    }
    check(Token::lexer("dg"), []);
}

#[test]
fn a_value_borrows_from_the_source_however_the_callback_is_declared() {
    fn inner<'a>(lex: &mut Scanner<'a, Token<'a>>) -> &'a str {
        &lex.slice()[1..]
    }
    fn elided<'a>(lex: &mut Scanner<'a, Token<'a>>) -> Result<Skip, ()> {
        lex.remainder().find(';').map(|at| lex.bump(at + 1)).map(|()| Skip).ok_or(())
    }
    lexer! {
        enum Token<'src> {
            #[regex("a.", inner)]
            #[regex("b.", |lex| &lex.slice()[1..lex.slice().len()])]
            #[regex("c.", |lex| lex.slice().strip_prefix('c'))]
            #[regex("d.", |_| "x")]
            #[token("#", elided)]
            Text(&'src str),
            #[regex("[0-9]", |lex| lex.slice().parse::<u8>().map(|value| (value, lex.slice())))]
            Both((u8, &'src str)),
        }
    }
    for text in ["ax", "bx", "cx", "dx"] {
        check(Token::lexer(text), [(Ok(Token::Text("x")), text, 0)]);
    }
    check(Token::lexer("#ax;1"), [(Ok(Token::Both((1, "1"))), "1", 4)]);
}

#[test]
fn an_error_type_that_a_closure_leaves_open_is_the_lexers() {
    fn even(value: u8) -> Result<u8, ()> {
        if value % 2 == 1 { Err(()) } else { Ok(value) }
    }
    lexer! {
        enum Token {
            #[regex("a.", |lex| Ok(lex.slice()[1..].parse::<u8>()? * 2))]
            #[regex("b.", |lex| Ok(even(lex.slice()[1..].parse()?)? * 2))]
            #[regex("c.", |_| FilterResult::Emit(4))]
            #[regex("d.", |lex| { lex.slice()[1..].parse::<u8>()?; Ok(Skip) })]
            #[regex("e.", |lex| { let value = even(lex.slice().len() as u8)?; even(value * 2) })]
            Value(u8),
            #[regex("f.", |lex| Ok(Token::Value(lex.slice()[1..].parse::<u8>()? * 2)))]
            Unit,
        }
    }
    for text in ["a2", "b2", "c2", "e2", "f2"] {
        check(Token::lexer(text), [(Ok(Token::Value(4)), text, 0)]);
    }
    for text in ["ax", "bx", "dx", "fx"] {
        check(Token::lexer(text), [(Err(InvalidValue), text, 0)]);
    }
    check(Token::lexer("d1b1"), [(Err(InvalidValue), "b1", 2)]);
}
