//! The table of keywords, which are looked up after a name has matched and are not in the DFA.
//!
//! Short words are found by a perfect hash of the "hash and displace" kind: the top bits of the hash
//! choose a bucket, and the bucket's displacement moves the next bits to a slot that no other word
//! has. Longer words are kept in a sorted list.

/// A key is a word padded to this size. Only words that are shorter have one.
pub const KEY_BYTES: usize = 16;
/// What a key is padded with. No keyword contains it.
pub const PADDING: u8 = 0xFF;
/// The bit in which the two cases of an ASCII letter differ.
pub const CASE_BIT: u8 = 0x20;

/// The key of `word`.
pub fn key(word: &[u8]) -> [u8; KEY_BYTES] {
    let mut key = [PADDING; KEY_BYTES];
    key[..word.len()].copy_from_slice(word);
    key
}

/// The key of `word` as the two numbers that are hashed.
pub fn halves(word: &[u8]) -> [u64; 2] {
    let key = u128::from_le_bytes(key(word));
    [key as u64, (key >> 64) as u64]
}

/// The hash of a key, given as two halves. It ignores the bits of `fold` in every byte.
#[inline(always)]
pub fn hash(low: u64, high: u64, fold: u8, factors: [u64; 2]) -> u64 {
    let fold = (fold as u64).wrapping_mul(0x0101_0101_0101_0101);
    (low | fold).wrapping_mul(factors[0]).wrapping_add((high | fold).wrapping_mul(factors[1]))
}

/// The bucket of `hash` in a table of `1 << bits` slots, which has half as many buckets.
#[inline(always)]
pub fn bucket(hash: u64, bits: u32) -> usize {
    (hash >> (65 - bits)) as usize
}

/// The slot of `hash`, whose bucket has this `displacement`.
#[inline(always)]
pub fn slot(hash: u64, bits: u32, displacement: u16) -> usize {
    ((hash >> (65 - 2 * bits)) as usize ^ displacement as usize) & ((1 << bits) - 1)
}

/// How a rule treats upper and lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// They differ.
    Exact,
    /// ASCII letters match in either case.
    IgnoreAscii,
    /// All letters match in any case.
    Ignore,
}

/// A word in the sorted list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Listed {
    /// Where it starts in the table of text. It is in lower case unless its case is exact.
    pub offset: u32,
    /// Its length in bytes.
    pub length: u8,
    /// Which other spellings it has.
    pub case: Case,
    /// Its rule.
    pub rule: u16,
    /// Its rule's code.
    pub code: u16,
}

impl Listed {
    /// Its size in a table.
    pub const BYTES: usize = 10;

    /// Its record.
    pub fn pack(self) -> [u8; Self::BYTES] {
        let [a, b, c, d] = self.offset.to_le_bytes();
        let ([e, f], [g, h]) = (self.rule.to_le_bytes(), self.code.to_le_bytes());
        [a, b, c, d, self.length, self.case as u8, e, f, g, h]
    }

    /// The word of a record.
    #[inline]
    pub fn unpack(&[a, b, c, d, length, case, e, f, g, h]: &[u8; Self::BYTES]) -> Self {
        let case = match case {
            _ if case == Case::Ignore as u8 => Case::Ignore,
            _ if case == Case::IgnoreAscii as u8 => Case::IgnoreAscii,
            _ => Case::Exact,
        };
        let (rule, code) = (u16::from_le_bytes([e, f]), u16::from_le_bytes([g, h]));
        Self { offset: u32::from_le_bytes([a, b, c, d]), length, case, rule, code }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_come_back_as_they_were_packed() {
        for case in [Case::Exact, Case::IgnoreAscii, Case::Ignore] {
            let word = Listed { offset: 70_000, length: 255, case, rule: 300, code: 0xFFFC };
            assert_eq!(Listed::unpack(&word.pack()), word);
        }
    }
}
