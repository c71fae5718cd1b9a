//! Safe functions that use `unsafe` inside, each next to the check that it rests on.
//!
//! Written with the standard library's methods, they cost too much in the scanner's loop, above all
//! in a debug build.

#![allow(unsafe_code)]

use core::mem::ManuallyDrop;

use lexgen_format::text::is_continuation;

/// The `N` bytes from `at` on, if there are that many. It takes one comparison.
#[inline(always)]
pub fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at < bytes.len().saturating_sub(const { N - 1 }) {
        // SAFETY: `at + N <= bytes.len()`, and an array of bytes needs no alignment.
        Some(unsafe { &*(bytes.as_ptr().wrapping_add(at) as *const [u8; N]) })
    } else {
        None
    }
}

/// The `N` bytes of a table from `at` on.
#[inline(always)]
pub fn record_at<const N: usize>(table: &[u8], at: usize) -> &[u8; N] {
    let Some(record) = chunk_at(table, at) else { past_the_end() };
    record
}

macro_rules! number_at {
    ($($name:ident: $number:ty, $size:literal;)*) => {$(
        /// The little-endian number that starts at byte `at`, which must be whole within `bytes`.
        #[inline(always)]
        pub fn $name(bytes: &[u8], at: usize) -> $number {
            let digits = record_at::<$size>(bytes, at);
            // SAFETY: any bytes are a valid integer.
            #[allow(unknown_lints, unnecessary_transmutes)]
            <$number>::from_le(unsafe { core::mem::transmute::<[u8; $size], $number>(*digits) })
        }
    )*};
}

number_at! {
    u16_at: u16, 2;
    u64_at: u64, 8;
}

#[cold]
fn past_the_end() -> ! {
    panic!("a lexer's table is too short")
}

/// `text[start..end]`, if that is valid and ends before `text` does.
///
/// Leaving out the very end saves half of the comparisons that indexing makes.
#[inline(always)]
pub fn inner_str(text: &str, start: usize, end: usize) -> Option<&str> {
    let bytes = text.as_bytes();
    if start <= end
        && end < bytes.len()
        && !is_continuation(bytes[start])
        && !is_continuation(bytes[end])
    {
        // SAFETY: both ends are in order, within the text, and at the first byte of a character.
        Some(unsafe { text.get_unchecked(start..end) })
    } else {
        None
    }
}

/// One of the first `count` of `items`. The others are forgotten.
///
/// On a constant array this is a single load, where a `match` can be left as an indirect jump.
#[inline(always)]
pub fn pick<T, const N: usize>(items: [T; N], count: usize, index: u32) -> Option<T> {
    let items = ManuallyDrop::new(items);
    let index = index as usize;
    // SAFETY: the array is owned here, and is neither used nor dropped after this one read.
    if index < count { Some(unsafe { core::ptr::read(&items[index]) }) } else { None }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    #[test]
    fn a_chunk_is_the_checked_slice() {
        let bytes = [1, 2, 3, 4, 5];
        for length in 0..=bytes.len() {
            for at in (0..8).chain([usize::MAX - 2, usize::MAX]) {
                let checked = bytes[..length].get(at..).and_then(<[u8]>::first_chunk);
                assert_eq!(chunk_at::<3>(&bytes[..length], at), checked);
            }
        }
    }

    #[test]
    fn an_inner_str_is_the_checked_slice_short_of_the_end() {
        let text = "aé€🦀b";
        for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
            let checked = text.get(start..end).filter(|_| end < text.len());
            assert_eq!(inner_str(text, start, end), checked);
        }
    }

    #[test]
    fn a_pick_is_moved_out_once() {
        let item = Rc::new(());
        assert!(pick([item.clone()], 1, 0).is_some());
        assert_eq!(Rc::strong_count(&item), 1);
        assert_eq!([1, 2].map(|index| pick([7, 8, 9], 2, index)), [Some(8), None]);
    }
}
