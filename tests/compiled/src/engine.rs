//! A derived lexer behind plain functions. As little as possible is generic, since hundreds of
//! lexers share it.

use lexgen::{Error, Lexer, Span};
use lexgen_core::{Fault, RuleId};
use lexgen_oracle::Token;

use crate::stream::Fed;

/// The [`Engine`] of a token enum whose discriminants are its rules' indices.
macro_rules! engine {
    ($token:ty) => {
        Engine {
            scan: |input, tokens| engine::scan::<$token>(input, |token| token as usize, tokens),
            feed: |buffer| stream::feed::<$token>(buffer, |token| token as usize),
        }
    };
}
pub(crate) use engine;

/// One derived lexer.
pub struct Engine {
    pub(crate) scan: fn(&[u8], &mut Vec<Token>),
    pub(crate) feed: fn(&mut [u8]) -> Box<dyn Fed + '_>,
}

impl Engine {
    /// The tokens of `input`, scanned in memory.
    pub fn tokens(&self, input: &[u8]) -> Vec<Token> {
        let mut tokens = Vec::new();
        (self.scan)(input, &mut tokens);
        tokens
    }
}

/// `str` or `[u8]`.
pub(crate) trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

pub(crate) fn scan<'s, T>(input: &'s [u8], rule: fn(T) -> usize, tokens: &mut Vec<Token>)
where
    T: Lexer<'s, Source: FromBytes, Error = Error, Extras = ()>,
{
    let mut scanner = T::lexer(FromBytes::from_bytes(input));
    while let Some(item) = scanner.next() {
        record(item.map(rule), scanner.span(), input.len(), tokens);
    }
}

pub(crate) fn record(
    item: Result<usize, Error>,
    span: Span,
    length: usize,
    tokens: &mut Vec<Token>,
) {
    // A scanner that stands still or runs past the end would otherwise fill the memory.
    let reached = tokens.last().map_or(0, |token| token.1.end);
    // Only the layout makes empty tokens, and at most three for each line.
    let fits = reached <= span.start && span.end <= length && tokens.len() <= 4 * length;
    assert!(fits, "a token at {span:?}, after {reached} of {length} bytes");
    let fault = |error| match error {
        Error::UnexpectedInput => Fault::UnexpectedInput,
        Error::UnexpectedEnd => Fault::UnexpectedEnd,
        Error::ModeStackFull => Fault::ModeStackFull,
        Error::UnmatchedDedent => Fault::UnmatchedDedent,
        Error::IndentTooDeep => Fault::IndentTooDeep,
        other => panic!("{other:?} from a lexer with no callback and no field"),
    };
    tokens.push((item.map(RuleId::new).map_err(fault), span));
}
