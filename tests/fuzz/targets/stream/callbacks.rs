//! What the random grammars lack: callbacks, borrowed text, and a reader that fails now and then.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use lexgen::{Lexer, Scanner};
use lexgen_oracle::Dice;

/// How many bytes past its token a callback may look at.
const LOOKAHEAD: usize = 8;

/// The span of each run of a callback.
type Calls = Vec<Range<usize>>;

#[derive(Lexer, Debug)]
#[lexer(extras = Calls, modes(Code, Text), skip(r"\s+", note), skip(nested("/*", "*/")))]
enum Token<'s> {
    #[regex(r"[a-zé]+\b")]
    #[regex("[^\"{]+", mode = Text)]
    Word(&'s str),
    #[token("if")]
    If,
    #[regex("[0-9]+", not_followed_by = r"\.\.")]
    Byte(u8),
    #[regex("[A-Z]+", note, followed_by = " *=")]
    Label,
    #[token("<", note)]
    #[regex("<[^>]*>", note)]
    Tag,
    #[token("#", take_hashes)]
    Hashes(&'s str),
    #[token("\"", push = Text)]
    #[token("{", mode = Text, push = Code)]
    Open,
    #[token("}", |lex| lex.pop_mode().is_some())]
    #[token("\"", note, mode = Text, pop)]
    Close,
    #[lexer(eof)]
    End,
}

pub fn check(text: &str, dice: &mut Dice) {
    let mut scanner = Token::lexer(text);
    let mut reader = Token::reader(Unsteady { rest: text.as_bytes(), dice }).lookahead(LOOKAHEAD);
    loop {
        let streamed = match reader.next_token() {
            Err(error) if error.kind() == ErrorKind::WouldBlock => continue,
            item => item.unwrap().map(describe),
        };
        assert_eq!(streamed, scanner.next().map(describe));
        assert_eq!(reader.extras().len(), scanner.extras.len());
        if streamed.is_none() {
            return assert_eq!(reader.into_extras(), scanner.extras);
        }
        let span = reader.span().start as usize..reader.span().end as usize;
        assert_eq!((span, reader.slice()), (scanner.span(), scanner.slice()));
    }
}

fn describe(item: Result<Token, lexgen::Error>) -> String {
    match item {
        Ok(Token::Word(text) | Token::Hashes(text)) => text.to_owned(),
        Ok(Token::Byte(value)) => value.to_string(),
        other => format!("{other:?}"),
    }
}

fn note<'s>(lex: &mut Scanner<'s, Token<'s>>) {
    lex.extras.push(lex.span());
}

fn take_hashes<'s>(lex: &mut Scanner<'s, Token<'s>>) -> &'s str {
    let hashes = lex.remainder().bytes().take(LOOKAHEAD - 1).take_while(|&byte| byte == b'#');
    lex.bump(hashes.count());
    note(lex);
    lex.slice()
}

struct Unsteady<'a, 'd> {
    rest: &'a [u8],
    dice: &'a mut Dice<'d>,
}

impl Read for Unsteady<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.dice.one_in(8) {
            return Err(self.dice.pick(&[ErrorKind::Interrupted, ErrorKind::WouldBlock]).into());
        }
        let length = self.dice.pick(&[1, 1, 2, 3, 7, 20, 100]).min(buffer.len());
        self.rest.read(&mut buffer[..length])
    }
}
