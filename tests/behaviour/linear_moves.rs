//! Linear time for a parser that moves the scanner between tokens.
//!
//! Each way to move is tried on input where attempts fail far ahead. It must keep what the scanner has
//! learnt of those failures, and must not use that where it no longer holds.

use lexgen::{Lexer, Scanner};

use super::linear::{Counting, EXTRA_STEPS};

lexer! {
    #[lexer(modes(Code, Plain), skip " ")]
    enum Token {
        #[regex("[/*<#]", mode(Code, Plain))] Mark,
        #[regex(r"/\*(?s:.*?)\*/")] Comment,
        #[regex("<[^>]*>")] Tag,
        #[token(" ", mode = Plain)] Space,
        #[token("#<", |lex| lex.give_back(1))] Hash,
    }
}

lexer! { #[lexer(skip " ")] enum Simple { #[regex("[^ ]")] Any } }
lexer! { #[lexer(skip " ")] enum Starred { #[regex("[^ ]")] Any, #[regex(r"\*[^!]*!")] Shout } }

type Lex<'s> = Scanner<'s, Token>;

fn next<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    scanner.__next::<Counting>().is_some()
}

/// `turn` takes a token or more, and returns the scanner unless it is at the end.
#[track_caller]
fn check_linear(unit: &str, turn: impl Fn(Lex) -> Option<Lex>) {
    let steps = |times| {
        let source = unit.repeat(times);
        EXTRA_STEPS.set(0);
        let mut scanner = Some(Token::lexer(&source));
        while let Some(current) = scanner {
            scanner = turn(current);
        }
        EXTRA_STEPS.get()
    };
    let (short, long) = (steps(300), steps(3000));
    assert!(short > 300 && long <= 12 * short, "ten times the input: {long} steps against {short}");
}

#[test]
fn seeking() {
    check_linear("/* <", |mut scanner| {
        next(&mut scanner).then(|| scanner.seek(scanner.span().end)).map(|()| scanner)
    });
}

#[test]
fn giving_back() {
    check_linear("#< ", |mut scanner| next(&mut scanner).then_some(scanner));
}

#[test]
fn trying_some_tokens_and_then_taking_one_in_another_mode() {
    for tried in [1, 3, 60] {
        check_linear("/* <", |mut scanner| {
            let checkpoint = scanner.checkpoint();
            (0..tried).for_each(|_| _ = next(&mut scanner));
            scanner.rewind(checkpoint);
            scanner.set_mode(TokenMode::Plain);
            let more = next(&mut scanner);
            scanner.set_mode(TokenMode::Code);
            more.then_some(scanner)
        });
    }
}

#[test]
fn scanning_everything_twice() {
    check_linear("/* <", |mut scanner| {
        for _ in 0..2 {
            scanner.seek(0);
            while next(&mut scanner) {}
        }
        None
    });
}

#[test]
fn peeking_and_forgetting() {
    check_linear("/* <", |mut scanner| {
        // `peek` does not count its steps, so a counted attempt shows what is left of its failure.
        let mut tokens = scanner.peeking();
        tokens.peek();
        scanner = tokens.into_scanner();
        next(&mut scanner.clone());
        scanner.set_mode(TokenMode::Plain);
        let more = next(&mut scanner);
        scanner.set_mode(TokenMode::Code);
        more.then_some(scanner)
    });
}

#[test]
fn morphing_to_the_same_lexer_and_through_others() {
    fn through<U: for<'s> Lexer<'s, Source = str, Extras = ()>>(mut scanner: Lex) -> Option<Lex> {
        next(&mut scanner);
        let mut other = scanner.morph::<U>();
        next(&mut other).then(|| other.morph())
    }
    check_linear("/* ", through::<Token>);
    check_linear("/* ", through::<Simple>);
    check_linear("/* ", through::<Starred>);
}

#[test]
fn what_is_remembered_changes_no_token() {
    let pieces = ["/* ", "<", "/* <", "*/", ">", "#<", "*", "!"];
    for seed in lexgen_oracle::seeds(40) {
        let dice = &mut lexgen_oracle::Dice::seeded(seed);
        let piece = |_| match dice.below(pieces.len()) {
            index @ ..3 => pieces[index].repeat(dice.below(90)),
            index => pieces[index].to_owned(),
        };
        let source: String = (0..8).map(piece).collect();
        let mut scanner = Token::lexer(&source);
        for _ in 0..300 {
            let end = scanner.span().end;
            match dice.below(8) {
                0 => scanner.seek(dice.below(source.len() + 1)),
                1 => scanner.seek(end.saturating_sub(dice.below(100))),
                2 => {
                    let mut other = scanner.morph::<Starred>();
                    let mut fresh = Starred::lexer(&source).starting_at(end);
                    assert_eq!((other.next(), other.span()), (fresh.next(), fresh.span()));
                    scanner = other.morph();
                }
                _ => {
                    let mut fresh = Token::lexer(&source).starting_at(end);
                    assert_eq!((scanner.next(), scanner.span()), (fresh.next(), fresh.span()));
                }
            }
        }
    }
}
