//! What a measured loop does with each class of token.
//!
//! A parser branches on the kind of each token, and pays when that branch is mispredicted. A loop
//! that only sums the kinds does not, which flatters a scanner that has no branches of its own. So
//! each method here does different work, and has a `black_box` that keeps the compiler from turning
//! the arms of a `match` into a table or conditional moves.

use std::hint::black_box;
use std::ops::Range;

/// A stand-in for a parser: a few instructions for each token, which end in a checksum.
#[derive(Default)]
pub struct Caller {
    sum: usize,
    depth: usize,
}

impl Caller {
    /// An identifier or a word.
    #[inline(always)]
    pub fn name(&mut self, text: &str, span: Range<usize>) {
        self.set(self.sum.wrapping_mul(31) ^ text.len() ^ span.start ^ byte(text.bytes().next()));
    }

    /// A number that is still text.
    #[inline(always)]
    pub fn number(&mut self, text: &str, span: Range<usize>) {
        self.set(self.sum.wrapping_add(byte(text.bytes().next_back()) * span.end));
    }

    /// A number that a callback has parsed.
    #[inline(always)]
    pub fn value(&mut self, bits: u64, span: Range<usize>) {
        self.set(self.sum.swap_bytes() ^ bits as usize ^ span.start);
    }

    /// A string or a comment.
    #[inline(always)]
    pub fn text(&mut self, text: &str, span: Range<usize>) {
        self.set(self.sum.rotate_left(text.len() as u32) ^ span.end ^ byte(text.bytes().next()));
    }

    /// A reserved word.
    #[inline(always)]
    pub fn keyword(&mut self, span: Range<usize>) {
        self.set(self.sum.rotate_right(7).wrapping_sub(span.start));
    }

    /// An opening bracket.
    #[inline(always)]
    pub fn open(&mut self, span: Range<usize>) {
        self.depth = self.depth.wrapping_add(1);
        self.set(self.sum ^ (span.start << 3));
    }

    /// A closing bracket.
    #[inline(always)]
    pub fn close(&mut self, span: Range<usize>) {
        self.depth = self.depth.wrapping_sub(1);
        self.set(self.sum.wrapping_sub(span.end));
    }

    /// A comma, a semicolon or the end of a line.
    #[inline(always)]
    pub fn separator(&mut self, span: Range<usize>) {
        self.set(self.sum.wrapping_add(self.depth) ^ span.end);
    }

    /// Any other punctuation.
    #[inline(always)]
    pub fn operator(&mut self, span: Range<usize>) {
        self.set(self.sum.wrapping_mul(5).wrapping_add(span.start ^ span.end));
    }

    /// White space that is kept as a token.
    #[inline(always)]
    pub fn space(&mut self, span: Range<usize>) {
        self.set(self.sum.wrapping_add(span.end - span.start));
    }

    /// An error, which no measured input has.
    #[inline(always)]
    pub fn error(&mut self, span: Range<usize>) {
        self.set(!self.sum ^ span.start);
    }

    /// Depends on the class, order and place of every token.
    #[inline]
    pub fn checksum(&self) -> usize {
        self.sum ^ self.depth
    }

    #[inline(always)]
    fn set(&mut self, sum: usize) {
        self.sum = sum;
        black_box(());
    }
}

#[inline(always)]
fn byte(byte: Option<u8>) -> usize {
    byte.map_or(0, usize::from)
}
