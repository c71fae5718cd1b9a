//! A scanner that is moved about in a long text gives what a fresh one gives from the same place.
//!
//! The scanner keeps the bounds of the coming tokens between calls, so every way to move it has to
//! drop them or keep them true.

use lexgen::{Lexer, Scanner};
use lexgen_oracle::{Dice, seeds};

lexer! {
    #[lexer(modes(Code, Words), skip("[ \n]+", mode = *))]
    enum Token<'s> {
        #[regex("[a-z_][a-z_0-9]*")] Name(&'s str),
        #[regex("[^ \n`]+", mode = Words)] Word(&'s str),
        #[regex("[0-9]+")] Int(u8),
        #[token("if")] If, #[token("else")] Else, #[token("continue")] Continue,
        #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End,
        #[token(";")] Semicolon, #[token(",")] Comma, #[token("=")] Assign, #[token("==")] Equal,
        #[token("<")] Less, #[token("<<")] Shift, #[token("<<=")] ShiftAssign, #[token("+")] Plus,
        #[token("+=")] PlusAssign, #[token("-")] Minus, #[token("->")] Arrow, #[token("*")] Star,
        #[token("@", |lex| _ = lex.try_bump(2))] Bumps,
        #[token(">>", |lex| lex.give_back(1))] #[token(">")] Greater,
        #[token("`", goto = Words)] #[token("`", mode = Words, goto = Code)] Tick,
    }
}

lexer! {
    enum Spaced {
        #[regex("[ \n]+")] Space,
        #[regex("[a-z_0-9]+")] Word,
        #[regex("[^ \na-z_0-9]")] Other,
    }
}

const PIECES: [&str; 24] = [
    "if",
    "else",
    "continue",
    "x",
    "name_1",
    "7",
    "300",
    " ",
    " ",
    " ",
    "\n    ",
    "(",
    ")",
    ";",
    "=",
    "<",
    "+",
    "-",
    ">",
    "*",
    "@",
    "`",
    "é",
    "a_name_that_is_longer_than_sixteen_bytes",
];

/// Compares the next token with that of a scanner which has kept nothing.
fn check_next<'s>(scanner: &mut Scanner<'s, Token<'s>>) {
    let (source, at) = (scanner.source(), scanner.span().end);
    let mut fresh = Token::lexer(source).starting_at(at);
    fresh.set_mode(scanner.mode());
    assert_eq!(
        (scanner.next(), scanner.span()),
        (fresh.next(), fresh.span()),
        "{at} of {source:?}"
    );
    assert_eq!(scanner.mode(), fresh.mode());
}

#[test]
fn random_moves() {
    let masks = <<Token as Lexer>::__Automaton as lexgen::__private::Automaton>::MASKS;
    assert!(!masks.tables.is_empty(), "the macro was built with debug assertions");
    for seed in seeds(60) {
        let dice = &mut Dice::seeded(seed);
        let source: String = (0..300).map(|_| dice.pick(&PIECES)).collect();
        let mut scanner = Token::lexer(&source);
        let mut checkpoint = scanner.checkpoint();
        for _ in 0..400 {
            match dice.below(30) {
                0 => _ = scanner.try_bump(dice.below(5)),
                1 if scanner.slice().len() > 1 && scanner.slice().is_ascii() => {
                    scanner.give_back(1)
                }
                2 => {
                    let near = (scanner.span().end + dice.below(40)).saturating_sub(20);
                    scanner.seek((0..=near).rfind(|&at| source.is_char_boundary(at)).unwrap());
                }
                3 => checkpoint = scanner.checkpoint(),
                4 => scanner.rewind(checkpoint),
                5 => scanner.set_mode(dice.pick(&[TokenMode::Code, TokenMode::Words])),
                6 => {
                    let mut other = scanner.morph::<Spaced>();
                    other.next();
                    scanner = other.morph();
                }
                7 => {
                    let mut ahead = scanner.peeking_up_to::<3>();
                    ahead.peek_nth(dice.below(3));
                    scanner = ahead.into_scanner();
                }
                _ => check_next(&mut scanner),
            }
        }
    }
}

#[test]
fn a_literal_that_is_also_a_run_of_white_space() {
    lexer! {
        enum Lines {
            #[token("\n")] End,
            #[regex("[ \n]+")] Space,
            #[regex("[a-z]+")] Name,
        }
    }
    let tokens = Vec::from_iter(Lines::lexer(&"a\nb \n".repeat(50)).flatten());
    let line = [Lines::Name, Lines::End, Lines::Name, Lines::Space];
    assert!(tokens.len() == 200 && tokens.chunks(4).all(|it| it == line), "{tokens:?}");
}
