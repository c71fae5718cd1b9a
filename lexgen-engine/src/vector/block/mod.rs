//! Tests a block of bytes against any set of ASCII bytes, with a vector's table lookup.
//!
//! AVX2 and NEON have such a lookup. Without one the masks would cost more than they save, so other
//! processors get no segments, and the DFA scans all their tokens.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")))]
#[path = "avx2.rs"]
mod native;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod native;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
#[path = "portable.rs"]
mod native;

mod cut;

use lexgen_format::masks::{ByteSet, Groups};
use lexgen_format::text::is_continuation;

pub use cut::{Ascii, Block};

/// A lexer's groups of bytes, as constants for which the vector code is compiled.
pub trait Grouping {
    /// The bytes of each group.
    const GROUPS: &'static Groups<ByteSet>;
}

/// A position from `at` on, before which no byte is one of the `exits`, nor beyond ASCII unless the
/// run is `wide`. It is the first such byte, except near the end or without a vector's table lookup.
#[inline(always)]
pub fn run_to_exit(bytes: &[u8], at: usize, exits: &ByteSet, wide: bool) -> usize {
    native::run_to_exit(bytes, at, exits, wide)
}

/// Ends a run that has too few bytes left for a vector, so that it does not stop inside a character.
#[cold]
#[allow(dead_code, reason = "unused by portable code")]
fn end_of_character(bytes: &[u8], mut at: usize, wide: bool) -> usize {
    while wide && bytes.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at += 1;
    }
    at
}

/// For each value of a byte's high four bits, its bit in an element of a `ByteSet`.
#[allow(dead_code, reason = "unused by portable code")]
const BIT_OF_HIGH_HALF: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

#[cfg(test)]
mod tests {
    use lexgen_format::masks::{BLOCK, byte_set, contains};
    use lexgen_oracle::Dice;

    use super::*;

    #[test]
    fn vectors_agree_with_a_test_of_each_byte() {
        enum Overlapping {}
        impl Grouping for Overlapping {
            const GROUPS: &'static Groups<ByteSet> = &Groups {
                word: *b"any sixteen byte",
                digit: *b"\xFF\x80 make a set of",
                operator: *b"ASCII, and these",
                blank: *b"overlap a little",
            };
        }
        let dice = &mut Dice::seeded(0);
        for _ in 0..2000 {
            let mut block: [u8; BLOCK] = core::array::from_fn(|_| dice.below(128) as u8);
            block.iter_mut().filter(|_| dice.one_in(100)).for_each(|byte| *byte |= 0x80);
            let expected = Overlapping::GROUPS.cut_slowly(&block);
            assert_eq!(
                native::segments::<Overlapping>(&block),
                has_table_lookup().then_some(expected)
            );
            let mut segments = expected;
            while segments.ends != 0 {
                let (start, end) = segments.first();
                assert!(start < end && block[start..end].is_ascii());
                segments = segments.rest();
            }
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_run_stops_at_its_first_exit_and_reads_nothing_outside() {
        let (exits, mut fenced) = (byte_set(1 << b'"' | 1), crate::vector::fenced::Fenced::new());
        for (length, filler, wide) in (0..100).flat_map(|it| [(it, "a", false), (it, "語", true)])
        {
            for end in ["", "\"", "\0", "é"] {
                for after in [0, 40] {
                    let text = filler.repeat(length) + end + &"b".repeat(after);
                    let ends = |&byte: &u8| contains(&exits, byte) || !wide && byte >= 0x80;
                    let exit = text.as_bytes().iter().position(ends).unwrap_or(text.len());
                    fenced.at_either_edge(text.as_bytes(), |bytes| {
                        let stop = run_to_exit(bytes, 0, &exits, wide);
                        assert!(stop <= exit && text.is_char_boundary(stop), "{text}");
                        assert!(stop == exit || text.len() - stop < 32 || !has_table_lookup());
                    });
                }
            }
        }
    }

    fn has_table_lookup() -> bool {
        #[cfg(target_arch = "x86_64")]
        return std::is_x86_feature_detected!("avx2");
        #[cfg(not(target_arch = "x86_64"))]
        return cfg!(all(target_arch = "aarch64", target_endian = "little"));
    }
}
