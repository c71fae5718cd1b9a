//! Handing input to a feed.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use lexgen::Lexer;
use lexgen::stream::{Feed, Step, StreamError};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Words, Letters), skip " +")]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[a-z]", mode = Letters)]
    Letter(char),
}

#[test]
fn a_fixed_buffer_takes_what_fits_and_a_vector_takes_all() {
    let text = "ab ".repeat(5000);
    assert_eq!(Token::feed(Vec::new()).push(text.as_bytes()), text.len());

    let mut feed = Token::feed([0; 16]);
    assert_eq!([feed.push(text.as_bytes()), feed.push(b"b")], [16, 0]);
    for start in [0, 3, 6, 9, 12] {
        assert_eq!(feed.next_spanned(), Ok(Step::Token((Ok(Token::Word("ab")), start..start + 2))));
    }
    assert_eq!(feed.push(&text.as_bytes()[16..]), 8);
    assert_eq!((feed.slice(), feed.span()), ("ab", 12..14), "the current token outlives a push");
}

#[test]
fn a_token_that_waits_is_scanned_in_the_new_mode() {
    let mut feed = Token::feed([0; 16]);
    assert_eq!((feed.push(b"abc"), feed.next_token()), (3, Ok(Step::NeedInput)));
    feed.push_mode(TokenMode::Letters).unwrap();
    assert_eq!(feed.next_token(), Ok(Step::Token(Ok(Token::Letter('a')))));
    assert_eq!((feed.mode_depth(), feed.pop_mode()), (1, Some(TokenMode::Letters)));
    assert_eq!(feed.next_token(), Ok(Step::NeedInput));
    assert_eq!(format!("{feed:?}"), r#"Feed { span: 1..1, slice: "", mode: Words, .. }"#);
    feed.finish();
    assert_eq!(feed.next_token(), Ok(Step::Token(Ok(Token::Word("bc")))));
    assert_eq!(feed.next_token(), Ok(Step::End));
}

#[test]
#[should_panic = "input was added after `finish`"]
fn no_input_follows_the_end() {
    let mut feed = Token::feed([0; 16]);
    feed.finish();
    let _ = feed.push(b"a");
}

#[test]
#[should_panic = "more bytes were added than there was room for"]
fn no_more_is_committed_than_there_is_room_for() {
    Feed::<Token, _>::new([0; 16]).commit(17);
}

#[test]
fn a_feed_and_its_tokens_cross_await_points_in_a_task_that_is_send() {
    async fn words() -> Result<Vec<String>, StreamError> {
        let (mut feed, mut words) = (Token::feed(Vec::new()), Vec::new());
        let mut chunks = [&b"on"[..], b"e tw", b"o"].into_iter();
        loop {
            match feed.next_token()? {
                Step::Token(token) => {
                    std::future::ready(()).await;
                    words.push(format!("{token:?}"));
                }
                Step::NeedInput => match std::future::ready(chunks.next()).await {
                    Some(chunk) => assert_eq!(feed.push(chunk), chunk.len()),
                    None => feed.finish(),
                },
                Step::End => return Ok(words),
            }
        }
    }

    fn poll<F: Future + Send>(task: F) -> Poll<F::Output> {
        pin!(task).poll(&mut Context::from_waker(Waker::noop()))
    }

    let expected = [r#"Ok(Word("one"))"#, r#"Ok(Word("two"))"#].map(String::from);
    assert_eq!(poll(words()), Poll::Ready(Ok(expected.to_vec())));
}

#[test]
fn what_has_not_been_scanned_can_be_taken_back() {
    let text = b"one  two \xFF\xC3 rest";
    for pieces in crate::support::every_cut(text) {
        let mut reader = Token::reader(pieces);
        assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Word("one"))));
        let (mut input, mut rest) = reader.into_parts();
        std::io::Read::read_to_end(&mut input, &mut rest).unwrap();
        assert_eq!(rest, text[3..]);
    }

    let mut feed = Token::feed([0; 32]);
    assert_eq!((feed.push(b"a bc\xC3"), feed.unscanned()), (5, &b"a bc\xC3"[..]));
    assert_eq!(feed.next_token(), Ok(Step::Token(Ok(Token::Word("a")))));
    assert_eq!(feed.next_token(), Ok(Step::NeedInput));
    assert_eq!(feed.unscanned(), b"bc\xC3");
}
