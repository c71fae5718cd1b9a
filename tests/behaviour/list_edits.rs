//! Keeping a token list current while its text is edited.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;

use lexgen::list::Changed;
use lexgen::{Error, Lexer, Scanner, TokenList};
use lexgen_oracle::{Dice, seeds};

use super::panic_of;

thread_local!(static WORDS_SCANNED: Cell<usize> = const { Cell::new(0) });

lexer! {
    #[lexer(modes(Code, Quote), skip "[ \n]+", skip("~", followed_by = "[a-z ]*~"))]
    enum Token {
        #[regex("[a-zé]+", |_| WORDS_SCANNED.set(WORDS_SCANNED.get() + 1))] Word,
        #[regex("[/*<?]")] Mark,
        #[regex(r"/\*(?s:.*?)\*/")] Comment,
        #[nested("(*", "*)")] Nested,
        #[token("?", followed_by = "[a-z ]*:", priority = 1)] Condition,
        #[regex("(?m)^#", priority = 1)] Directive,
        #[token("\"", push = Quote)] Open,
        #[regex("[^\"]+", mode = Quote)] Text,
        #[token("\"", mode = Quote, pop)] Close,
        #[token("[", bracketed)] Bracketed(usize),
        #[regex("%[a-z ]*", short_if_odd)] Percent,
        #[token("@", |lex| lex.remainder().bytes().take(200).any(|byte| byte == b':'))] At,
        #[token("$", |lex| lex.remainder().bytes().take(200).filter(|&byte| byte == b':').count())] Colons(usize),
        #[token("!", |_| -> () { panic!("a callback") })] Bang,
        #[lexer(eof)] End,
    }
}

fn bracketed(lex: &mut Scanner<Token>) -> Option<usize> {
    let length = lex.remainder().find(']')?;
    lex.bump(length + 1);
    Some(length)
}

fn short_if_odd(lex: &mut Scanner<Token>) {
    if lex.slice().len() % 2 == 1 {
        lex.give_back(lex.slice().len() - 1);
    }
}

/// Makes the edit, and compares the list with the tokens of `next`.
#[track_caller]
pub fn edit<T>(
    list: &mut TokenList<T>,
    text: &mut String,
    range: Range<usize>,
    new: &str,
) -> Changed
where
    T: for<'s> Lexer<'s, Source = str, Error = Error, Extras = ()> + Clone + Debug + PartialEq,
{
    text.replace_range(range.clone(), new);
    let changed = list.edit(text.as_str(), range.clone(), new.len());
    let expected = Vec::from_iter(T::lexer(text.as_str()).spanned());
    let by_index = (0..list.len()).map(|index| (list.tokens()[index].clone(), list.span(index)));
    let by_iterator = list.iter().map(|(token, span)| (token.clone(), span));
    let is_right = by_index.eq(expected.iter().cloned()) && by_iterator.eq(expected);
    assert!(is_right, "after {range:?} became {new:?} in {text:?}");
    changed
}

#[test]
fn only_the_tokens_that_differ_are_reported() {
    let mut text = "ab cd ".repeat(1000);
    let mut list = Token::lexer(&text).tokenize();
    let mut check = |range, new, expected| {
        let changed = edit(&mut list, &mut text, range, new);
        assert_eq!((changed.removed, changed.inserted), expected);
    };
    check(3001..3002, "x", (1000..1001, 1000..1001));
    check(3001..3001, " ", (1000..1001, 1000..1002));
    check(3001..3001, "  ", (1001..1001, 1001..1001));
    check(3001..3004, "", (1000..1002, 1000..1001));
    check(0..0, "", (0..0, 0..0));
    check(3000..3000, "\"", (1000..2000, 1000..1002));
}

#[test]
fn a_token_changes_with_text_far_after_it() {
    let words = "ab ".repeat(3000);
    let cases = [("/*", "*/"), ("(*(*", "*)*)"), ("?", ":"), ("~", "~"), ("\"", "\""), ("[", "]")];
    for (opener, closer) in cases.into_iter().chain([("%", "a")]) {
        let mut text = format!("{words}<{opener}{words}<{words}");
        let at = text.rfind('<').unwrap();
        let mut list = Token::lexer(&text).tokenize();
        assert!(edit(&mut list, &mut text, at..at, closer).removed.start <= 3002, "{opener}");
        assert!(edit(&mut list, &mut text, at..at + closer.len(), "").removed.start <= 3002);
    }
}

#[test]
fn an_attempt_that_was_cut_short_by_an_earlier_failure_still_depends_on_the_rest() {
    let words = "ab ".repeat(3000);
    let mut text = format!("/* {words}/* {words}");
    let mut list = Token::lexer(&text).tokenize();
    edit(&mut list, &mut text, 0..2, "");
    let end = text.len();
    assert_eq!(edit(&mut list, &mut text, end..end, "*/").inserted, 3000..3001);
}

