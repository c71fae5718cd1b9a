//! A derived lexer that is fed its input in random pieces.

use lexgen::stream::{Feed, Span, Step, StreamError, Streamable};
use lexgen::{Error, Lexer};
use lexgen_oracle::{Dice, Token};

use crate::engine::{Engine, record};

impl Engine {
    /// The tokens of `input` from a feed with a buffer of `capacity` bytes, and what stopped it.
    pub fn streamed(
        &self,
        mut input: &[u8],
        capacity: usize,
        dice: &mut Dice,
    ) -> (Vec<Token>, Option<StreamError>) {
        // A scanner that reads past what has arrived finds a letter that most grammars take.
        let mut buffer = vec![b'a'; capacity];
        let (mut feed, mut tokens) = ((self.feed)(&mut buffer), Vec::new());
        let (total, longest_piece) = (input.len(), dice.pick(&[1, 3, 8, 24, 100]));
        loop {
            match feed.next() {
                Ok(Step::Token((item, span))) => {
                    record(item, span.start as usize..span.end as usize, total, &mut tokens);
                    // Input may also arrive while tokens are waiting.
                    if !input.is_empty() && dice.one_in(8) {
                        input = &input[feed.push(&input[..1])..];
                    }
                }
                Ok(Step::NeedInput) if input.is_empty() => feed.finish(),
                Ok(Step::NeedInput) => {
                    let length = dice.between(1, longest_piece).min(input.len());
                    let taken = feed.push(&input[..length]);
                    assert_ne!(taken, 0, "the feed needs input and has no room for it");
                    input = &input[taken..];
                }
                Ok(Step::End) => return (tokens, None),
                Err(error) => return (tokens, Some(error)),
            }
        }
    }

    /// For each length of a prefix of `input`, how many tokens a feed has given by the time that it
    /// asks for more. It is fed a byte at a time.
    pub fn counts_given(&self, input: &[u8], capacity: usize) -> Vec<usize> {
        let mut buffer = vec![b'a'; capacity];
        let (mut feed, mut counts) = ((self.feed)(&mut buffer), vec![0]);
        for byte in input.chunks(1) {
            assert_eq!(feed.push(byte), 1);
            let mut count = counts[counts.len() - 1];
            while let Step::Token(_) = feed.next().unwrap() {
                count += 1;
            }
            counts.push(count);
        }
        counts
    }
}

/// A `Feed` whose tokens are the indices of their rules.
pub(crate) trait Fed {
    fn push(&mut self, chunk: &[u8]) -> usize;
    fn finish(&mut self);
    fn next(&mut self) -> Result<Step<Indexed>, StreamError>;
}

type Indexed = (Result<usize, Error>, Span);

pub(crate) fn feed<T>(buffer: &mut [u8], rule: fn(T) -> usize) -> Box<dyn Fed + '_>
where
    T: for<'a> Streamable<Token<'a> = T, Extras = ()> + for<'a> Lexer<'a, Error = Error> + 'static,
{
    Box::new((Feed::<T, _>::new(buffer), rule))
}

impl<T> Fed for (Feed<T, &mut [u8]>, fn(T) -> usize)
where
    T: for<'a> Streamable<Token<'a> = T> + for<'a> Lexer<'a, Error = Error>,
{
    fn push(&mut self, chunk: &[u8]) -> usize {
        self.0.push(chunk)
    }

    fn finish(&mut self) {
        self.0.finish();
    }

    fn next(&mut self) -> Result<Step<Indexed>, StreamError> {
        Ok(match self.0.next_spanned()? {
            Step::Token((item, span)) => Step::Token((item.map(self.1), span)),
            Step::NeedInput => Step::NeedInput,
            Step::End => Step::End,
        })
    }
}
