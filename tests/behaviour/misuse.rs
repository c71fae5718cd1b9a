//! Whatever safe code does, the outcome is tokens or a panic. These also run under valgrind.

use std::cell::Cell;

use lexgen::__private::{Automaton, CAREFUL, Found, Memo, Memory, NO_MATCH, Pass, Tables, Thread};
use lexgen::{Error, Lexer, Scanner, Skip};

use super::{check, panic_of};

lexer! {
    #[lexer(modes(Main, Other), extras = Vec<String>)]
    enum Token {
        #[regex("[a-zé]+", mode(Main, Other))] Word,
        #[regex("<[^>]*>")] Tag,
        #[token("<")] Less,
        #[token("!", |_| -> () { panic!("in a callback") })] Panic,
        #[token("+", |lex| lex.bump(1))] Bump,
        #[token("=", swap)] Swap,
        #[token("~", |lex| { *lex = Token::lexer(""); Skip })] Empty,
        #[token("%", |lex| *lex = lex.clone().morph::<Bare>().morph(), push = Other)] Morph,
        #[token("&", |lex| lex.next().is_some())] Again,
    }
}
use Token::*;

lexer! { #[lexer(extras = Vec<String>)] enum Bare { #[token("a")] A } }

fn swap(lex: &mut Scanner<Token>) {
    *lex = Token::lexer_with_extras("é<a>", vec!["swapped".into()]);
}

#[test]
fn scanning_goes_on_after_a_callback_has_panicked() {
    let mut scanner = Token::lexer("!+é");
    assert_eq!(panic_of(|| scanner.next()).as_deref(), Some("in a callback"));
    assert!(panic_of(|| scanner.next()).is_some_and(|message| message.starts_with("`bump(1)`")));
    assert_eq!(scanner.slice(), "+");
    check(scanner, [(Ok(Word), "é", 2)]);
}

#[test]
fn a_callback_can_swap_the_scanner_for_one_over_a_shorter_source() {
    // The failed tags leave positions in the scanner's memory that the new source does not have.
    let source = format!("{0}={0}", "<".repeat(100));
    let mut scanner = Token::lexer_with_extras(&source, vec!["dropped".into()]);
    assert_eq!(scanner.nth(99), Some(Ok(Less)));
    let extras = check(scanner, [(Ok(Swap), "", 0), (Ok(Word), "é", 0), (Ok(Tag), "<a>", 2)]);
    assert_eq!(extras, ["swapped"]);
    check(Token::lexer("a~a"), [(Ok(Word), "a", 0)]);
}

#[test]
fn a_callback_can_morph_the_scanner_or_call_it_again() {
    check(Token::lexer("%<"), [(Ok(Morph), "%", 0), (Ok(Less), "<", 1)]);
    check(Token::lexer("&&é<"), [(Ok(Again), "é", 2), (Ok(Less), "<", 4)]);
}

thread_local!(static LIE: Cell<Option<Found>> = const { Cell::new(None) });

/// Claims once to have found whatever `LIE` holds. Its tables are those of `Token`.
struct Liar;

type Honest = <Token as Lexer<'static>>::__Automaton;

impl Automaton for Liar {
    type Memory = Memo<[usize; 0]>;
    type Masking = ();
    type History = ();
    type Running = ();
    type Threads = [Thread<u16>; 0];

    const TABLES: &'static Tables = Honest::TABLES;
    const NEEDS_CARE: bool = true;

    fn find<P: Pass>(bytes: &[u8], at: usize, mode: u8, _: &mut Self::Memory) -> Found {
        LIE.take().unwrap_or_else(|| Honest::find::<P>(bytes, at, mode, &mut { Memory::EMPTY }))
    }
}

impl<'s> Lexer<'s> for Liar {
    type Source = str;
    type Error = Error;
    type Extras = ();
    type Mode = ();
    type __Automaton = Self;

    fn __plain(code: u32) -> Option<Self> {
        (code == 0).then_some(Self)
    }

    fn __error(_: &mut Scanner<'s, Self>, fault: Error) -> Error {
        fault
    }
}

#[test]
fn a_hand_written_lexer_that_lies_never_gets_text_that_is_not_in_the_source() {
    let source = String::from("é<é€<");
    let is_part = |text: &str| {
        let (whole, part) = (source.as_bytes().as_ptr_range(), text.as_bytes().as_ptr_range());
        let is_inside = whole.start <= part.start && part.end <= whole.end;
        is_inside && str::from_utf8(text.as_bytes()).is_ok()
    };
    let offsets = [0, 1, 2, 6, 9, 10, usize::MAX - 8, usize::MAX];
    let mut panics = 0;
    for code in [0, 1, CAREFUL, NO_MATCH] {
        for (start, end) in offsets.into_iter().flat_map(|a| offsets.map(|b| (a, b))) {
            LIE.set(Some(Found { code, start, end }));
            let (mut scanner, mut texts) = (Liar::lexer(&source), Vec::new());
            for _ in 0..2 {
                panics += panic_of(|| scanner.next()).iter().count();
                panics += panic_of(|| texts.push(scanner.slice())).iter().count();
                panics += panic_of(|| texts.push(scanner.remainder())).iter().count();
            }
            assert!(texts.into_iter().all(is_part), "{code} from {start} to {end}");
        }
    }
    assert!(panics > 0, "the lies were not heard");
}
