//! Filling and reading a token list. `lexgen-compiled` tests lists on random grammars.

use lexgen::{Error, Lexer, TokenList};

use super::panic_of;

lexer! {
    #[lexer(skip " +", extras = usize, modes(Outer, Inner))]
    enum Token<'s> {
        #[regex("[a-z]+", |lex| { lex.extras += 1; lex.slice() })] Word(&'s str),
        #[token("(", push = Inner)] Open,
        #[token("!", |_| -> () { panic!("a callback") })] Bang,
        #[regex("[0-9]+", mode = Inner)] Number(u8),
        #[lexer(eof)] End,
    }
}

lexer! { #[lexer(skip " +", utf8 = false)] enum Small { #[regex("[a-z]+")] Word } }

#[test]
fn the_tokens_callbacks_and_final_state_are_those_of_next() {
    let source = "one ? two ".repeat(400) + "(7 300 x";
    let (mut listing, mut looping) = (Token::lexer(&source), Token::lexer(&source).spanned());
    assert_eq!(listing.next(), looping.next().map(|(token, _)| token));
    let (list, expected) = (listing.tokenize(), Vec::from_iter(&mut looping));

    assert_eq!(Vec::from_iter(list.iter().map(|(token, span)| (token.clone(), span))), expected);
    assert_eq!(list.tokens().last(), Some(&Ok(Token::End)));
    assert_eq!((listing.extras, listing.span()), (800, looping.span()));
    assert_eq!((listing.mode(), listing.mode_depth()), (TokenMode::Inner, 1));
    assert_eq!(listing.last_error(), Some(Error::UnexpectedInput));
    assert_eq!(listing.next(), None);
}

#[test]
fn tokens_are_found_by_index_and_by_offset() {
    let list = Small::lexer(b" ab cd  e").tokenize();
    assert_eq!((list.len(), list.span(1)), (3, 4..6));
    assert_eq!((list.get(2), list.get(3)), (Some((&Ok(Small::Word), 8..9)), None));
    let indices = Vec::from_iter((0..11).map(|at| list.index_at(at).map_or(9, |index| index)));
    assert_eq!(indices, [9, 0, 0, 9, 1, 1, 9, 9, 2, 9, 9]);
    let ranges = [0..1, 0..2, 2..5, 3..4, 5..5, 6..99].map(|bytes| list.indices_in(bytes));
    assert_eq!(ranges, [0..0, 0..1, 0..2, 1..1, 1..2, 2..3]);

    let mut spans = list.iter();
    assert_eq!((spans.next_back().unwrap().1, spans.len()), (8..9, 2));
    assert_eq!((spans.nth(1).unwrap().1, spans.next()), (4..6, None));
    assert_eq!(panic_of(|| list.span(3)).unwrap(), "there is no token 3 in a list of 3");
}

#[test]
fn a_second_text_is_appended_and_is_the_one_that_offsets_refer_to() {
    let mut list = Small::lexer(b"a b c").tokenize();
    Small::lexer(b"  de").tokenize_into(&mut list);
    assert_eq!(Vec::from_iter(list.iter().map(|it| it.1)), [0..1, 2..3, 4..5, 2..4]);
    assert_eq!((list.index_at(0), list.index_at(2)), (None, Some(3)));
    assert_eq!(list.edit(b"f  de", 0..0, 1).inserted, 3..4);
    Small::lexer(b"g").tokenize_into(&mut list);
    assert_eq!(Vec::from_iter(list.iter().map(|it| it.1)), [0..1, 2..3, 4..5, 0..1, 3..5, 0..1]);
}

#[test]
fn a_small_token_takes_at_most_twelve_bytes_and_a_cleared_list_allocates_nothing() {
    let mut list = TokenList::new();
    for count in [30_000, 33_000, 50_000, 66_000] {
        let source = b"word ".repeat(count);
        list = TokenList::new();
        let memory = allocation_counter::measure(|| Small::lexer(&source).tokenize_into(&mut list));
        assert_eq!(list.len(), count);
        assert!(memory.bytes_current <= 12 * count as i64, "{memory:?} for {count}");
    }
    let source = b"word ".repeat(66_000);
    list.clear();
    assert!(list.is_empty());
    let memory = allocation_counter::measure(|| Small::lexer(&source).tokenize_into(&mut list));
    assert_eq!((memory.count_total, list.len()), (0, 66_000));
}

#[test]
fn a_callback_that_panics_leaves_the_tokens_before_it() {
    let mut list = TokenList::new();
    assert!(panic_of(|| Token::lexer("a b ! c").tokenize_into(&mut list)).is_some());
    Token::lexer("d").tokenize_into(&mut list);
    assert_eq!(Vec::from_iter(list.iter().map(|it| it.1)), [0..1, 2..3, 0..1, 1..1]);
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn offsets_are_right_up_to_the_limit_and_a_longer_source_is_rejected() {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::ptr::NonNull;

    use lexgen::list::MAX_SOURCE_LEN as MAX;

    // Zeroed pages take no memory until they are written, which the counting allocator would do.
    let layout = Layout::array::<u8>(MAX + 1).unwrap();
    // SAFETY: the size is not zero.
    let start = NonNull::new(unsafe { System.alloc_zeroed(layout) }).unwrap();
    // SAFETY: that many bytes are initialised, and they are never freed.
    let source = unsafe { NonNull::slice_from_raw_parts(start, layout.size()).as_mut() };
    source[MAX - 4..].copy_from_slice(b"a bcd");
    let mut list = Small::lexer(&source[..MAX]).starting_at(MAX - 4).tokenize();
    let messages = [
        panic_of(|| Small::lexer(source).tokenize_into(&mut list)),
        panic_of(|| list.edit(source, MAX..MAX, 1)),
    ];
    for message in messages {
        assert!(message.unwrap().contains("at most 4294967295 bytes, and this one has 4294967296"));
    }
    assert_eq!(Vec::from_iter(list.iter().map(|it| it.1)), [MAX - 4..MAX - 3, MAX - 2..MAX]);
}
