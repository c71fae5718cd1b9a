//! Looking at tokens before taking them.
//!
//! The scanner runs ahead, and is positioned after the last token peeked. Each peeked token keeps the place
//! from which it was scanned, so the first of them knows the current token's span and modes.

use core::fmt;

use lexgen_engine::InMemory;

use super::{Checkpoint, Error, Place, Scanner, Span};
use crate::Lexer;

/// An iterator over tokens that can look at the next `N` without taking them.
///
/// [`Scanner::peeking`] and [`Scanner::peeking_up_to`] make one. A token is scanned once, when it
/// is first peeked or taken, and its callback runs then. The *current* token is the one last taken:
/// [`span`](Self::span), [`slice`](Self::slice) and [`mode`](Self::mode) answer as if nothing had
/// been peeked. Only the [extras](Self::extras) show that the scanner has run ahead.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[token("=")]
///     Equals,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let mut tokens = Token::lexer("width = height").peeking();
/// assert_eq!(tokens.next(), Some(Ok(Token::Name)));
/// assert_eq!(tokens.peek(), Some(&Ok(Token::Equals)));
/// assert_eq!((tokens.slice(), tokens.peek_slice()), ("width", "="));
/// assert_eq!(tokens.next_if_eq(&Token::Name), None);
/// assert_eq!(tokens.next_if_eq(&Token::Equals), Some(Token::Equals));
/// ```
pub struct Peeking<'s, T: Lexer<'s>, const N: usize = 1> {
    scanner: Scanner<'s, T>,
    /// A ring, in which the peeked tokens fill `len` slots from `head` on.
    items: [Option<Result<T, T::Error>>; N],
    /// The place from which each was scanned.
    places: [Place<'s, T>; N],
    head: usize,
    len: usize,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// An iterator that can look at the next token without taking it.
    #[inline]
    pub fn peeking(self) -> Peeking<'s, T> {
        self.peeking_up_to()
    }

    /// An iterator that can look at the next `N` tokens without taking them.
    #[inline]
    pub fn peeking_up_to<const N: usize>(self) -> Peeking<'s, T, N> {
        const { assert!(N > 0, "`peeking_up_to` needs room for at least one token") };
        let (items, places) = ([const { None }; N], [self.place; N]);
        Peeking { scanner: self, items, places, head: 0, len: 0 }
    }
}

