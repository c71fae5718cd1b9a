//! Works out each [`FirstByte`] for the table back end.

use lexgen_format::first_byte::FirstByte;
use lexgen_format::masks::{ByteSet, byte_set};

use super::ascii::{AnyBytes, members};
use super::image::state_order;
use super::states::States;
use crate::compile::Compiled;
use crate::ids::ModeId;

/// The most modes that get entries, which take half a kilobyte for each.
const MOST_MODES: usize = 16;

/// The fields of the runtime's `FirstBytes`, under the same names.
#[allow(missing_docs)]
#[derive(Clone, Debug, Default)]
pub struct FirstBytes {
    pub entries: Vec<u8>,
    pub not_blank: Vec<ByteSet>,
}

impl FirstBytes {
    /// The entries of `compiled`, whose rules have these `codes`.
    pub fn new(compiled: &Compiled, codes: &[u16]) -> Self {
        let mut numbers = vec![0; compiled.stages.dfa.states.len()];
        for (number, id) in state_order(compiled).into_iter().enumerate() {
            numbers[id.index()] = number as u16;
        }
        let mut tables = Self::default();
        for mode in (0..compiled.patterns.modes.len().min(MOST_MODES)).map(ModeId::new) {
            let states = States::new(compiled, mode, codes);
            let mut entries = [FirstByte::Unknown; FirstByte::PER_MODE];
            for (bytes, state) in states.edges(states.start(), None) {
                let whole = states.token(state, None).filter(|it| it.unless == AnyBytes::default());
                let entry = whole.map_or(FirstByte::State(numbers[state.index()]), |token| {
                    FirstByte::Token(token.code)
                });
                members(bytes).for_each(|byte| entries[usize::from(byte)] = entry);
            }
            // The DFA takes a keyword for the rule that also matches it.
            for (word, _) in &states.keywords().words {
                if let [letter @ ..0x80] = word.text[..] {
                    for byte in [letter, letter.to_ascii_uppercase()] {
                        entries[usize::from(byte)] = FirstByte::Unknown;
                    }
                }
            }
            let blanks = states.dropped();
            members(blanks).for_each(|byte| entries[usize::from(byte)] = FirstByte::Blank);
            tables.entries.extend(entries.into_iter().flat_map(FirstByte::pack));
            tables.not_blank.push(byte_set(!blanks));
        }
        tables
    }
}
