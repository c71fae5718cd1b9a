//! A scanner over `std::io::Read`.

use core::fmt;
use std::boxed::Box;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use lexgen_engine::Pass;

use super::accessors::accessors;
use super::boxed::Boxed;
use super::next::{Holder, Partial, Supply};
use super::state::Stream;
use super::{Item, Span, Step, Streamable};

const FIRST_CAPACITY: usize = 64 * 1024;

/// A scanner over anything that can be read. [`Lexer::reader`](crate::Lexer::reader) makes one.
///
/// It has its own buffer, which grows only for a long token, and reads only when the next token
/// depends on it.
pub struct Reader<T: Streamable, R> {
    stream: Boxed<T>,
    /// Boxed for the same reason as the stream.
    input: Box<R>,
}

impl<T: Streamable, R: Read> Reader<T, R> {
    /// The same as [`Lexer::reader`](crate::Lexer::reader).
    #[inline(always)]
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(input, Default::default())
    }

    /// The same as [`Lexer::reader_with_extras`](crate::Lexer::reader_with_extras).
    #[inline(always)]
    pub fn with_extras(input: R, extras: T::Extras) -> Self {
        let stream = Stream::new(Vec::with_capacity(FIRST_CAPACITY), extras);
        Self { stream: Boxed::new(stream), input: Box::new(input) }
    }

    /// The next token or the lexer's error, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// Any error from reading but `Interrupted`, which is retried. Nothing is lost by it, and the
    /// next call reads again. Or a [`StreamError`](super::StreamError), which stays.
    #[inline]
    pub fn next_token(&mut self) -> io::Result<Option<Item<'_, T>>> {
        Ok(self.__next::<Partial>()?.map(|(item, _)| item))
    }

    /// The next token with its span, which cannot be asked for while a token borrows the reader.
    ///
    /// # Errors
    ///
    /// As for [`next_token`](Self::next_token).
    #[inline]
    pub fn next_spanned(&mut self) -> io::Result<Option<(Item<'_, T>, Span)>> {
        self.__next::<Partial>()
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __next<P: Pass>(&mut self) -> io::Result<Option<(Item<'_, T>, Span)>> {
        Ok(match self.stream.next::<P, R>(&mut self.input)? {
            Step::Token(spanned) => Some(spanned),
            Step::NeedInput | Step::End => None,
        })
    }

    /// What is being read.
    pub fn get_ref(&self) -> &R {
        &self.input
    }

    /// What is being read, to change. It has been read past the current token.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.input
    }

    /// Ends scanning, and returns the input with the bytes that were read from it and
    /// [not scanned](Self::unscanned).
    ///
    /// ```
    /// use std::io::Read;
    ///
    /// #[derive(lexgen::Lexer, Debug, PartialEq)]
    /// enum Header {
    ///     #[token("P4\n")]
    ///     Bitmap,
    /// }
    ///
    /// let mut reader = lexgen::stream::Reader::<Header, _>::new(&b"P4\n\xFF\x00"[..]);
    /// assert_eq!(reader.next_token()?, Some(Ok(Header::Bitmap)));
    /// let (input, unscanned) = reader.into_parts();
    /// let mut body = Vec::new();
    /// unscanned.chain(input).read_to_end(&mut body)?;
    /// assert_eq!(body, [0xFF, 0]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn into_parts(self) -> (R, Vec<u8>) {
        let unscanned = self.unscanned().to_vec();
        (*self.input, unscanned)
    }

    /// Ends scanning, and returns the input. The bytes that were read from it and not scanned are
    /// lost: [`into_parts`](Self::into_parts) keeps them.
    pub fn into_inner(self) -> R {
        *self.input
    }

    accessors!();
}

impl<T: Streamable, R: Read> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("Reader", f)
    }
}

impl<T: Streamable, R: Read> Supply<T, Vec<u8>> for R {
    type Error = io::Error;

    fn supply<P: Pass>(&mut self, stream: &mut Stream<T, Vec<u8>>) -> io::Result<bool> {
        match self.read(stream.spare::<P>(1)) {
            Ok(0) => stream.buffered.finish(),
            Ok(count) => stream.buffered.commit(count),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(true)
    }
}