impl<'s, T: Lexer<'s>, const N: usize> Peeking<'s, T, N> {
    /// What `next` will return.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.peek_nth(0)
    }

    /// The span of what `next` will return. After the last token, it is empty and at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek_nth_span(0)
    }

    /// The text of what `next` will return. After the last token, it is empty.
    #[inline]
    pub fn peek_slice(&mut self) -> &'s T::Source {
        self.peek_nth_slice(0)
    }

    /// Like [`peek`](Self::peek), but `n` tokens further on. An error counts as a token.
    ///
    /// # Panics
    ///
    /// If `n` is not less than `N`, whatever the input.
    #[inline]
    #[track_caller]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        if n >= N {
            out_of_reach(n, N);
        }
        while self.len <= n {
            (Self::SCAN_AHEAD)(self);
        }
        self.items[(self.head + n) % N].as_ref()
    }

    /// Like [`peek_span`](Self::peek_span), but `n` tokens further on.
    ///
    /// # Panics
    ///
    /// If `n` is not less than `N`, whatever the input.
    #[inline]
    #[track_caller]
    pub fn peek_nth_span(&mut self, n: usize) -> Span {
        self.peek_nth(n);
        self.scanner.input.span(self.place_after(n + 1).range())
    }

    /// Like [`peek_slice`](Self::peek_slice), but `n` tokens further on.
    ///
    /// # Panics
    ///
    /// If `n` is not less than `N`, whatever the input.
    #[inline]
    #[track_caller]
    pub fn peek_nth_slice(&mut self, n: usize) -> &'s T::Source {
        self.peek_nth(n);
        self.scanner.input.slice(self.place_after(n + 1).range())
    }

    /// Takes the next token if it is `wanted`. An error is never taken: it stays for `next`.
    #[inline]
    pub fn next_if(&mut self, wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        if self.peek()?.as_ref().is_ok_and(wanted) { self.next()?.ok() } else { None }
    }

    /// Takes the next token if it equals `wanted`.
    #[inline]
    pub fn next_if_eq(&mut self, wanted: &T) -> Option<T>
    where
        T: PartialEq,
    {
        self.next_if(|token| token == wanted)
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.scanner.source()
    }

    /// The byte offsets of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner.input.span(self.place_after(0).range())
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.scanner.input.slice(self.place_after(0).range())
    }

    /// The source after the current token, peeked tokens included.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.scanner.input.rest(self.place_after(0).end)
    }

    /// The mode right after the current token. To change it, go through [`unpeek`](Self::unpeek).
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.place_after(0).modes.current
    }

    /// [`Scanner::last_error`], as it was right after the current token.
    #[inline]
    pub fn last_error(&self) -> Option<Error> {
        self.place_after(0).last_error
    }

    /// The extras, as the callbacks of all tokens scanned have left them, peeked ones included.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        &self.scanner.extras
    }

    /// The extras, to change. Tokens that are peeked already stay as they are.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner.extras
    }

    /// Saves the place right after the current token, with its span and modes.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint { input: self.scanner.input, place: *self.place_after(0) }
    }

    /// Forgets the peeked tokens and returns to `checkpoint`, like [`Scanner::rewind`].
    ///
    /// # Panics
    ///
    /// If `checkpoint` was made over another source.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        self.unpeek().rewind(checkpoint);
    }

    /// Forgets the peeked tokens, and lends the scanner as it was right after the current one.
    ///
    /// This is how a parser changes the mode, bumps or seeks. The forgotten text is scanned again,
    /// and its callbacks run again; what they did to the extras is not undone.
    #[inline]
    pub fn unpeek(&mut self) -> &mut Scanner<'s, T> {
        if self.len > 0 {
            self.scanner.place = *self.place_after(0);
            (self.items, self.len) = ([const { None }; N], 0);
        }
        &mut self.scanner
    }

    /// Like [`unpeek`](Self::unpeek), but gives the scanner up, as [`Scanner::morph`] needs.
    #[inline]
    pub fn into_scanner(mut self) -> Scanner<'s, T> {
        self.unpeek();
        self.scanner
    }

    /// Where the scanner was after `count` of the peeked tokens.
    #[inline]
    fn place_after(&self, count: usize) -> &Place<'s, T> {
        if count < self.len { &self.places[(self.head + count) % N] } else { &self.scanner.place }
    }

    // A parser peeks and takes in many places, and direct calls would copy the scanner into each.
    // Through a pointer it is copied only if there is one such place.
    const SCAN_AHEAD: fn(&mut Self) = Self::scan_ahead;

    #[inline]
    fn scan_ahead(&mut self) {
        let slot = (self.head + self.len) % N;
        self.places[slot].copy_from(&self.scanner.place);
        self.items[slot] = self.scanner.__next::<InMemory>();
        self.len += 1;
    }
}

impl<'s, T: Lexer<'s>, const N: usize> Iterator for Peeking<'s, T, N> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.len == 0 {
            // Returning the token of a call would keep the peeked one in memory too, and be slow.
            (Self::SCAN_AHEAD)(self);
        }
        let item = self.items[self.head % N].take();
        (self.head, self.len) = ((self.head + 1) % N, self.len - 1);
        item
    }
}

impl<'s, T, const N: usize> Clone for Peeking<'s, T, N>
where
    T: Lexer<'s, Extras: Clone, Error: Clone> + Clone,
{
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), items: self.items.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s>, const N: usize> fmt::Debug for Peeking<'s, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .field("peeked", &self.len)
            .finish_non_exhaustive()
    }
}

#[cold]
#[track_caller]
fn out_of_reach(n: usize, room: usize) -> ! {
    panic!("cannot peek at index {n} with room for {room}: raise `N` in `peeking_up_to::<N>()`")
}
