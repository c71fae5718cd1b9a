//! A block of text with its segments, which hands out their text with no further check.
//!
//! Invariant: the `n`th bit of `starts` comes before the `n`th bit of `ends`, and every byte before
//! the last bit of `ends` is ASCII.

#![allow(unsafe_code)]

use core::hint::assert_unchecked;

use lexgen_format::masks::{BLOCK, READ, Segments};

use super::{Grouping, native};
use crate::vector::unchecked::chunk_at;

/// Some bytes of a source, and those of their segments that have not been passed.
#[derive(Clone, Copy)]
// Side by side, the two masks are updated in one vector, from which they take long to get back.
#[repr(C)]
pub struct Block<'s> {
    starts: u64,
    bytes: &'s [u8; READ],
    ends: u64,
}

/// Text that is all ASCII, and so is a `str` as well as bytes.
#[derive(Clone, Copy)]
pub struct Ascii<'s>(&'s [u8]);

/// Where in its block a segment starts and ends, and its text.
type Segment<'s> = ((usize, usize), Ascii<'s>);

impl<'s> Ascii<'s> {
    /// The text as bytes.
    #[inline(always)]
    pub fn as_bytes(self) -> &'s [u8] {
        self.0
    }

    /// The text as a `str`.
    #[inline(always)]
    pub fn as_str(self) -> &'s str {
        // SAFETY: only `Block` makes one, from bytes that its invariant shows to be ASCII.
        unsafe { core::str::from_utf8_unchecked(self.0) }
    }
}

impl<'s> Block<'s> {
    /// A block with no segment.
    pub const EMPTY: Self = Self::new(&[0; READ], Segments::NONE);

    #[inline(always)]
    const fn new(bytes: &'s [u8; READ], Segments { starts, ends }: Segments) -> Self {
        Self { starts, bytes, ends }
    }

    #[inline(always)]
    fn segments(&self) -> Segments {
        Segments { starts: self.starts, ends: self.ends }
    }

    /// The block at `at`, unless too few bytes are left or the processor cannot cut it.
    #[inline(always)]
    pub fn cut<G: Grouping>(source: &'s [u8], at: usize) -> Option<Self> {
        let bytes = chunk_at::<READ>(source, at)?;
        Some(Self::new(bytes, native::segments::<G>(bytes.first_chunk()?)?))
    }

    /// All its bytes, and a few after them.
    #[inline(always)]
    pub fn bytes(&self) -> &'s [u8; READ] {
        self.bytes
    }

    /// Where the first segment starts, even if it does not end in this block, or else the block's end.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.segments().first().0
    }

    /// Where the first segment starts and ends, and its text, if it ends in this block.
    #[inline(always)]
    pub fn first(&self) -> Option<Segment<'s>> {
        if self.ends == 0 {
            return None;
        }
        // SAFETY: by the invariant, an end has a start before it. Both are less than 64.
        unsafe {
            assert_unchecked(self.starts != 0);
            let (start, end) = self.segments().first();
            assert_unchecked(end.wrapping_sub(start) < BLOCK);
            Some(((start, end), Ascii(self.bytes.get_unchecked(start..end))))
        }
    }

    /// The block without its first segment.
    #[inline(always)]
    pub fn rest(&self) -> Self {
        Self::new(self.bytes, self.segments().rest())
    }

    /// [`Self::first`] and [`Self::rest`], if a second segment ends in this block.
    #[inline(always)]
    pub fn split_before_another(&self) -> Option<(Segment<'s>, Self)> {
        let rest = self.rest();
        rest.first()?;
        // SAFETY: `rest` only clears bits. The compiler does not see that, and would test both.
        unsafe { assert_unchecked(self.ends != 0) };
        Some((self.first()?, rest))
    }
}
