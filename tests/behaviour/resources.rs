//! A constant stack, also in a debug build, and no heap.

use lexgen::stream::Step;
use lexgen::{Error, Lexer, Skip};

use super::check;

lexer! {
    #[lexer(modes(Code, Note), skip " ", skip(",", |_| Skip), skip(nested("(*", "*)")))]
    #[lexer(skip("#", push = Note), skip(";", pop, mode = Note))]
    enum Token<'s> {
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'s str),
        #[token("ask", ignore(case))] Ask,
        #[regex(r"[0-9]+\b")] Int(u8),
        #[regex("@+", followed_by = "@+!")] Mark,
        #[regex("<[^>]*>")] Tag,
        #[regex("[<@!]", not_followed_by = "~")] Other,
    }
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn ten_megabytes_of_escapes_fit_a_small_stack() {
    on_a_small_stack(|| {
        let text = format!("\"{}\"", r#"\n\""#.repeat(2_500_000));
        check(Token::lexer(&text), [(Ok(Token::Text), &text, 0)]);
    });
}

#[test]
fn a_million_skips_in_a_row_fit_a_small_stack() {
    on_a_small_stack(|| {
        for (skipped, times) in [(" ", 1_000_000), (",", 1_000_000), ("#;(**)", 100_000)] {
            let source = skipped.repeat(times) + "1";
            check(Token::lexer(&source), [(Ok(Token::Int(1)), "1", source.len() - 1)]);
        }
    });
}

#[test]
fn scanning_allocates_nothing() {
    let source =
        format!(r#"größe a{}k "\"" 12 256 ? @@@! #;, (*(**)*) {} (*"#, 'ſ', "<".repeat(99));
    let mut counts = (0, 0);
    let heap = allocation_counter::measure(|| {
        let scanner = Token::lexer(&source);
        counts = (scanner.clone().count(), scanner.filter_map(Result::<_, Error>::err).count());
    });
    assert_eq!((counts, heap.count_total), ((109, 3), 0));

    let mut fed = 0;
    let heap = allocation_counter::measure(|| {
        let (mut feed, mut bytes) = (Token::feed([0; 160]), source.as_bytes().chunks(1));
        loop {
            match feed.next_token().unwrap() {
                Step::Token(_) => fed += 1,
                Step::NeedInput => match bytes.next() {
                    Some(byte) => assert_eq!(feed.push(byte), 1),
                    None => feed.finish(),
                },
                Step::End => break,
            }
        }
    });
    assert_eq!((fed, heap.count_total), (109, 0));
    assert_eq!(
        allocation_counter::measure(|| drop(std::hint::black_box(source.clone()))).count_total,
        1
    );
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_scanner_has_no_room_for_features_that_its_lexer_lacks() {
    lexer! {
        enum Small<'s> {
            #[regex("[0-9]+")] Digits(&'s str),
            #[regex("'(?<text>[^']*)'", capture(text))] Text(&'s str),
        }
    }
    assert_eq!(size_of::<lexgen::Scanner<Small>>(), 64);
}
