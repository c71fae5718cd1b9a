//! Packs each mode's proof into a table. Where the format cannot hold a fact, the DFA is used.

use lexgen_format::keyword::CASE_BIT;
use lexgen_format::masks::{BLOCK, Entry, KEY_BYTES, MaskLayout, key_padding};

use super::proof::{Listed, Proof};
use crate::hash::Map;
use crate::keywords::PerfectHash;
use crate::tables::ascii::AnyBytes;
use crate::tables::states::Token;

const CASE_BITS: u64 = u64::from_le_bytes([CASE_BIT; KEY_BYTES]);

/// What the hash table holds for one key.
#[derive(Clone, Copy)]
struct Slot {
    key: u64,
    /// The bits of the key that a segment need not share.
    ignored: u64,
    token: Option<Token>,
}

/// The layout and the tables, unless there is no proof or no hash.
pub(super) fn pack(proofs: &[Proof]) -> Option<(MaskLayout, Vec<u8>)> {
    let ignores_case = proofs.iter().flat_map(|it| &it.listed).any(|it| it.ignores_case);
    let fold = if ignores_case { CASE_BIT } else { 0 };
    let slots = Vec::from_iter(proofs.iter().map(|proof| slots(&proof.listed, ignores_case)));
    let keys = |slots: &Vec<Slot>| Vec::from_iter(slots.iter().map(|slot| [slot.key, 0]));
    let keys = Vec::from_iter(slots.iter().map(keys));
    let least = PerfectHash::fewest_bits(keys.iter().map(Vec::len).max()?);
    let (bits, hashes) = (least..least + 3).find_map(|bits| {
        let hashes = keys.iter().map(|keys| PerfectHash::with_bits(keys, fold, bits));
        Some((bits, hashes.collect::<Option<Vec<_>>>()?))
    })?;
    let layout = MaskLayout { bits, fold };
    let mut tables = Vec::new();
    for ((proof, slots), hash) in proofs.iter().zip(&slots).zip(&hashes) {
        tables.extend_from_slice(&table(layout, proof, slots, hash));
    }
    Some((layout, tables))
}

/// One slot for each key, as far as the hash can tell keys apart.
fn slots(listed: &[Listed], folds: bool) -> Vec<Slot> {
    let (mut slots, mut index_of) = (Vec::<Slot>::new(), Map::default());
    for Listed { text, ignores_case, token } in listed {
        let (mut key, mut ignored) = ([0; KEY_BYTES], [0; KEY_BYTES]);
        for (index, &byte) in text.iter().take(KEY_BYTES).enumerate() {
            key[index] = byte;
            ignored[index] = if *ignores_case && byte.is_ascii_lowercase() { CASE_BIT } else { 0 };
        }
        let key = u64::from_le_bytes(key) | key_padding(text.len());
        let index =
            *index_of.entry(if folds { key | CASE_BITS } else { key }).or_insert(slots.len());
        match slots.get_mut(index) {
            None => slots.push(Slot { key, ignored: u64::from_le_bytes(ignored), token: *token }),
            Some(earlier) if key | earlier.ignored == earlier.key && !ignores_case => {}
            Some(earlier) => {
                *earlier = Slot { key: key | CASE_BITS, ignored: CASE_BITS, token: None };
            }
        }
    }
    slots
}

fn table(layout: MaskLayout, proof: &Proof, slots: &[Slot], hash: &PerfectHash) -> Vec<u8> {
    let mut table = vec![0; layout.size()];
    let mut put = |part: usize, index: usize, bytes: &[u8]| {
        table[part + index * bytes.len()..][..bytes.len()].copy_from_slice(bytes);
    };
    let mut sets = FollowerSets::default();
    for byte in 0..256 {
        let entry = sets.entry(proof.defaults.get(byte).copied().flatten());
        put(layout.defaults(), byte, &entry.0.to_le_bytes());
    }
    for (index, slot) in hash.slots.iter().enumerate() {
        let Slot { key, ignored, token } =
            slot.map_or(Slot { key: 0, ignored: 0, token: None }, |slot| slots[slot]);
        put(MaskLayout::KEYS, index, &key.to_le_bytes());
        if layout.fold != 0 {
            put(layout.ignored(), index, &ignored.to_le_bytes());
        }
        put(layout.entries(), index, &sets.entry(token).0.to_le_bytes());
    }
    (0..256).for_each(|byte| {
        put(MaskLayout::FOLLOWERS, byte, &Entry::follower(sets.having(byte)).to_le_bytes())
    });
    (0..BLOCK).for_each(|it| put(MaskLayout::PADDINGS, it, &key_padding(it).to_le_bytes()));
    put(MaskLayout::FACTOR, 0, &hash.factors[0].to_le_bytes());
    for (bucket, displacement) in hash.displacements.iter().enumerate() {
        put(layout.displacements(), bucket, &displacement.to_le_bytes());
    }
    table
}

/// The sets of following bytes, which have the bits of an entry after [`Entry::EVERY_BYTE`].
#[derive(Default)]
struct FollowerSets(Vec<AnyBytes>);

impl FollowerSets {
    const MOST: usize = u16::BITS as usize - 1;

    fn entry(&mut self, token: Option<Token>) -> Entry {
        let Some(Token { code, unless }) = token else { return Entry::HARD };
        if unless == AnyBytes::default() {
            return Entry::new(code, 0);
        }
        let index = self.0.iter().position(|&set| set == unless).unwrap_or_else(|| {
            if self.0.len() < Self::MOST {
                self.0.push(unless);
            }
            self.0.len() - 1
        });
        // When the bits run out, the last set grows. That only sends more segments to the DFA.
        self.0[index] = self.0[index].union(unless);
        Entry::new(code, 2 << index)
    }

    fn having(&self, byte: usize) -> u16 {
        let has = |set: &AnyBytes| if byte < 0x80 { set.ascii >> byte & 1 != 0 } else { set.wide };
        let sets = self.0.iter().enumerate().filter(|(_, set)| has(set));
        sets.fold(Entry::EVERY_BYTE, |bits, (index, _)| bits | 2 << index)
    }
}
