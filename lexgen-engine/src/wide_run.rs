//! Runs of characters in a set that has some beyond ASCII.

use super::Classes;
use crate::vector::unchecked::{chunk_at, u64_at};

/// The characters on which a state loops.
pub struct WideRun {
    /// A bit for each of the first characters, up to the whole Basic Multilingual Plane.
    pub bitmap: &'static [u8],
    /// For each class, 1 if it is in the set. This answers for the other characters.
    pub members: &'static [u8],
    /// Each character's class.
    pub classes: &'static Classes,
}

impl WideRun {
    /// The first position from `at` on whose character is not in the set, or the end.
    #[inline(never)]
    pub fn run(&self, bytes: &[u8], mut at: usize) -> usize {
        // Each length has a branch of its own, so that no step waits for the load before it.
        while let Some(&[a, b, c]) = chunk_at(bytes, at) {
            macro_rules! take {
                ($length:literal, $block:expr, $last:ident) => {
                    match 8 * ($block) {
                        word if word >= self.bitmap.len().saturating_sub(7) => break,
                        word if u64_at(self.bitmap, word) >> ($last & 0x3F) & 1 == 0 => return at,
                        _ => at += $length,
                    }
                };
            }
            match a {
                // The block of a longer character is past the bitmap.
                0xE0.. => take!(3, (a as usize - 0xE0) << 6 | b as usize & 0x3F, c),
                0x80.. => take!(2, a as usize & 0x1F, b),
                _ => take!(1, a as usize >> 6, a),
            }
        }
        self.run_by_class(bytes, at)
    }

    #[inline(never)]
    fn run_by_class(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() {
            let (class, length) = match bytes[at] {
                0x80.. => self.classes.of_wide(bytes, at),
                byte => (self.classes.of_low(byte), 1),
            };
            if self.members.get(class).is_none_or(|&member| member == 0) {
                break;
            }
            at += length;
        }
        at
    }
}
