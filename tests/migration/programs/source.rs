// logos 0.16
// Methods of logos's `Source` and of its hidden trait, beside a module that is named like the crate.

use ::logos::internal::LexerInternal;
use ::logos::{Lexer, Logos, Source};

mod logos {
    pub const WIDTH: usize = 2;
}

#[derive(Logos, Debug)]
enum Token<'s> {
    #[regex("[a-z]+", word)]
    Word(Option<&'s str>),
    #[regex("[0-9]+", fixed_width)]
    Field,
}

/// The word and the byte after it.
fn word<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Option<&'s str>> {
    Some(lex.source().slice(lex.span().start..lex.span().end + 1))
}

fn fixed_width<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    let end = lex.span().start + logos::WIDTH;
    if lex.source().is_boundary(end) {
        lex.end(end);
    }
}

fn end_of_input<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> ::logos::Span {
    lexer.source().len()..lexer.source().len()
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    let mut tokens = crate::agreement::shown(Token::lexer(input).spanned());
    tokens.push((Ok(String::new()), end_of_input(&Token::lexer(input))));
    tokens
}

pub const PIECES: &[&str] = &["a", " ", "7", "300", "é"];
