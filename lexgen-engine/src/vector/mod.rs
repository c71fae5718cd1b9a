//! Runs of bytes, a vector at a time.
//!
//! The loop is written once, over [`Lanes`]. SSE2 and NEON are part of their architectures, so
//! it detects nothing at run time. Any other processor takes a machine word for a vector.

mod block;
#[cfg(all(test, unix))]
mod fenced;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod short;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;
pub mod unchecked;
#[allow(dead_code, reason = "only the tests use it where there are real vectors")]
mod word;

use core::ops::{BitAnd, BitOr};

pub use block::{Ascii, Block, Grouping, run_to_exit};
pub use short::{run_in_range, short_run};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use neon::Neon as Vector;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::Sse2 as Vector;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2"),
)))]
pub use word::Word as Vector;

/// Some bytes side by side, or the answers of a test on each of them.
pub trait Lanes: Copy + BitAnd<Output = Self> + BitOr<Output = Self> {
    /// How many there are.
    const COUNT: usize;

    /// The bytes from `at` on, if there are enough.
    fn load(bytes: &[u8], at: usize) -> Option<Self>;

    /// Which lanes hold `byte`.
    fn is(self, byte: u8) -> Self;

    /// Which lanes are in `low..=high`, which is not every byte.
    fn within(self, low: u8, high: u8) -> Self;

    /// Each byte with bit 5 set, which makes ASCII letters lower case.
    fn folded(self) -> Self;

    /// The first lane whose answer is `answer`.
    fn first(self, answer: bool) -> Option<usize>;

    /// Marks a path as rare. A free function would be inlined before the compiler takes the hint.
    #[cold]
    #[inline(always)]
    fn cold() {}
}

/// The first position from `at` on whose byte ends a run, or the end.
///
/// Such a byte gets the answer `ENDS` from `test`, and `false` from `continues`.
#[inline(always)]
pub fn run<V: Lanes, const ENDS: bool>(
    bytes: &[u8],
    mut at: usize,
    test: impl Fn(V) -> V,
    continues: impl Fn(u8) -> bool,
) -> usize {
    while let Some(vector) = V::load(bytes, at) {
        if let Some(length) = test(vector).first(ENDS) {
            return at + length;
        }
        at += V::COUNT;
    }
    // Not a call, which would cost the loop above its constants in registers.
    V::cold();
    while at < bytes.len() && continues(bytes[at]) {
        at += 1;
    }
    at
}

/// The first position from `at` on where `first` comes before `second`, or the end. Near the end
/// it may be any `first`.
#[inline(always)]
pub fn run_to_pair<V: Lanes>(bytes: &[u8], mut at: usize, first: u8, second: u8) -> usize {
    while let (Some(here), Some(next)) = (V::load(bytes, at), V::load(bytes, at.wrapping_add(1))) {
        if let Some(length) = (here.is(first) & next.is(second)).first(true) {
            return at + length;
        }
        at += V::COUNT;
    }
    V::cold();
    while at < bytes.len() && bytes[at] != first {
        at += 1;
    }
    at
}
