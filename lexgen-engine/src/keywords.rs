//! Looks a token's text up among the literals that were left out of the DFA.
//!
//! A short word is found by a perfect hash and compared whole, with no branch on its letters.
//! [`lexgen_format::keyword`] defines the hash and the records.

use lexgen_format::keyword::{self, Case, KEY_BYTES, Listed, PADDING};

use crate::vector::unchecked::{chunk_at, u16_at, u64_at};
use crate::vector::{Lanes, Vector};

/// The size of a table with a handful of words, such as `true` and `false` in a data format.
const FEW_SLOTS: usize = 8;

/// The keywords of one mode.
pub struct Keywords {
    /// `0x20` if some word ignores case, and otherwise 0.
    pub fold: u8,
    /// Whether the source can hold `0xFF`.
    pub binary: bool,
    /// What the hash multiplies each half of a key by.
    pub factors: [u64; 2],
    /// 16 zeros and 16 times `0xFF`, if anything is hashed. It lies beside the other tables.
    pub padding: &'static [u8],
    /// For each bucket, what its words' slots are XORed with (2 bytes). Half as many as slots.
    pub displacements: &'static [u8],
    /// For each slot its key, and then, if `fold` is set, the bits that its letters ignore.
    pub keys: &'static [u8],
    /// For each slot, its code (2 bytes). A power of two of them and then `host`, or none if
    /// nothing is hashed.
    pub codes: &'static [u8],
    /// The code of the first rule whose text is looked up.
    pub host: u32,
    /// A [`Listed`] for each word that is not hashed or has spellings beyond ASCII, sorted under `fold`.
    pub listed: &'static [u8],
    /// Their text, in lower case unless the case is exact.
    pub text: &'static [u8],
    /// The length of the longest word.
    pub longest: usize,
}

impl Keywords {
    /// The code of the keyword from `start` to `end`, or `otherwise` if that is no keyword.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        let length = end.wrapping_sub(start);
        if length >= KEY_BYTES || self.codes.len() < 2 {
            let may_be_one = self.is_listed(length);
            return if may_be_one { self.search(&bytes[start..end], otherwise) } else { otherwise };
        }
        if self.binary && bytes[end - 1] == PADDING {
            return otherwise;
        }
        match chunk_at::<KEY_BYTES>(bytes, start) {
            Some(text) => self.hashed(u64_at(text, 0), u64_at(text, 8), length, otherwise),
            None => self.hashed_near_end(bytes, start, length, otherwise),
        }
    }

    #[cold]
    #[inline(never)]
    fn hashed_near_end(&self, bytes: &[u8], start: usize, length: usize, otherwise: u32) -> u32 {
        let letters = bytes[start..start + length].iter();
        let text = letters.rev().fold(0, |text, &byte| text << 8 | u128::from(byte));
        self.hashed(text as u64, (text >> 64) as u64, length, otherwise)
    }

    /// Whether a keyword of this length could be one that the hash does not have.
    #[inline(always)]
    fn is_listed(&self, length: usize) -> bool {
        let shortest = if self.codes.is_empty() { 1 } else { KEY_BYTES };
        shortest <= length && length <= self.longest
    }

    #[inline(always)]
    fn hashed(&self, low: u64, high: u64, length: usize, otherwise: u32) -> u32 {
        let low = low | u64_at(self.padding, KEY_BYTES - length);
        let high = high | u64_at(self.padding, KEY_BYTES + 8 - length);
        let hash = keyword::hash(low, high, self.fold, self.factors);
        let slots = self.displacements.len();
        let bits = slots.trailing_zeros();
        let displacement = u16_at(self.displacements, 2 * keyword::bucket(hash, bits));
        let slot = keyword::slot(hash, bits, displacement);

        let (stored, low, high) = if self.fold == 0 {
            (16 * slot, low, high)
        } else {
            let stored = 32 * slot;
            (stored, low | u64_at(self.keys, stored + 16), high | u64_at(self.keys, stored + 24))
        };
        // Padding in the low half shows where the word ends, unless the text can look like padding.
        let low_decides = self.longest < 8 && !self.binary;
        let high_differs = if low_decides { 0 } else { high ^ u64_at(self.keys, stored + 8) };
        let same = low ^ u64_at(self.keys, stored) | high_differs == 0;
        if slots <= FEW_SLOTS {
            // Few names are keywords then, and with a predicted branch nothing waits for the hash.
            if !same {
                return otherwise;
            }
            Vector::cold();
        }
        // A choice between two codes is often compiled to a branch, and one between slots is not.
        if otherwise == self.host {
            u16_at(self.codes, 2 * choose(same, slot, slots)) as u32
        } else {
            choose(same, u16_at(self.codes, 2 * slot) as usize, otherwise as usize) as u32
        }
    }

    #[inline(never)]
    fn search(&self, text: &[u8], otherwise: u32) -> u32 {
        let fold = |byte: &u8| byte | self.fold;
        let records = self.listed.as_chunks().0;
        let text_of = |record| self.text_of(Listed::unpack(record));
        let order = |record| text_of(record).iter().map(fold).cmp(text.iter().map(fold));
        let Ok(index) = records.binary_search_by(order) else { return otherwise };
        let word = Listed::unpack(&records[index]);
        let same = match word.case {
            Case::Exact => self.text_of(word) == text,
            Case::IgnoreAscii | Case::Ignore => self.text_of(word).eq_ignore_ascii_case(text),
        };
        if same { word.code.into() } else { otherwise }
    }

    pub(super) fn listed(&self) -> impl Iterator<Item = Listed> {
        self.listed.as_chunks().0.iter().map(Listed::unpack)
    }

    pub(super) fn text_of(&self, word: Listed) -> &'static [u8] {
        &self.text[word.offset as usize..][..word.length.into()]
    }
}

/// `yes` or `no`, with no branch in an optimised build.
#[inline(always)]
fn choose(condition: bool, yes: usize, no: usize) -> usize {
    match cfg!(debug_assertions) {
        true if condition => yes,
        true => no,
        false => core::hint::select_unpredictable(condition, yes, no),
    }
}
