// logos 0.14 0.15 0.16
// Helpers that are generic over the lexer and its source, and an enum with a type parameter.

use std::fmt::Debug;

use logos::{Logos, Source};

#[derive(Logos, Debug)]
#[logos(skip " ", type Text = &str, type Number = u8)]
enum Token<Text, Number> {
    #[regex("[a-z]+")]
    Word(Text),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(Number),
}

fn first_text<'s, T>(source: &'s T::Source) -> Option<<T::Source as Source>::Slice<'s>>
where
    T: Logos<'s, Extras = ()>,
{
    let mut lexer = T::lexer(source);
    (lexer.next()?.err() != Some(Default::default())).then(|| lexer.slice())
}

fn all<'s, T: Logos<'s, Source = str, Extras = ()> + Debug>(source: &'s str) -> Vec<crate::agreement::Token> {
    crate::agreement::shown(T::lexer(source).spanned().map(|(token, span)| (token.map_err(|it| it.clone()), span)))
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    let mut tokens = all::<Token<&str, u8>>(input);
    tokens.push((Ok(format!("{:?}", first_text::<Token<&str, u8>>(input))), 0..0));
    tokens
}

pub const PIECES: &[&str] = &["a", " ", "7", "300", "?"];
