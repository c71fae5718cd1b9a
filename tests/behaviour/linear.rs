//! Linear time, by counting steps on inputs that make a plain scanner quadratic.

use std::cell::Cell;
use std::fmt::Debug;

use lexgen::__private::Pass;
use lexgen::{Error, Lexer, Span};

thread_local!(pub static EXTRA_STEPS: Cell<usize> = const { Cell::new(0) });

pub enum Counting {}

impl Pass for Counting {
    const STREAM: bool = false;

    fn extra_steps(steps: usize) {
        EXTRA_STEPS.set(EXTRA_STEPS.get() + steps);
    }
}

trait Trapped: for<'s> Lexer<'s, Source = str, Error = Error, Extras = ()> + Debug + PartialEq {}

impl<T> Trapped for T where
    T: for<'s> Lexer<'s, Source = str, Error = Error, Extras = ()> + Debug + PartialEq
{
}

type Tokens<T> = Vec<(Result<T, Error>, Span)>;

#[derive(PartialEq)]
enum Memory {
    Kept,
    /// Failures are forgotten after each token, which makes the textbook's scanner.
    Wiped,
}

/// The tokens, and the steps beyond one pass over the source.
fn scan<T: Trapped>(source: &str, memory: Memory) -> (Tokens<T>, usize) {
    let (mut scanner, mut tokens) = (T::lexer(source), Vec::new());
    EXTRA_STEPS.set(0);
    while let Some(token) = scanner.__next::<Counting>() {
        tokens.push((token, scanner.span()));
        if memory == Memory::Wiped {
            let (end, mode) = (scanner.span().end, scanner.mode());
            let mut fresh = T::lexer(source).starting_at(end);
            for _ in 0..scanner.mode_depth() {
                fresh.push_mode(mode).unwrap();
            }
            scanner = fresh;
        }
    }
    (tokens, EXTRA_STEPS.get())
}

/// `unit`, repeated, has to be a trap that `T` does not fall into. Each of `endings` cuts it short.
#[track_caller]
fn check_trap<T: Trapped>(unit: &str, endings: &[&str]) {
    let steps = |times, memory| scan::<T>(&unit.repeat(times), memory).1;
    let (short, long) = (steps(100, Memory::Wiped), steps(200, Memory::Wiped));
    assert!(long > 3 * short, "no trap: twice the input takes {long} steps against {short}");
    let (short, long) = (steps(300, Memory::Kept), steps(3000, Memory::Kept));
    assert!(long <= 11 * short, "ten times the input takes {long} steps against {short}");

    for (first, second) in endings.iter().flat_map(|a| endings.iter().map(move |b| (a, b))) {
        let source = format!("{0}{first}{0}{second}{unit}", unit.repeat(40));
        let tokens = |memory| scan::<T>(&source, memory).0;
        assert_eq!(tokens(Memory::Kept), tokens(Memory::Wiped), "{source:?}");
    }
}

lexer! {
    #[lexer(skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum C {
        #[regex("[a-z_]+")] Name,
        #[regex("[0-9]+")] Int,
        #[regex(r"[0-9]+\.[0-9]+")] Float,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[regex(r"[-+*/=(){};,.]|\.\.\.")] Mark,
    }
}

#[test]
fn comments_that_are_never_closed() {
    check_trap::<C>("/* ", &["", "*/", "\"", "€"]);
}

