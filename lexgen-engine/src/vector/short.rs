//! Runs that are too short to gain from a vector.

use super::unchecked::{chunk_at, u64_at};
use super::{Lanes, Vector};

/// Starts on a run of the bytes that have `bit` in `members`: how far it got, and if that is all.
///
/// Unoptimised, a vector costs as much as a dozen bytes one by one, which is more than most names.
#[inline(always)]
pub fn short_run(bytes: &[u8], mut at: usize, members: &[u8; 256], bit: u8) -> (usize, bool) {
    let stop = if at + 16 < bytes.len() { at + 16 } else { bytes.len() };
    while at < stop {
        if members[bytes[at] as usize] & bit == 0 {
            return (at, true);
        }
        at = at.wrapping_add(1);
    }
    (at, false)
}

/// The first position from `at` on whose byte is outside `low..=high`, which are ASCII; or the end.
///
/// This takes a word at a time. Its answer comes in half the time of a vector's, and for runs as
/// short as numbers and indentation that wait is most of the cost.
#[inline(always)]
pub fn run_in_range(bytes: &[u8], mut at: usize, low: u8, high: u8) -> usize {
    const ONES: u64 = u64::MAX / 0xFF;
    let (lows, room) = (ONES * low as u64, ONES * (0x7F - high as u64));
    // As many bytes as a vector has, so that the two share a bound.
    while let Some(next) = chunk_at::<16>(bytes, at) {
        let word = u64_at(next, 0);
        // A byte that is in the range neither borrows nor carries, so the first that is not shows.
        let outside = match low == high {
            true => word ^ lows,
            false => (word.wrapping_sub(lows) | word.wrapping_add(room)) & ONES << 7,
        };
        if outside != 0 {
            return at + outside.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    Vector::cold();
    while at < bytes.len() && low <= bytes[at] && bytes[at] <= high {
        at += 1;
    }
    at
}
