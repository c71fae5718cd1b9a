//! Every method of a scanner, and of what can be made from one, inside a stream's callback.
//!
//! Each either gives what it gives in memory, or stops the stream with an error that names the cause.

use lexgen::{Lexer, Scanner};

use crate::support::{Outcome, Pieces, every_cut, fed, in_memory, read};

type Lex<'s> = Scanner<'s, Token<'s>>;
type Probe = for<'s> fn(&mut Lex<'s>) -> String;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = Option<Probe>, modes(Outer, Inner), plain)]
#[lexer(skip(" +", mode = *))]
enum Token<'s> {
    #[regex("[a-zé]+", mode = *)]
    Word(&'s str),
    #[regex("@(?<mark>!+)", |lex| lex.extras.map(|probe| probe(lex)))]
    Probed(String),
    #[lexer(unmatched)]
    Unmatched,
}

#[derive(Lexer, Debug)]
#[lexer(extras = Option<Probe>)]
enum Other {
    #[regex("(?s).")]
    Character,
}

/// Long enough for a small buffer to have moved before the callback runs.
const TEXT: &str = "one two three four five six seven ? é @!! next é word and many more after it";

macro_rules! probes {
    ($lex:ident: $($body:expr,)*) => {
        [$((stringify!($body), (|$lex| format!("{:?}", $body)) as Probe)),*]
    };
}

/// Asserts that a stream with this `lookahead` gives the tokens in memory, or else the `refusal`.
fn check(probes: &[(&str, Probe)], lookahead: usize, refusal: Option<&str>) {
    for &(name, probe) in probes {
        let mut expected = in_memory(&mut Scanner::<Token>::with_extras(TEXT, Some(probe)));
        if refusal.is_some() {
            expected.truncate(expected.iter().position(|it| it.0.contains("Probed")).unwrap());
        }
        let compare = |(tokens, error): Outcome| {
            let cause = error.map(|error| format!("{:?}", error.cause));
            assert_eq!(cause.as_ref().and_then(|it| it.split(' ').next()), refusal, "{name}");
            assert_eq!(tokens, expected, "{name}");
        };
        for pieces in every_cut(TEXT) {
            let mut reader = Token::reader_with_extras(pieces, Some(probe)).lookahead(lookahead);
            compare(read(&mut reader));
        }
        if lookahead < usize::MAX {
            let mut feed = Token::feed_with_extras([0; 40], Some(probe)).lookahead(lookahead);
            compare(fed(&mut feed, Pieces::new(TEXT, &[3])));
        }
    }
}

#[test]
fn what_concerns_only_the_token_always_works() {
    let probes = probes! { lex:
        (lex.span(), lex.slice(), lex.last_error(), lex.extras.is_some()),
        (lex.capture("mark"), lex.capture_span("mark")),
        (lex.give_back(1), lex.span(), lex.slice()),
        (lex.bump(0), lex.try_bump(0), lex.span()),
        (lex.set_mode(TokenMode::Inner), lex.mode()),
        (lex.push_mode(TokenMode::Inner), lex.mode_depth(), lex.pop_mode(), lex.mode()),
        lex,
        lex.checkpoint(),
        {
            let checkpoint = lex.checkpoint();
            lex.give_back(2);
            (lex.rewind(checkpoint), lex.span())
        },
        (lex.clone().spanned(), lex.clone().plain().span()),
        (lex.clone().morph::<Other>().span(), lex.clone().morph_with_extras::<Other>(None)),
        (lex.clone().morph_default_extras::<Other>(), lex.clone().morph_map_extras::<Other, _>(|it| it)),
        {
            let ahead = lex.clone().peeking();
            (ahead.span(), ahead.slice(), ahead.mode(), ahead.last_error(), ahead.checkpoint(), ahead)
        },
    };
    for lookahead in [0, 20, usize::MAX] {
        check(&probes, lookahead, None);
    }
}

#[test]
fn what_reads_ahead_works_with_lookahead() {
    let probes = probes! { lex:
        lex.remainder().starts_with(" next"),
        (lex.bump(2), lex.span(), lex.slice()),
        (lex.try_bump(7), lex.try_bump(8), lex.span()),
        (lex.next(), lex.span(), lex.slice()),
        {
            let checkpoint = lex.checkpoint();
            (lex.nth(1), lex.checkpoint(), lex.rewind(checkpoint), lex.span())
        },
        lex.clone().spanned().nth(1),
        lex.clone().plain().spanned().next(),
        lex.clone().morph::<Other>().spanned().nth(6),
        {
            let mut ahead = lex.clone().peeking();
            (ahead.peek().cloned(), ahead.peek_span(), ahead.peek_slice(), ahead.span(), ahead)
        },
        {
            let mut ahead = lex.clone().peeking_up_to::<2>();
            (ahead.peek_nth(1).cloned(), ahead.peek_nth_span(1), ahead.peek_nth_slice(1))
        },
        {
            let mut ahead = lex.clone().peeking();
            let checkpoint = ahead.checkpoint();
            let taken = (ahead.next_if(|_| true), ahead.next_if_eq(&Token::Unmatched));
            let after = (ahead.span(), ahead.remainder().starts_with(" é"), ahead.unpeek().span());
            (taken, after, ahead.rewind(checkpoint), ahead.into_scanner())
        },
    };
    check(&probes, 0, Some("ReadsAhead"));
    check(&probes, 20, None);
    check(&probes, usize::MAX, None);
}

#[test]
fn what_needs_the_whole_source_is_refused() {
    let probes = probes! { lex:
        lex.source(),
        lex.seek(lex.span().end),
        lex.clone().starting_at(0),
        lex.clone().peeking().source(),
        lex.clone().located().position(),
        lex.clone().triples().next(),
        lex.clone().tokenize().len(),
    };
    for lookahead in [0, 20, usize::MAX] {
        check(&probes, lookahead, Some("NeedsWholeSource"));
    }
}
