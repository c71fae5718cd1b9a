//! The derive inside `macro_rules!`, with its parts passed in as fragments.

use lexgen::Lexer;

use crate::check;

#[test]
fn literals_and_names_from_the_caller() {
    macro_rules! keywords {
        ($visibility:vis $name:ident: $($variant:ident = $text:literal / $rank:literal),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip " ", modes(Only), display)]
            $visibility enum $name {
                $(#[token($text, priority = $rank, push = Only)] $variant,)*
            }
        };
    }
    keywords!(pub Word: If = "if" / 1, Else = "else" / -1);
    check("if else", &[Word::If, Word::Else]);
    assert_eq!(Word::lexer("").mode(), WordMode::Only);
}

#[test]
fn callbacks_types_and_paths_from_the_caller() {
    macro_rules! valued {
        ($runtime:path, $life:lifetime, $text:ty, $number:ty, $pattern:expr, $callback:expr, $mode:ident) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(crate = $runtime, lifetime = $life, extras = $number, error = $number)]
            #[lexer(modes($mode), subpattern part = $pattern)]
            enum Token<$life> {
                #[token("a", goto = $mode)]
                Text($text),
                #[regex($pattern, $callback)]
                #[regex("(?&part)!", callback = $callback)]
                #[regex("[0-9]")]
                Number($number),
            }
        };
    }
    valued!(::lexgen, 'x, &'x str, usize, "b+", |lex| lex.slice().len(), Only);
    check("ab!7b", &[Token::Text("a"), Token::Number(2), Token::Number(7), Token::Number(1)]);
}

#[test]
fn a_closure_that_is_half_the_macros_and_half_the_callers() {
    macro_rules! counted {
        ($lex:ident => $body:block, $(#[$attribute:meta])*) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", |$lex| $body)]
                $(#[$attribute])*
                At(usize),
            }
        };
    }
    counted!(it => { it.span().end }, #[token("b", |lex| lex.span().start)]);
    check("ab", &[Token::At(1), Token::At(1)]);
}

#[test]
fn the_enum_from_the_caller_and_the_derive_from_the_macro() {
    macro_rules! derived {
        ($item:item) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(error(usize, |lex| lex.span().start), modes(Only))]
            $item
        };
    }
    derived! {
        enum Token {
            #[token("a", push = Only)] Plain,
            #[token("b")] Filled(char),
            #[token("c", |lex| lex.span().len())] Called(usize),
        }
    }
    check("abc", &[Token::Plain, Token::Filled('b'), Token::Called(1)]);
}

#[test]
fn an_empty_repetition_is_no_options() {
    macro_rules! words {
        ($($skip:literal),* ; $($role:ident),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer($(skip $skip),*)]
            enum Token {
                #[token("a", $($role),*)]
                #[lexer($($role),*)]
                Letter,
            }
        };
    }
    words!(;);
    check("a", &[Token::Letter]);
}

#[test]
fn an_expression_is_one_operand() {
    const fn same(value: i32) -> i32 {
        value
    }
    struct Holder<const N: i32>(fn() -> i32);
    impl<const N: i32> Holder<N> {
        const VALUE: i32 = N;
    }
    macro_rules! computed {
        ($sum:expr, $negative:expr, $literal:literal, $range:expr, $closure:expr, $field:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(error(i32, |_| $sum * 2))]
            enum Token {
                #[token("a", |_| 12 / $sum)]
                #[token("b", callback = |_| -$sum + 7)]
                #[token("c", |_| $negative.pow(2))]
                #[token("d", |_| $literal.pow(2))]
                #[token("e", |_| $range.sum::<i32>() + 1)]
                #[token("f", |_| $closure(3))]
                #[token("g", |_| $field())]
                #[token("h", |_| Holder::<$sum>::VALUE + 1)]
                #[token("i", |_| matches!(6, n if n == $sum * 2).then_some(4))]
                #[token("j", |_| if let $literal..=-1 = same(-1) { 4 } else { 0 })]
                Value(i32),
                #[token("k", |_| [0; 6])]
                Array([u8; $sum * 2]),
            }
        };
    }
    computed!(1 + 2, -2_i32, -2_i32, 0..3, |n: i32| n + 1, Holder::<0>(|| 4).0);
    check("abcdefghij", &[const { Token::Value(4) }; 10]);
    check("k", &[Token::Array([0; 6])]);
    assert_eq!(Token::lexer("?").next(), Some(Err(6)));
}

#[test]
fn a_type_and_a_pattern_are_one_piece_and_a_statement_stays_one() {
    use core::fmt::Debug;

    macro_rules! typed {
        ($object:ty, $either:pat, $length:expr, $statement:stmt, $name:ident, $meta:meta) => {
            #[derive(Lexer)]
            #[lexer(extras = Option<&'static $object>, error = [u8; $length * 2])]
            enum Token<T: From<[u8; $length * 2]>> {
                #[token("a", |_| &1 as &$object)]
                Object(&'static $object),
                #[regex("[b-d]", |lex| if let &$either = &lex.slice() { 1 } else { 0 })]
                #[token("e", |_| { #[$meta] const ONE: u8 = 1; $statement; $name * ONE })]
                Number(u8),
                #[token("f", |_| T::from([0; 4]))]
                Generic(T),
            }
        };
    }
    typed!(dyn Debug + Sync, "b" | "c", 1 + 1, let two = 2, two, doc = "One.");
    let mut scanner = Token::<[u8; 4]>::lexer("abcdef?");
    assert!(matches!(scanner.next(), Some(Ok(Token::Object(it))) if size_of_val(it) == 4));
    for expected in [1, 1, 0, 2] {
        assert!(matches!(scanner.next(), Some(Ok(Token::Number(it))) if it == expected));
    }
    assert!(matches!(scanner.next(), Some(Ok(Token::Generic([0, 0, 0, 0])))));
    assert!(matches!(scanner.next(), Some(Err([0, 0, 0, 0]))));
}