#[test]
fn a_callback_may_read_as_far_as_the_list_is_told() {
    lexer! {
        #[lexer(skip " ")]
        enum Counting { #[token("a")] A, #[token("#", |lex| lex.source().len())] Length(usize) }
    }
    let mut text = format!("#{}#", "a ".repeat(3000));
    let mut list = Counting::lexer(&text).tokenize();
    list.set_callback_reach(usize::MAX);
    assert_eq!(edit(&mut list, &mut text, 3000..3000, " ").inserted, 0..3002);
}

#[test]
fn typing_scans_little() {
    let mut text = "ab /* cd */ \"ef\" [gh]\n".repeat(5000);
    let mut list = Token::lexer(&text).tokenize();
    WORDS_SCANNED.set(0);
    for at in 55_000..55_100 {
        text.insert(at, ' ');
        list.edit(&text, at..at, 1);
    }
    assert!((100..100 * 150).contains(&WORDS_SCANNED.get()), "{}", WORDS_SCANNED.get());
    assert_eq!(list, Token::lexer(&text).tokenize());
}

#[test]
fn random_edits() {
    let pieces = [
        "/*", "*/", "(*", "*)", "?", ":", "~", "\"", "[", "]", "%", "@", "$", "#", "\n", "é", "a",
        "",
    ];
    for seed in seeds(30) {
        let dice = &mut Dice::seeded(seed);
        // With only a few kinds, what one of them opens stays open for a long way.
        let pieces = [(); 5].map(|()| dice.pick(&pieces));
        let (mut text, mut list) = (String::new(), TokenList::<Token>::new());
        list.__configure_for_tests(dice.pick(&[1, 30, 200]));
        edit(&mut list, &mut text, 0..0, &"abcdefg ".repeat(250));
        for _ in 0..40 {
            let boundary = |at| (at..text.len()).find(|&at| text.is_char_boundary(at));
            let start = boundary(dice.below(text.len() + 20)).unwrap_or(text.len());
            let end = boundary(start + dice.pick(&[0, 0, 1, 2, 60])).unwrap_or(text.len());
            edit(&mut list, &mut text, start..end, dice.pick(&pieces));
        }
    }
}

#[test]
fn many_edits_do_not_make_the_list_grow() {
    let mut text = "ab ".repeat(2000);
    let mut list = Token::lexer(&text).tokenize();
    list.__configure_for_tests(64);
    list.set_callback_reach(0);
    let memory = allocation_counter::measure(|| {
        for at in (0..2000).map(|turn| turn * 37 % 2000 * 3) {
            text.replace_range(at..at + 2, "cd");
            list.edit(&text, at..at + 2, 2);
        }
    });
    assert!(memory.bytes_current < 20_000, "{memory:?}");
    assert_eq!(list, Token::lexer(&text).tokenize());
}

#[test]
fn a_scan_that_began_in_the_middle_begins_there_again() {
    let mut scanner = Token::lexer("head: ab\" cd").starting_at(6);
    scanner.push_mode(TokenMode::Quote).unwrap();
    let mut list = scanner.tokenize();
    let spans = |list: &TokenList<Token>| Vec::from_iter(list.iter().map(|it| it.1));
    assert!(list.edit("header: ab\" cd", 4..4, 2).inserted.is_empty());
    assert_eq!(spans(&list), [8..10, 10..11, 12..14, 14..14]);
    list.edit("hb\" cd", 1..9, 0);
    assert_eq!((&list.tokens()[0], list.span(0)), (&Ok(Token::Text), 1..2));
}

#[test]
fn tokens_can_borrow_from_both_texts() {
    lexer! { #[lexer(skip " ")] enum Word<'s> { #[regex("[a-z]+")] Word(&'s str) } }
    let mut list = Word::lexer("one two").tokenize();
    assert_eq!(list.edit("one three", 5..7, 4).inserted, 1..2);
    assert_eq!(list.tokens(), [Ok(Word::Word("one")), Ok(Word::Word("three"))]);
}

#[test]
fn an_edit_that_panics_leaves_the_list_whole() {
    let mut list = Token::lexer("ab é").tokenize();
    let before = list.clone();
    for (text, range, new_len, words) in [
        ("ab é", 5..6, 1, "the range 5..6, which is not within the old text of 5 bytes"),
        ("ab é", Range { start: 2, end: 1 }, 0, "the range 2..1"),
        ("ab é", 0..1, 2, "but the new text has 5"),
        ("ab é", 0..1, usize::MAX, "but the new text has 5"),
        ("ab è", 4..5, 1, "inside a character"),
        ("ab!é", 2..3, 1, "a callback"),
    ] {
        let message = panic_of(|| list.edit(text, range, new_len)).unwrap();
        assert!(message.contains(words), "{message}");
        assert_eq!(list, before);
    }
    edit(&mut list, &mut "ab é".to_owned(), 1..1, " ");
}
