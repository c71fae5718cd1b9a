//! `#[lexer(plain)]`: tokens that are not in a `Result`.

use lexgen::{Error, Filter, FilterResult, Lexer, PlainLexer, PlainScanner, Scanner};

use Token::*;

/// Converts into no other error type.
struct Odd;

lexer! {
    #[lexer(plain, extras = u32, skip " +", skip("\n", new_line))]
    enum Token<'s> {
        #[regex("[0-9]+")]
        Byte(u8),
        #[regex("x[0-9]+", |lex| lex.slice()[1..].parse())]
        Index(u8),
        #[regex("=+", even)]
        Even,
        #[regex("-+", |lex| lex.slice().len() == 1)]
        Dash,
        #[regex("~+", |lex| if lex.slice() == "~" { Filter::Skip } else { Filter::Emit(()) })]
        Tildes,
        #[regex("%+", percents)]
        Percents(usize),
        #[token("&", |lex| lex.next().map(Box::new))]
        Reference(Box<Token<'s>>),
        #[regex("![0-9]+", |lex| lex.slice()[1..].parse::<u8>().map_err(|_| ()))]
        Attempt(Result<u8, ()>),
        #[regex("'[^']*'")]
        Text,
        #[lexer(unmatched)]
        Bad(&'s str),
        #[lexer(eof)]
        End,
    }
}

lexer! {
    #[lexer(plain, extras = u32)]
    enum Word {
        #[regex("[a-z]+", |lex| lex.slice().len() < 4)]
        Short,
        #[lexer(unmatched)]
        Other { text: String },
    }
}

/// A callback may also take the scanner inside.
fn new_line<'s>(lex: &mut Scanner<'s, Token<'s>>) {
    lex.extras += 1;
}

fn even<'s>(lex: &mut PlainScanner<'s, Token<'s>>) -> Result<(), Odd> {
    if lex.slice().len().is_multiple_of(2) { Ok(()) } else { Err(Odd) }
}

fn percents<'s>(lex: &PlainScanner<'s, Token<'s>>) -> FilterResult<usize, Odd> {
    match lex.slice().len() {
        1 => FilterResult::Skip,
        2 => FilterResult::Error(Odd),
        count => FilterResult::Emit(count),
    }
}

fn all<'s, T: PlainLexer<'s, Extras: Default>>(source: &'s T::Source) -> Vec<T> {
    T::plain_lexer(source).collect()
}

#[test]
fn what_a_callback_accepts_is_a_token() {
    let tokens = [Byte(7), Index(1), Even, Dash, Tildes, Percents(3), Attempt(Err(())), End];
    assert_eq!(all::<Token>("7 x1 == - ~ ~~ % %%% !300"), tokens);
}

#[test]
fn every_error_is_the_unmatched_token() {
    for (text, cause) in [
        ("€", Error::UnexpectedInput),
        ("'a", Error::UnexpectedEnd),
        ("300", Error::InvalidValue),
        ("x300", Error::InvalidValue),
        ("=", Error::InvalidValue),
        ("--", Error::InvalidValue),
        ("%%", Error::InvalidValue),
    ] {
        let mut scanner = Token::plain_lexer(text);
        assert_eq!((scanner.next(), scanner.last_error()), (Some(Bad(text)), Some(cause)));
        assert_eq!(scanner.collect::<Vec<_>>(), [End]);
    }
}

#[test]
fn a_callback_gets_plain_tokens_too() {
    assert_eq!(all::<Token>("&300 1"), [Reference(Box::new(Bad("300"))), Byte(1), End]);
}

#[test]
fn spans_extras_and_checkpoints_are_the_scanners() {
    let mut tokens = Token::plain_lexer_with_extras("1\n?", 5).spanned();
    let start = tokens.checkpoint();
    let expected = [(Byte(1), 0..1), (Bad("?"), 2..3), (End, 3..3)];
    assert_eq!(tokens.clone().collect::<Vec<_>>(), expected);
    assert_eq!((tokens.nth(1), tokens.extras), (Some((Bad("?"), 2..3)), 6));
    tokens.rewind(start);
    assert_eq!(tokens.collect::<Vec<_>>(), expected);
}

#[test]
fn a_scanner_can_change_its_lexer_and_its_kind_of_item() {
    let mut tokens = Token::lexer("1abc?long=").plain();
    assert_eq!(tokens.next(), Some(Byte(1)));
    let mut words = tokens.morph::<Word>();
    let other = |text: &str| Word::Other { text: text.into() };
    assert_eq!(Vec::from_iter(words.by_ref().take(3)), [Word::Short, other("?"), other("long")]);
    assert_eq!(words.morph::<Token>().into_inner().next(), Some(Ok(Bad("="))));
}

#[test]
fn a_stream_runs_the_same_callbacks() {
    let mut reader = Word::reader("abc?long".as_bytes());
    let mut items = Vec::new();
    while let Some(item) = reader.next_token().unwrap() {
        items.push(item.ok());
    }
    let other = |text: &str| Some(Word::Other { text: text.into() });
    assert_eq!(items, [Some(Word::Short), other("?"), other("long")]);
}

#[test]
fn the_scanner_is_borrowed_as_freely_as_one_with_results() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(plain, extras = Vec<lexgen::Span>)]
    enum Line<'s> {
        #[regex("[a-z]+", PlainScanner::slice)]
        Word(&'s str),
        #[token("#", |lex| {
            lex.bump(lex.remainder().len());
            lex.extras.push(lex.span());
        })]
        Comment,
        #[lexer(unmatched)]
        Bad,
    }
    let mut lexer = Line::plain_lexer("ab#c#d");
    assert_eq!(Vec::from_iter(&mut lexer), [Line::Word("ab"), Line::Comment]);
    lexer.seek(lexer.source().len() - 2);
    assert_eq!(lexer.next(), Some(Line::Comment));
    let comments = lexer.extras;
    assert_eq!(comments, [2..6, 4..6]);
}
