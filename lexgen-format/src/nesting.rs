//! Finds the closer that balances an opener, for `#[nested]` rules.
//!
//! No finite automaton can count, so the DFA matches only the opener and this does the rest. The
//! search can stop where the input does and resume, so that a stream reads each byte once.

use crate::text::{NeedsInput, Text};

/// The two delimiters, which are different and not empty.
#[derive(Clone, Copy, Debug)]
pub struct Delimiters<'a> {
    /// The opener.
    pub open: &'a [u8],
    /// The closer.
    pub close: &'a [u8],
}

/// How far the search for a closer has got.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    /// How many openers are not closed.
    pub open: usize,
    /// How many bytes have been passed, from the token's start.
    pub length: usize,
}

impl Delimiters<'_> {
    /// The depth right after the first opener.
    #[inline]
    pub fn opened(self) -> Depth {
        Depth { open: 1, length: self.open.len() }
    }

    /// Goes on with the token at `start` until `depth` is 0, and returns whether that was before the
    /// input ended. Where both delimiters appear at one position, the longer counts.
    ///
    /// `find` returns the first position from its second argument on that holds one of two bytes,
    /// or the end.
    pub fn balance(
        self,
        depth: &mut Depth,
        text: Text,
        start: usize,
        find: impl Fn(&[u8], usize, [u8; 2]) -> usize,
    ) -> Result<bool, NeedsInput> {
        let Self { open, close } = self;
        while depth.open > 0 {
            let from = start + depth.length;
            let at = text.search(from, |bytes, at| find(bytes, at, [open[0], close[0]]));
            depth.length = at - start;
            if text.ends_at(at)? {
                return Ok(false);
            }
            let closes = text.has(at, close)?;
            let opener_may_win = !closes || open.len() > close.len();
            if opener_may_win && text.has(at, open)? {
                *depth = Depth { open: depth.open + 1, length: depth.length + open.len() };
            } else if closes {
                *depth = Depth { open: depth.open - 1, length: depth.length + close.len() };
            } else {
                depth.length += 1;
            }
        }
        Ok(true)
    }
}
