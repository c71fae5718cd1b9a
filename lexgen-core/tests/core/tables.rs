//! The tables say what the automaton says.

use lexgen_core::Rule;
use lexgen_core::compile::compile;
use lexgen_core::keywords::{KEY_BYTES, PerfectHash};
use lexgen_core::limits::Limits;
use lexgen_core::tables::{ClassTable, Packed, bitmap};
use lexgen_format::keyword::halves;
use lexgen_oracle::Dice;

use crate::{grammar, random_stages};

#[test]
fn packed_rows_have_the_edges_of_the_dfa() {
    for (seed, stages) in random_stages(200) {
        let (dfa, classes) = (&stages.dfa, stages.alphabet.class_count());
        let packed = Packed::new(dfa, classes);
        for state in dfa.ids() {
            let labels =
                stages.alphabet.classes().chain(dfa[state].edges.iter().map(|edge| edge.0));
            for label in labels {
                assert_eq!(packed.step(state, label), dfa[state].next(label), "seed {seed}");
            }
        }
    }
}

#[test]
fn class_tables_have_the_classes_of_the_alphabet() {
    let mut tries = 0;
    for (seed, stages) in random_stages(100).filter(|(_, stages)| stages.alphabet.is_utf8()) {
        let table = ClassTable::new(&stages.alphabet);
        tries += usize::from(!table.index.is_empty());
        let class_of = |symbol: usize| match table.index.get(symbol / 64) {
            _ if symbol < 0x80 => table.low[symbol].index(),
            Some(&start) => table.leaves[usize::from(start) + symbol % 64].into(),
            None => table.intervals.iter().rfind(|it| it.0 as usize <= symbol).unwrap().1.index(),
        };
        for class in stages.alphabet.classes() {
            for symbol in stages.alphabet.ranges(class).iter().flat_map(|range| [range.0, range.1])
            {
                assert_eq!(class_of(symbol as usize), class.index(), "seed {seed}: {symbol:#x}");
            }
        }
    }
    assert!(tries > 0, "no alphabet had a trie");
}

#[test]
fn a_bitmap_has_the_characters_of_its_classes() {
    for (seed, stages) in random_stages(40).filter(|(_, stages)| stages.alphabet.is_utf8()) {
        let alphabet = &stages.alphabet;
        let chosen: Vec<_> = alphabet.classes().step_by(2).collect();
        let bits = bitmap(alphabet, &chosen);
        let bounds = alphabet.classes().flat_map(|class| alphabet.ranges(class));
        for symbol in bounds.flat_map(|range| [range.0, range.1]).chain((0..0x800).step_by(7)) {
            if let Some(byte) = bits.get(symbol as usize / 8) {
                let is_chosen = chosen.contains(&alphabet.class_of(symbol));
                assert_eq!(byte >> (symbol % 8) & 1 == 1, is_chosen, "seed {seed}: {symbol:#x}");
            }
        }
        assert!(bits.len() >= 0x800 / 8);
    }
}

#[test]
fn each_short_keyword_has_a_slot_of_its_own() {
    let dice = &mut Dice::seeded(0);
    for (count, letters) in [(1, 26), (2, 2), (9, 2), (57, 26), (150, 3), (1_500, 26)] {
        let mut words = std::collections::BTreeSet::<String>::new();
        while words.len() < count {
            let length = dice.between(1, 18);
            words.insert(
                (0..length).map(|_| char::from(b'a' + dice.below(letters) as u8)).collect(),
            );
        }
        let tokens = words.iter().map(|word| Rule::token(word).ignore_ascii_case());
        let compiled =
            compile(&grammar(tokens.chain([Rule::regex("[a-zA-Z]+")])), Limits::default());
        let compiled = compiled.unwrap();
        let keywords = &compiled.keywords[0];
        assert_eq!((keywords.words.len(), compiled.stages.dfa.states.len()), (count, 2));

        let short = keywords.words.iter().filter(|(word, _)| word.text.len() < KEY_BYTES);
        let keys = Vec::from_iter(short.map(|(word, _)| halves(&word.text)));
        let hash = PerfectHash::new(&keys, keywords.fold).unwrap();
        assert!(hash.slots.len() <= 4 * count, "{} slots for {count}", hash.slots.len());
        let mut placed: Vec<usize> = hash.slots.iter().flatten().copied().collect();
        placed.sort_unstable();
        assert_eq!(placed, Vec::from_iter(0..keys.len()));
    }
}