#[test]
fn tags_that_are_never_closed() {
    lexer! { enum Token { #[regex("[<é]")] Single, #[regex("<[^>\n]*>")] Tag } }
    check_trap::<Token>("<", &["", ">", "\n"]);
    check_trap::<Token>("<é", &["", ">", "\n"]);
}

#[test]
fn two_attempts_that_fail_out_of_step() {
    lexer! {
        enum Token {
            #[token("a")] A,
            #[token("b")] B,
            #[regex("(ab)+x")] X,
            #[regex("(ba)+y")] Y,
        }
    }
    check_trap::<Token>("ab", &["", "x", "y", "ay", "a"]);
}

#[test]
fn attempts_that_count_in_different_cycles() {
    lexer! { enum Token { #[token("a")] A, #[regex("(aaa)+x|(aaaa)+y")] Run } }
    check_trap::<Token>("a", &["", "x", "y", "ax", "aay"]);
}

#[test]
fn attempts_in_alternating_modes() {
    lexer! {
        #[lexer(modes(Even, Odd))]
        enum Token {
            #[token("a", push = Odd)] #[token("a", pop, mode = Odd)] A,
            #[regex("a+x")] X,
            #[regex("a+y", mode = Odd)] Y,
        }
    }
    check_trap::<Token>("a", &["", "x", "y", "ay"]);
}

#[test]
fn attempts_that_a_look_ahead_refuses() {
    lexer! {
        enum Token {
            #[token("a", followed_by = "bab?")] Early,
            #[regex("[abc]")] Single,
            #[regex("(ab)+", followed_by = "x")] Followed,
            #[regex("c+", followed_by = "[^c]", not_followed_by = "a")] Alone,
        }
    }
    check_trap::<Token>("ab", &["", "x", "c"]);
    check_trap::<Token>("c", &["", "a", "b"]);
}

#[test]
fn attempts_that_an_assertion_refuses() {
    lexer! {
        enum Token {
            #[regex("[-é ]")] Single,
            #[regex(r"-+\b")] BeforeWord,
            #[regex(r"(?m)é[é ]* \B$")] Line,
        }
    }
    check_trap::<Token>("-", &["", "é", " "]);
    check_trap::<Token>(" é", &["", " \n", "\n", "-"]);
}

#[test]
fn lazy_patterns_that_never_find_their_terminator() {
    lexer! {
        enum Token {
            #[regex(r"[<!\[-]")] Single,
            #[regex(r"(?s)<!--.*?-->")] Comment,
            #[regex(r"\[.+?\]\]")] Block,
        }
    }
    check_trap::<Token>("<!--[", &["", "-->", "]]", "\n"]);
}

#[test]
fn nested_rules_and_keywords_beside_a_failing_attempt() {
    lexer! {
        enum Token {
            #[nested("(", ")")] Group,
            #[regex(r"\([^!]*!")] Exclaimed,
            #[regex(r"\p{L}+")] Word,
            #[token("ask", ignore(case))] Ask,
        }
    }
    check_trap::<Token>("(())", &["", "!", "(", ")"]);
    check_trap::<Token>("()aſk", &["", "!", "s"]);
}

#[test]
fn keywords_in_wide_spellings_beside_a_failing_attempt() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("select", ignore(case))] Select,
            #[regex("[a-zA-Z]+")] Name,
            #[regex(r"\w[^!]*!")] Shout,
        }
    }
    check_trap::<Token>("ſelect ", &["", "!", "ſel"]);
}

#[test]
fn attempts_that_fail_at_the_end_of_a_long_word_stay_on_the_fast_path() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("[a-z]+")] Word,
            #[regex("[0-9]+")] Number,
            #[regex(r"[a-z0-9.]+@[a-z.]+")] Address,
        }
    }
    for width in [24, 40, 100] {
        let source = format!("v{} ", "7".repeat(width - 1)).repeat(1000);
        let (tokens, steps) = scan::<Token>(&source, Memory::Kept);
        assert_eq!((tokens.len(), steps), (2000, 1000 * (width - 1)));
    }
}

#[test]
fn ordinary_input_takes_next_to_no_extra_steps() {
    let source = "/* a * b */ x = f(1.5, \"a\\n\", ...) / 2 * y.z;\n".repeat(100);
    let (tokens, steps) = scan::<C>(&source, Memory::Kept);
    assert_eq!(tokens.iter().flat_map(|(token, _)| token).count(), 1700);
    assert!(steps <= source.len() / 100, "{steps} steps for {} bytes", source.len());
}

#[test]
fn the_cost_of_a_trap_ends_where_the_trap_does() {
    lexer! { enum Token { #[regex("[<a\n]")] Single, #[regex("<[^>\n]*>")] Tag } }
    let steps = |rest| scan::<Token>(&("<".repeat(99) + &"\na".repeat(rest)), Memory::Kept).1;
    assert_eq!(steps(10), steps(1000));
}
