//! From a symbol to its class, as tables.

use lexgen_format::classes::{LEAF, TRIE_END};

use crate::alphabet::Alphabet;
use crate::hash::Map;
use crate::ids::ClassId;

/// Up to this many intervals beyond ASCII, a binary search is quick and a trie is not worth its size.
const FEW_INTERVALS: usize = 8;

/// The tables that give each symbol's class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassTable {
    /// The class of each of the first 256 symbols.
    pub low: Vec<ClassId>,
    /// For each 64 characters of the Basic Multilingual Plane, where they start in `leaves`. May be empty.
    pub index: Vec<u16>,
    /// Blocks of 64 classes.
    pub leaves: Vec<u8>,
    /// The first character and the class of each interval that the other tables leave out.
    pub intervals: Vec<(u32, ClassId)>,
}

impl ClassTable {
    /// The tables of `alphabet`.
    pub fn new(alphabet: &Alphabet) -> Self {
        let from = |symbol: u32| {
            let all = alphabet.intervals();
            all[all.partition_point(|interval| interval.0 <= symbol) - 1..].to_vec()
        };
        let mut table = Self {
            low: (0..256).map(|symbol| alphabet.class_of(symbol)).collect(),
            index: Vec::new(),
            leaves: Vec::new(),
            intervals: if alphabet.is_utf8() { from(0x80) } else { Vec::new() },
        };
        if table.intervals.len() > FEW_INTERVALS
            && let Some((index, leaves)) = trie(alphabet)
        {
            (table.index, table.leaves, table.intervals) = (index, leaves, from(TRIE_END as u32));
        }
        table
    }
}

/// The index and the leaves, if classes fit in bytes.
fn trie(alphabet: &Alphabet) -> Option<(Vec<u16>, Vec<u8>)> {
    let mut flat = Vec::with_capacity(TRIE_END);
    for (interval, &(_, class)) in alphabet.intervals().iter().enumerate() {
        let end = alphabet.intervals().get(interval + 1).map_or(TRIE_END, |next| next.0 as usize);
        let length = end.min(TRIE_END) - flat.len();
        if length > 0 {
            flat.extend_from_slice(&vec![u8::try_from(class.index()).ok()?; length]);
        }
    }
    let mut blocks = Map::default();
    let (mut index, mut leaves) = (Vec::new(), Vec::new());
    for block in flat.chunks(LEAF) {
        let number = *blocks.entry(block).or_insert_with(|| {
            leaves.extend_from_slice(block);
            leaves.len() / LEAF - 1
        });
        index.push((number * LEAF) as u16);
    }
    Some((index, leaves))
}

/// A bit for each character of `classes` in the Basic Multilingual Plane, in whole words.
///
/// It stops at U+0800 if all later characters are alike.
pub fn bitmap(alphabet: &Alphabet, classes: &[ClassId]) -> Vec<u8> {
    let end = if alphabet.intervals().last().is_some_and(|last| last.0 < 0x800) {
        0x800
    } else {
        TRIE_END
    };
    let mut words = vec![0u64; end / LEAF];
    for &(first, last) in classes.iter().flat_map(|&class| alphabet.ranges(class)) {
        let (mut at, stop) = (first as usize, end.min(last as usize + 1));
        while at < stop {
            let count = (stop - at).min(LEAF - at % LEAF);
            words[at / LEAF] |= u64::MAX >> (LEAF - count) << (at % LEAF);
            at += count;
        }
    }
    let mut bytes = Vec::with_capacity(8 * words.len());
    words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
    bytes
}
