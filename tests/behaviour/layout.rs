//! Indentation.

use std::io::Read;

use lexgen::{Error, Lexer, Span};

use super::check;

lexer! {
    #[lexer(skip r"[ \t\x0C]+", skip r"\\\n", extras = Calls)]
    enum Token {
        #[regex(r"\r?\n|\r", |lex| lex.extras.line_ends += 1)] #[lexer(layout = newline)] Newline,
        #[lexer(layout = indent)] Indent,
        #[lexer(layout = dedent)] Dedent,
        #[token("(")] #[lexer(layout = open)] Open,
        #[token(")")] #[lexer(layout = close)] Close,
        #[regex("#[a-z]*")] #[lexer(layout = trivia)] Comment,
        #[regex("[a-z]+", |lex| lex.extras.names += 1)] Name,
        #[token("!", after(Indent, Dedent))] First,
        #[lexer(eof)] End,
    }
}
use Token::*;

#[derive(Clone, Default, Debug, PartialEq)]
struct Calls {
    names: usize,
    line_ends: usize,
}

type Spanned = (Result<Token, Error>, Span);

/// Gives a text one byte at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// The tokens, which have to be the same in a stream, after each rewind and with each peek.
fn scan(source: &str) -> Vec<Spanned> {
    let tokens: Vec<Spanned> = Token::lexer(source).spanned().collect();
    let mut reader = Token::reader(Trickle(source.as_bytes()));
    let (mut rewound, mut peeking) = (Token::lexer(source), Token::lexer(source).peeking());
    for (token, span) in &tokens {
        assert_eq!(reader.next_token().unwrap().as_ref(), Some(token));
        assert_eq!(reader.span(), span.start as u64..span.end as u64);

        let checkpoint = rewound.checkpoint();
        rewound.nth(2);
        rewound.rewind(checkpoint);
        assert_eq!((rewound.next().as_ref(), &rewound.span()), (Some(token), span));

        peeking.peek();
        peeking.unpeek();
        assert_eq!((peeking.peek().cloned().as_ref(), &peeking.peek_span()), (Some(token), span));
        peeking.next();
    }
    assert_eq!((reader.next_token().unwrap(), rewound.next(), peeking.next()), (None, None, None));
    tokens
}

fn outline(source: &str) -> String {
    let show = |(token, span)| match token {
        Ok(Indent) => "{",
        Ok(Dedent) => "}",
        Ok(Newline) => ";",
        Err(Error::UnmatchedDedent) => "<",
        Err(Error::IndentTooDeep) => ">",
        _ => &source[span],
    };
    scan(source).into_iter().map(show).collect()
}

#[test]
fn made_tokens_are_empty_and_callbacks_run_once() {
    let calls = check(
        Token::lexer("a\n\n  b\nc\n d"),
        [
            (Ok(Name), "a", 0),
            (Ok(Newline), "\n", 1),
            (Ok(Indent), "", 5),
            (Ok(Name), "b", 5),
            (Ok(Newline), "\n", 6),
            (Ok(Dedent), "", 7),
            (Ok(Name), "c", 7),
            (Ok(Newline), "\n", 8),
            (Ok(Indent), "", 10),
            (Ok(Name), "d", 10),
            (Ok(Newline), "", 11),
            (Ok(Dedent), "", 11),
            (Ok(End), "", 11),
        ],
    );
    assert_eq!(calls, Calls { names: 4, line_ends: 4 });
}

#[test]
fn blank_lines_comments_and_brackets_do_not_count() {
    for line_end in ["\n", "\r\n", "\r"] {
        let source = "a\n    b(c\n  d\n)\n\n #e\n      \nf #g\n".replace('\n', line_end);
        assert_eq!(outline(&source), "a;{b(cd);#e}f#g;");
    }
    assert_eq!(["", "\n", "  ", " #a", " a"].map(outline), ["", "", "", "#a", "{a;}"]);
    assert_eq!(outline(")\na\n b(\n"), ");a;{b(;}");
}

#[test]
fn one_line_or_the_end_can_close_several_blocks() {
    assert_eq!(outline("a\n b\n  c\nd"), "a;{b;{c;}}d;");
    assert_eq!(outline("a\n b\n  c\n d\n    e\n "), "a;{b;{c;}d;{e;}}");
}

#[test]
fn columns() {
    assert_eq!(outline("a\n\tb\n        c\n   \td\n\t e"), "a;{b;c;d;{e;}}");
    assert_eq!(outline("\u{FEFF}a\n  \x0Cb\n\x0C c"), "a;b;{c;}");
    assert_eq!(outline("a\n b \\\nc\n \\\n     d"), "a;{bc;d;}");
    assert_eq!(outline(&format!("a\n{0}b\n{0}c", " ".repeat(100_000))), "a;{b;c;}");
}

#[test]
fn errors_are_tokens_and_scanning_goes_on() {
    assert_eq!(outline("a\n  b\n      c\n    d\n  e\nf"), "a;{b;{c;}<d;e;}f;");
    assert_eq!(outline("a\n ?\nb"), "a;{?;}b;");
    let stairs: String = (0..=130).map(|depth| " ".repeat(depth) + "a\n").collect();
    assert_eq!(outline(&stairs), format!("a;{}>a;>a;{}", "{a;".repeat(128), "}".repeat(128)));
}

#[test]
fn an_indent_or_a_dedent_is_the_last_token() {
    let firsts = scan("!\n !\n !\n!").into_iter().filter(|token| token.0 == Ok(First));
    assert_eq!(Vec::from_iter(firsts.map(|token| token.1.start)), [3, 8]);
}

lexer! {
    #[lexer(tab_width = 2)]
    enum Lossless {
        #[regex("\n ?")] #[lexer(layout = newline)] Newline,
        #[lexer(layout = indent)] Indent,
        #[lexer(layout = dedent)] Dedent,
        #[regex(r"[ \t]")] #[lexer(layout = trivia)] Blank,
        #[token("a")] Name,
    }
}

#[test]
fn the_margin_counts_whichever_rules_match_it() {
    use Lossless::*;
    let tokens: Vec<_> = Lossless::lexer("a\n  a\n\ta").flatten().collect();
    assert_eq!(tokens, [Name, Newline, Blank, Indent, Name, Newline, Blank, Name, Newline, Dedent]);
}

#[test]
fn morphing_in_the_middle_of_a_line_opens_no_block() {
    let mut other = Lossless::lexer("a b");
    other.next();
    let tokens: Vec<_> = other.morph_default_extras::<Token>().flatten().collect();
    assert_eq!(tokens, [Name, Newline, End]);
}
