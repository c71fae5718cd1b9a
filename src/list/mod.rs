//! All the tokens of a text at once.
//!
//! A [`TokenList`] is the fastest way to scan a whole file. It can be kept current while the text is
//! [edited](TokenList::edit), and with the feature `rayon` it can be filled on several threads.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//!     #[regex("[0-9]+")]
//!     Number,
//! }
//!
//! let mut list = Token::lexer("route 66").tokenize();
//! assert_eq!(list.tokens(), [Ok(Token::Word), Ok(Token::Number)]);
//! assert_eq!(list.span(1), 6..8);
//!
//! let changed = list.edit("route six", 6..8, 3);
//! assert_eq!((changed.removed, changed.inserted), (1..2, 1..2));
//! assert_eq!(list.tokens(), [Ok(Token::Word), Ok(Token::Word)]);
//! ```

// The text is scanned a section at a time (`scan`), by a loop that only stores tokens (`fill`).
// Between sections the scanner's state is saved (`sections`), which is all that `edit` and `parallel`
// need in order to start in the middle, and to tell when two scans have come to agree.

mod append;
mod edit;
mod fill;
mod iter;
#[cfg(feature = "rayon")]
mod parallel;
mod scan;
mod sections;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub use edit::Changed;
pub use iter::Iter;
use sections::Sections;
use spans::Spans;

use crate::scanner::{Error, Span};

/// The length in bytes of the longest source that a list can describe: one less than 4 GiB.
pub const MAX_SOURCE_LEN: usize = u32::MAX as usize;

/// How far from its token a callback may read, unless [another distance] is set.
///
/// [another distance]: TokenList::set_callback_reach
pub const DEFAULT_CALLBACK_REACH: usize = 256;

/// Tokens and their spans. [`tokenize`](crate::Scanner::tokenize) makes one.
///
/// `E` is the lexer's error type. The list does not borrow the source, unless its tokens do.
#[derive(Clone)]
pub struct TokenList<T, E = Error> {
    tokens: Vec<Result<T, E>>,
    spans: Spans,
    /// Those of the text that was scanned last.
    sections: Sections,
    source_len: usize,
    settings: Settings,
}

#[derive(Clone, Copy)]
struct Settings {
    callback_reach: usize,
    section_len: usize,
    /// Whether the calling thread waits for the others' guesses.
    #[cfg_attr(not(feature = "rayon"), allow(dead_code))]
    guesses_first: bool,
}

impl<T, E> TokenList<T, E> {
    /// An empty list, which has not allocated.
    pub const fn new() -> Self {
        Self::with_settings(Settings {
            callback_reach: DEFAULT_CALLBACK_REACH,
            section_len: sections::SECTION_LEN,
            guesses_first: false,
        })
    }

    const fn with_settings(settings: Settings) -> Self {
        Self {
            tokens: Vec::new(),
            spans: Spans::new(),
            sections: Sections::new(),
            source_len: 0,
            settings,
        }
    }

    /// The tokens and errors, in order.
    #[inline]
    pub fn tokens(&self) -> &[Result<T, E>] {
        &self.tokens
    }

    /// The byte offsets of token number `index`.
    ///
    /// # Panics
    ///
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        if index >= self.len() {
            no_such_token(index, self.len());
        }
        self.spans.get(index)
    }

    /// Token number `index` and its span, if there is one.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(&Result<T, E>, Span)> {
        Some((self.tokens.get(index)?, self.spans.get(index)))
    }

    /// The number of tokens, errors included.
    #[inline]
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there are no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// An iterator over the tokens and their spans.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T, E> {
        Iter::new(&self.tokens, &self.spans)
    }

    /// The index of the token that contains the byte at `offset`. Skipped text has none.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.count_while(|span| span.end <= offset);
        (index < self.len() && self.spans.get(index).start <= offset).then_some(index)
    }

    /// The indices of the tokens that end after `bytes` starts and start before it ends, such as
    /// those on a screen.
    pub fn indices_in(&self, bytes: Span) -> Range<usize> {
        let first = self.count_while(|span| span.end <= bytes.start);
        first..self.count_while(|span| span.start < bytes.end).max(first)
    }

    /// Removes all tokens, and keeps the memory for the next text.
    pub fn clear(&mut self) {
        self.sections.clear();
        self.source_len = 0;
        self.tokens.clear();
        self.spans.clear();
    }

    /// Frees the memory that the list keeps for more tokens.
    pub fn shrink_to_fit(&mut self) {
        self.tokens.shrink_to_fit();
        self.spans.shrink_to_fit(self.tokens.len());
        self.sections.shrink_to_fit();
    }

    /// Tells [`edit`](Self::edit) how many bytes before and after its token a callback may read.
    ///
    /// `usize::MAX` allows any callback, and makes each edit scan the whole text.
    pub fn set_callback_reach(&mut self, bytes: usize) {
        self.settings.callback_reach = bytes;
    }

    /// For tests, so that a short text has many sections, and is guessed at however threads are timed.
    #[doc(hidden)]
    pub fn __configure_for_tests(&mut self, section_len: usize) {
        self.settings.section_len = section_len.clamp(1, sections::SECTION_LEN);
        self.settings.guesses_first = true;
    }

    /// The index of the first token of the last text whose span fails `test`.
    fn count_while(&self, test: impl Fn(Span) -> bool) -> usize {
        let first = self.sections.all().first().map_or(self.len(), |section| section.first_token);
        self.spans.partition_point(first..self.len(), test)
    }
}

impl<T, E> Default for TokenList<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for TokenList<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

/// Lists are equal if their tokens and spans are.
impl<T: PartialEq, E: PartialEq> PartialEq for TokenList<T, E> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Eq, E: Eq> Eq for TokenList<T, E> {}

impl<'a, T, E> IntoIterator for &'a TokenList<T, E> {
    type Item = (&'a Result<T, E>, Span);
    type IntoIter = Iter<'a, T, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cold]
#[track_caller]
fn no_such_token(index: usize, len: usize) -> ! {
    panic!("there is no token {index} in a list of {len}")
}
