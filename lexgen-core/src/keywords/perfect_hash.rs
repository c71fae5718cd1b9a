//! Searches for a perfect hash of short words. [`lexgen_format::keyword`] defines the function.

use std::cmp::Reverse;

use lexgen_format::keyword::{bucket, hash, slot};

use crate::hash::Set;
use crate::sort::sort_by_key;

/// A displacement has this many bits.
const MOST_BITS: u32 = u16::BITS;

/// A table in which each key has a slot of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PerfectHash {
    /// What each half of a key is multiplied by.
    pub factors: [u64; 2],
    /// For each bucket, what its keys' slots are XORed with. A power of two of them.
    pub displacements: Vec<u16>,
    /// The index of each slot's key. A power of two of them.
    pub slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// The smallest table that a few tries yield, if the keys fit 16-bit slots at all. Each key is
    /// two halves, and they have to differ in more than the bits of `fold`.
    pub fn new(keys: &[[u64; 2]], fold: u8) -> Option<Self> {
        (Self::fewest_bits(keys.len())..=MOST_BITS)
            .find_map(|bits| Self::with_bits(keys, fold, bits))
    }

    /// How many bits the slots of `count` keys need, for a table to be easy to find.
    pub fn fewest_bits(count: usize) -> u32 {
        (count + count / 8).next_power_of_two().ilog2().max(2)
    }

    /// A table of `1 << bits` slots, if a few tries yield one.
    pub fn with_bits(keys: &[[u64; 2]], fold: u8, bits: u32) -> Option<Self> {
        let low_halves: Set<u64> = keys.iter().map(|key| hash(key[0], 0, fold, [1, 0])).collect();
        let needs_high = low_halves.len() < keys.len();
        let factors = |attempt: u64| {
            [odd_factor(2 * attempt), if needs_high { odd_factor(2 * attempt + 1) } else { 0 }]
        };
        (1..=16)
            .filter(|_| bits <= MOST_BITS)
            .find_map(|n| Self::with(keys, fold, bits, factors(n)))
    }

    fn with(keys: &[[u64; 2]], fold: u8, bits: u32, factors: [u64; 2]) -> Option<Self> {
        let size = 1 << bits;
        let mut buckets = vec![Vec::new(); size / 2];
        for (index, &[low, high]) in keys.iter().enumerate() {
            let hash = hash(low, high, fold, factors);
            buckets[bucket(hash, bits)].push((index, hash));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        sort_by_key(&mut order, |&bucket| Reverse(buckets[bucket].len()));
        let mut table =
            Self { factors, displacements: vec![0; buckets.len()], slots: vec![None; size] };
        for bucket in order {
            let keys = &buckets[bucket];
            let fits =
                |&by: &u16| keys.iter().all(|key| table.slots[slot(key.1, bits, by)].is_none());
            let by = (0..=(size - 1) as u16).find(fits)?;
            table.displacements[bucket] = by;
            for &(index, hash) in keys {
                if table.slots[slot(hash, bits, by)].replace(index).is_some() {
                    return None;
                }
            }
        }
        Some(table)
    }
}

/// A number whose bits have no pattern, and another for each `index`.
fn odd_factor(index: u64) -> u64 {
    let stir = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    stir(stir(stir(index))) | 1
}
