//! The shapes that a token enum can have.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::str::FromStr;

use lexgen::Error::InvalidValue;
use lexgen::Lexer;

use super::check;

#[test]
fn discriminants_and_variants_with_no_rule() {
    lexer! {
        #[derive(Copy)]
        #[repr(u16)]
        enum Kind {
            Root = 900,
            #[token("a")] A = 7,
            #[cfg(any())] #[token("b")] Absent,
            #[token("b")] B,
            #[cfg_attr(all(), token("c"))] C = 1 << 15,
        }
    }
    check(
        Kind::lexer("abc"),
        [(Ok(Kind::A), "a", 0), (Ok(Kind::B), "b", 1), (Ok(Kind::C), "c", 2)],
    );
    assert_eq!([Kind::Root, Kind::B].map(|kind| kind as u16), [900, 8]);
}

#[test]
fn variants_with_empty_brackets() {
    lexer! { enum Token { #[token("a")] Round(), #[token("b", |_| ())] Curly {} } }
    check(Token::lexer("ab"), [(Ok(Token::Round()), "a", 0), (Ok(Token::Curly {}), "b", 1)]);
}

#[test]
fn type_and_const_parameters_with_bounds_and_defaults() {
    lexer! {
        enum Token<N: FromStr, S = String, const MOST: usize = 2>
        where
            S: for<'a> From<&'a str>,
        {
            #[regex("[0-9]+")] Number(N),
            #[regex("[a-z]+", |lex| (lex.slice().len() <= MOST).then(|| S::from(lex.slice())))] Name(S),
        }
    }
    use Token::*;
    check(
        Token::<u8>::lexer("300ab"),
        [(Err(InvalidValue), "300", 0), (Ok(Name("ab".into())), "ab", 3)],
    );
    check(
        Token::<u16, Box<str>, 1>::lexer("300ab"),
        [(Ok(Number(300)), "300", 0), (Err(InvalidValue), "ab", 3)],
    );
}

#[test]
fn parameters_in_the_extras_and_the_error() {
    lexer! {
        #[lexer(extras = Vec<T>, error = E, modes(Only))]
        enum Token<T, E: Default> {
            #[token("a", |lex| lex.extras.pop())] Next(T),
            #[allow(dead_code)] Unused(PhantomData<E>),
        }
    }
    let scanner = Token::<char, u8>::lexer_with_extras("aa", vec!['x']);
    check(scanner, [(Ok(Token::Next('x')), "a", 0), (Err(0), "a", 1)]);
}

#[test]
fn the_source_has_the_first_lifetime_unless_another_is_named() {
    lexer! {
        #[lexer(extras = &'t str)]
        enum First<'a, 't> where 't: 'a {
            #[token("a")] Source(&'a str),
            #[token("b", |lex| lex.extras)] Table(&'t str),
        }
    }
    lexer! {
        #[lexer(extras = &'s str, lifetime = 'b)]
        enum Second<'s, 'b> {
            #[token("a")] Source(&'b str),
            #[token("b", |lex| lex.extras)] Table(&'s str),
        }
    }
    let expected = [(Ok(First::Source("a")), "a", 0), (Ok(First::Table("t")), "b", 1)];
    check(First::lexer_with_extras("ab", "t"), expected);
    let expected = [(Ok(Second::Source("a")), "a", 0), (Ok(Second::Table("t")), "b", 1)];
    check(Second::lexer_with_extras("ab", "t"), expected);
}

#[test]
fn a_token_outlives_a_source_whose_lifetime_it_does_not_have() {
    lexer! {
        #[lexer(extras = &'s str, lifetime = none)]
        enum Token<'s> { #[token("a", |lex| lex.extras)] Table(&'s str) }
    }
    let token = Token::lexer_with_extras(&String::from("a"), "kept").next();
    assert_eq!(token, Some(Ok(Token::Table("kept"))));
}

#[test]
fn the_runtime_under_another_path() {
    lexer! {
        #[lexer(crate = facade::scanning, modes(Only), skip(" ", facade::scanning::skip))]
        enum Token { #[token("a", push = Only)] A }
    }
    check(Token::lexer(" a"), [(Ok(Token::A), "a", 1)]);
}

mod facade {
    pub use lexgen as scanning;
}

#[test]
fn code_can_be_generic_over_lexers() {
    fn spell<T: for<'s> Lexer<'s, Source = str, Extras = ()> + Debug>(source: &str) -> String {
        format!("{:?}", Vec::from_iter(T::lexer(source).flatten()))
    }
    lexer! { enum Token { #[token("a")] A } }
    assert_eq!(spell::<Token>("a?a"), "[A, A]");
}

#[test]
fn type_parameters_that_are_fixed() {
    lexer! {
        #[lexer(type S = &str, type I = std::ops::Range<u8>, extras = Vec<I>)]
        enum Token<S, I: Iterator, N: std::str::FromStr> where I::Item: Copy {
            #[regex("[a-z]+")]
            Name(S),
            #[token("!", |lex| { lex.extras.push(0..1); [lex.slice()] })]
            Mark([S; 1]),
            #[regex("[0-4]")]
            Low(I::Item),
            #[regex("[5-9]")]
            High(N),
        }
    }
    use Token::*;
    let expected = [
        (Ok(Name("ab")), "ab", 0),
        (Ok(Mark(["!"])), "!", 2),
        (Ok(Low(1)), "1", 3),
        (Ok(High(7_i64)), "7", 4),
    ];
    assert_eq!(check(Token::lexer("ab!17"), expected).len(), 1);
    let mut reader = Token::<_, _, u8>::reader(&b"ab"[..]);
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Name("ab"))));
}

#[test]
fn a_fixed_parameter_borrows_for_the_enums_own_lifetime() {
    lexer! {
        #[lexer(type S = &'_ str, type F = Option<fn(&str) -> &str>)]
        enum Token<'a, S, F> {
            #[token("a")]
            Own(&'a str),
            #[token("b")]
            Fixed(S),
            #[token("c", |_| Some(str::trim as fn(&str) -> &str))]
            Function(F),
        }
    }
    let tokens: Vec<_> = Token::lexer("abc").flatten().collect();
    let [Token::Own("a"), Token::Fixed("b"), Token::Function(Some(trim))] = tokens[..] else {
        panic!()
    };
    assert_eq!(trim(&String::from(" d")), "d");
}
