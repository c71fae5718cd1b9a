// logos 0.12
// Plain tokens, every kind of callback, and helpers that callbacks and the parser share.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

struct Unclosed;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = usize)]
enum Token<'a> {
    #[error]
    #[regex(" +", logos::skip)]
    Error,
    #[token("\n", new_line)]
    Line,
    #[regex("[a-z]+")]
    Word(&'a str),
    // A class scores 1 and a character 2, so this beats `Word`.
    #[regex("i|x")]
    Numeral,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("-+", |lex| lex.slice().len() == 1)]
    Dash,
    #[token("(", aside)]
    Aside(&'a str),
    #[token("'", quote)]
    Quote(usize),
    #[token("%", |lex| if lex.extras == 0 { Filter::Emit(()) } else { Filter::Skip })]
    Title,
    #[regex("=+", rule)]
    Rule(usize),
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = usize)]
enum Quoted {
    #[regex("[a-z0-9 ]+")]
    Text,
    #[token("'")]
    End,
    #[error]
    Error,
}

fn new_line<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Skip {
    lex.extras += 1;
    Skip
}

/// Looks ahead with a copy of the very scanner that it is given.
fn aside<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
    match lex.clone().next()? {
        Token::Word(word) => Some(word),
        _ => None,
    }
}

fn quote<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Result<usize, Unclosed> {
    let mut inner = lex.clone().morph::<Quoted>();
    let count = count_until(&mut inner, Quoted::End).ok_or(Unclosed)?;
    *lex = inner.morph();
    Ok(count)
}

fn rule<'a>(lex: &mut Lexer<'a, Token<'a>>) -> FilterResult<usize> {
    match lex.slice().len() {
        1 => FilterResult::Skip,
        2 => FilterResult::Error,
        length => FilterResult::Emit(length),
    }
}

fn count_until<'a, T: Logos<'a> + PartialEq>(lex: &mut Lexer<'a, T>, end: T) -> Option<usize> {
    lex.position(|token| token == end)
}

pub fn tokens(input: &str) -> Vec<crate::agreement::Token> {
    let words = count_until(&mut Token::lexer(input), Token::ERROR);
    let tokens: logos::SpannedIter<Token> = Token::lexer_with_extras(input, 0).spanned();
    crate::agreement::shown(tokens.map(|(token, span)| (Ok::<_, ()>((token, words)), span)))
}

pub const PIECES: &[&str] = &[" ", "\n", "a", "i", "7", "300", "-", "(", "'", "%", "=", "==", "é"];
