//! `after` and `not_after`, and the options that apply to every mode or rule.

use lexgen::{Error, Lexer};

use super::check;

lexer! {
    #[lexer(skip " ", skip "\n")]
    enum Token<'s> {
        #[regex("[a-z]+")] Name(&'s str),
        #[regex("[0-9]+")] Byte(u8),
        #[token("return")] Return,
        #[token("@", |_| Token::Made(1, 2))] At,
        Made(u8, u8),
        #[token("?", |_| lexgen::Skip)] Never,
        #[regex("#[a-z]*")] #[lexer(layout = trivia)] Comment,
        #[token("/")] Slash,
        #[regex("/[a-z]+/", not_after(Name, Byte, Made))] Pattern,
        #[token("\n", after(Name, Return))] End,
        #[token("of", after(Byte))] Of,
    }
}
use Token::*;

fn scan(source: &str) -> Vec<Result<Token<'_>, Error>> {
    Token::lexer(source).collect()
}

#[test]
fn a_rule_applies_only_after_its_tokens() {
    assert_eq!(scan("a\n\n/\nreturn\n"), [Name("a"), End, Slash, Return, End].map(Ok));
    assert_eq!(scan("of 1 of of"), [Name("of"), Byte(1), Of, Name("of")].map(Ok));
    assert_eq!(scan("a /b/"), [Name("a"), Slash, Name("b"), Slash].map(Ok));
    assert_eq!(scan("return /b/"), [Return, Pattern].map(Ok));
}

#[test]
fn skipped_text_and_trivia_do_not_count() {
    assert_eq!(scan("a ? #b\n"), [Name("a"), Comment, End].map(Ok));
}

#[test]
fn there_is_no_last_token_at_the_start_or_after_an_error() {
    assert_eq!(scan("\n/a/"), [Ok(Pattern)]);
    assert_eq!(scan("a!\n/a/"), [Ok(Name("a")), Err(Error::UnexpectedInput), Ok(Pattern)]);
    assert_eq!(scan("1 256/a/"), [Ok(Byte(1)), Err(Error::InvalidValue), Ok(Pattern)]);
}

#[test]
fn what_a_callback_returns_is_what_counts() {
    assert_eq!(scan("@/a/"), [Made(1, 2), Slash, Name("a"), Slash].map(Ok));
}

#[test]
fn a_checkpoint_keeps_the_last_token() {
    let mut scanner = Token::lexer("a\n");
    scanner.next();
    let after_name = scanner.checkpoint();
    assert_eq!((scanner.next(), scanner.next()), (Some(Ok(End)), None));
    scanner.rewind(after_name);
    assert_eq!(scanner.next(), Some(Ok(End)));
}

lexer! {
    #[lexer(ignore(case), skip(" ", mode = *), skip(nested("/*", "*/")), modes(Code, Quoted))]
    enum Defaults {
        #[token("ask")] Ask,
        #[token("kiss", ignore(ascii_case))] Kiss,
        #[regex("0(?-i)x")] Hex,
        #[token("'", goto = Quoted)] Quote,
        #[token("b", mode = *)] Everywhere,
    }
}

#[test]
fn the_enum_says_how_its_rules_treat_case() {
    use Defaults::*;
    let first = |source| Defaults::lexer(source).next().unwrap().ok();
    assert_eq!(["ASK", "aſk", "/**/KISS"].map(first), [Ask, Ask, Kiss].map(Some));
    assert_eq!(["kiſs", "0x", "0X"].map(first), [None, Some(Hex), None]);
}

#[test]
fn a_rule_can_be_in_every_mode() {
    use Defaults::*;
    let expected = [(Ok(Everywhere), "b", 0), (Ok(Quote), "'", 2), (Ok(Everywhere), "B", 4)];
    check(Defaults::lexer("b ' B"), expected);
}
