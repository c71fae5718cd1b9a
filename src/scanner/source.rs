//! What a scanner reads.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// What a scanner reads: `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
///
/// It cannot be implemented outside this crate.
pub trait Source:
    sealed::Sealed + Index<Range<usize>, Output = Self> + AsRef<[u8]> + PartialEq + Debug + 'static
{
}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    pub trait Sealed: Sync {
        const IS_TEXT: bool;

        /// `bytes`, or for `str` the result of `text`.
        fn either<'a>(bytes: &'a [u8], text: impl FnOnce() -> &'a str) -> &'a Self;

        #[inline(always)]
        fn empty<'a>() -> &'a Self {
            Self::either(&[], || "")
        }

        fn bytes(&self) -> &[u8];

        /// Whether a token may start or end at `offset`.
        fn is_boundary(&self, offset: usize) -> bool;

        /// The slice from `start` to `end`, if it is valid and ends before the source does.
        fn inner_slice(&self, start: usize, end: usize) -> Option<&Self>;

        fn text(&self) -> Option<&str>;
    }

    impl Sealed for str {
        const IS_TEXT: bool = true;

        #[inline(always)]
        fn either<'a>(_: &'a [u8], text: impl FnOnce() -> &'a str) -> &'a Self {
            text()
        }

        #[inline(always)]
        fn bytes(&self) -> &[u8] {
            self.as_bytes()
        }

        #[inline(always)]
        fn is_boundary(&self, offset: usize) -> bool {
            self.is_char_boundary(offset)
        }

        #[inline(always)]
        fn inner_slice(&self, start: usize, end: usize) -> Option<&Self> {
            lexgen_engine::vector::unchecked::inner_str(self, start, end)
        }

        #[inline]
        fn text(&self) -> Option<&str> {
            Some(self)
        }
    }

    impl Sealed for [u8] {
        const IS_TEXT: bool = false;

        #[inline(always)]
        fn either<'a>(bytes: &'a [u8], _: impl FnOnce() -> &'a str) -> &'a Self {
            bytes
        }

        #[inline(always)]
        fn bytes(&self) -> &[u8] {
            self
        }

        #[inline(always)]
        fn is_boundary(&self, offset: usize) -> bool {
            offset <= self.len()
        }

        #[inline(always)]
        fn inner_slice(&self, start: usize, end: usize) -> Option<&Self> {
            if start <= end && end < self.len() { Some(&self[start..end]) } else { None }
        }

        #[inline]
        fn text(&self) -> Option<&str> {
            core::str::from_utf8(self).ok()
        }
    }
}
