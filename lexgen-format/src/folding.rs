//! The two characters beyond ASCII that Unicode's case folding maps to ASCII letters.
//!
//! Under `ignore(case)`, `ſ` (U+017F) matches `s` and the Kelvin sign (U+212A) matches `k`. A keyword
//! is normally matched as a name and then looked up, but the rule for names need not take these two,
//! and the hash does not know them. Such spellings are compared with each keyword instead.

use crate::text::{NeedsInput, Text, is_continuation};

/// Each of the two characters, and the letter that it folds to.
pub const FOLDS_TO_ASCII: [(char, u8); 2] = [('\u{17F}', b's'), ('\u{212A}', b'k')];

/// The first byte of each in UTF-8.
pub const FIRST_BYTES: [u8; 2] = [first_byte(FOLDS_TO_ASCII[0].0), first_byte(FOLDS_TO_ASCII[1].0)];

const fn first_byte(character: char) -> u8 {
    character.encode_utf8(&mut [0; 4]).as_bytes()[0]
}

/// Whether one of the two characters can start with `byte`.
#[inline(always)]
pub fn may_fold_to_ascii(byte: u8) -> bool {
    byte == FIRST_BYTES[0] || byte == FIRST_BYTES[1]
}

/// How much of a word appears at some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    /// Whether all of it does.
    pub whole: bool,
    /// Where the part that does ends. In `utf8` text this is between characters.
    pub end: usize,
}

/// Compares the text at `at` with `word`, which is in lower case, under Unicode's case folding.
pub fn spell(word: &[u8], text: Text, mut at: usize, utf8: bool) -> Result<Spelling, NeedsInput> {
    for &letter in word {
        if text.ends_at(at)? {
            return Ok(Spelling { whole: false, end: at });
        }
        if text.get(at).is_some_and(|byte| byte.to_ascii_lowercase() == letter) {
            at += 1;
            continue;
        }
        let mut buffer = [0; 4];
        let fold = FOLDS_TO_ASCII.iter().find(|fold| fold.1 == letter);
        let wide = fold.map_or(&[][..], |fold| fold.0.encode_utf8(&mut buffer).as_bytes());
        if wide.is_empty() || !text.has(at, wide)? {
            at += text.common_prefix(at, wide);
            while utf8 && text.get(at).is_some_and(is_continuation) {
                at -= 1;
            }
            return Ok(Spelling { whole: false, end: at });
        }
        at += wide.len();
    }
    Ok(Spelling { whole: true, end: at })
}
