//! A scanner that is handed its input.

use core::fmt;

use lexgen_engine::Pass;

use super::accessors::accessors;
use super::next::{Holder, Partial, Supply};
use super::state::Stream;
use super::{Buffer, Item, Span, Step, StreamError, Streamable};

/// A scanner that is handed its input in chunks, for async and embedded code.
/// [`Lexer::feed`](crate::Lexer::feed) makes one.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::stream::Step;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Int(u32),
/// }
///
/// let mut feed = Token::feed([0; 64]);
/// assert_eq!(feed.push(b"1 2"), 3);
/// assert_eq!(feed.next_token()?, Step::Token(Ok(Token::Int(1))));
/// assert_eq!(feed.next_token()?, Step::NeedInput);
/// assert_eq!(feed.push(b"3"), 1);
/// feed.finish();
/// assert_eq!(feed.next_token()?, Step::Token(Ok(Token::Int(23))));
/// assert_eq!(feed.next_token()?, Step::End);
/// # Ok::<(), lexgen::stream::StreamError>(())
/// ```
pub struct Feed<T: Streamable, B> {
    stream: Stream<T, B>,
}

impl<T: Streamable, B: Buffer> Feed<T, B> {
    /// The same as [`Lexer::feed`](crate::Lexer::feed).
    pub fn new(buffer: B) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(buffer, Default::default())
    }

    /// The same as [`Lexer::feed_with_extras`](crate::Lexer::feed_with_extras).
    pub fn with_extras(buffer: B, extras: T::Extras) -> Self {
        Self { stream: Stream::new(buffer, extras) }
    }

    /// Copies in as much of `chunk` as fits, and returns how many bytes that is. A `Vec` takes all.
    ///
    /// # Panics
    ///
    /// If it takes a byte after [`finish`](Self::finish).
    #[must_use = "a buffer of fixed size may take only part of the chunk"]
    #[track_caller]
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        let spare = self.stream.spare::<Partial>(chunk.len());
        let count = spare.len().min(chunk.len());
        spare[..count].copy_from_slice(&chunk[..count]);
        self.commit(count);
        count
    }

    /// Room to read input into, which saves the copy that [`push`](Self::push) makes. Follow it with
    /// [`commit`](Self::commit). It is not empty after [`Step::NeedInput`].
    pub fn spare(&mut self) -> &mut [u8] {
        self.stream.spare::<Partial>(1)
    }

    /// Takes the first `count` bytes of [`spare`](Self::spare) as input.
    ///
    /// # Panics
    ///
    /// If there are not that many, or if it takes a byte after [`finish`](Self::finish).
    #[track_caller]
    pub fn commit(&mut self, count: usize) {
        self.stream.buffered.commit(count);
    }

    /// Says that no more input will come.
    pub fn finish(&mut self) {
        self.stream.buffered.finish();
    }

    /// The next token, as soon as no further input could change it.
    ///
    /// # Errors
    ///
    /// If the stream cannot be scanned any further. See [`Cause`](super::Cause).
    #[inline]
    pub fn next_token(&mut self) -> Result<Step<Item<'_, T>>, StreamError> {
        Ok(match self.next_spanned()? {
            Step::Token((item, _)) => Step::Token(item),
            Step::NeedInput => Step::NeedInput,
            Step::End => Step::End,
        })
    }

    /// The next token with its span, which cannot be asked for while a token borrows the feed.
    ///
    /// # Errors
    ///
    /// As for [`next_token`](Self::next_token).
    #[inline]
    pub fn next_spanned(&mut self) -> Result<Step<(Item<'_, T>, Span)>, StreamError> {
        self.stream.next::<Partial, _>(&mut ByCaller)
    }

    accessors!();
}

impl<T: Streamable, B: Buffer> fmt::Debug for Feed<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("Feed", f)
    }
}

struct ByCaller;

impl<T: Streamable, B> Supply<T, B> for ByCaller {
    type Error = StreamError;

    fn supply<P: Pass>(&mut self, _: &mut Stream<T, B>) -> Result<bool, StreamError> {
        Ok(false)
    }
}
