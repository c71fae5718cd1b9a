//! Source text that may be only the start of the input.
//!
//! The bytes are private, so that every read is counted. The tests for linear time add up those
//! counts, and a new matching rule cannot hide from them.

use core::cell::Cell;
use core::ops::Range;

/// The input that has arrived.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    bytes: &'a [u8],
    complete: bool,
    reads: &'a Cell<usize>,
}

/// The answer depends on input that has not arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NeedsInput;

impl<'a> Text<'a> {
    /// `bytes`, which are `complete` if nothing comes after them. Each read is added to `reads`.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], complete: bool, reads: &'a Cell<usize>) -> Self {
        Self { bytes, complete, reads }
    }

    /// The same text, taken to end where it does now.
    #[inline(always)]
    pub fn completed(self) -> Self {
        Self { complete: true, ..self }
    }

    /// How many bytes have arrived.
    #[inline(always)]
    pub fn end(self) -> usize {
        self.bytes.len()
    }

    /// Whether the input ends at `at`.
    #[inline(always)]
    pub fn ends_at(self, at: usize) -> Result<bool, NeedsInput> {
        if at < self.bytes.len() || self.complete {
            Ok(at >= self.bytes.len())
        } else {
            Err(NeedsInput)
        }
    }

    /// The byte at `at`, if it has arrived.
    #[inline(always)]
    pub fn get(self, at: usize) -> Option<u8> {
        self.count(1);
        if at < self.bytes.len() { Some(self.bytes[at]) } else { None }
    }

    /// The bytes in `range` that have arrived.
    #[inline]
    pub fn read(self, range: Range<usize>) -> &'a [u8] {
        let bytes = self.bytes.get(range.start..range.end.min(self.bytes.len())).unwrap_or(&[]);
        self.count(bytes.len());
        bytes
    }

    /// The bytes in `range`, as a text to search for. The search counts each comparison with them
    /// when it reads the other side.
    #[inline]
    pub(crate) fn needle(self, range: Range<usize>) -> &'a [u8] {
        self.bytes.get(range).unwrap_or(&[])
    }

    /// Runs a `search`, which reads the bytes from `at` to the position that it returns.
    #[inline(always)]
    pub fn search(self, at: usize, search: impl FnOnce(&'a [u8], usize) -> usize) -> usize {
        let end = search(self.bytes, at);
        self.count(end - at);
        end
    }

    /// How many of the first bytes of `wanted` appear at `at`.
    #[inline]
    pub fn common_prefix(self, at: usize, wanted: &[u8]) -> usize {
        let same = self.bytes[at..].iter().zip(wanted).take_while(|(a, b)| a == b).count();
        self.count(same);
        same
    }

    /// Whether `wanted` appears at `at`.
    #[inline]
    pub fn has(self, at: usize, wanted: &[u8]) -> Result<bool, NeedsInput> {
        let same = self.common_prefix(at, wanted);
        if same == wanted.len() { Ok(true) } else { self.ends_at(at + same).map(|_| false) }
    }

    #[inline(always)]
    fn count(self, reads: usize) {
        self.reads.set(self.reads.get().wrapping_add(reads));
    }
}

/// The length in bytes of the UTF-8 character that starts with `first`.
#[inline(always)]
pub fn width(first: u8) -> usize {
    match first {
        ..0xC0 => 1,
        0xC0..0xE0 => 2,
        0xE0..0xF0 => 3,
        0xF0.. => 4,
    }
}

/// Whether `byte` is a later byte of a UTF-8 character.
#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}
