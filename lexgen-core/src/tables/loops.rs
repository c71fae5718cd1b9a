//! Finds the self-loops for the table back end. [`lexgen_format::loops`] has the format.

use lexgen_format::loops::Loop;
use lexgen_format::masks::{ByteSet, byte_set};

use super::ascii::{Bytes, bytes_of_classes};
use super::image::state_order;
use crate::compile::Compiled;
use crate::dfa::Kind;

/// The fields of the runtime's `Loops`, under the same names.
#[allow(missing_docs)]
#[derive(Clone, Debug, Default)]
pub struct Loops {
    pub of_state: Vec<u8>,
    pub exits: Vec<ByteSet>,
}

impl Loops {
    /// The loops of `compiled`, whose states are numbered as in its [`Image`](super::Image).
    pub fn new(compiled: &Compiled) -> Self {
        let bytes_of = bytes_of_classes(&compiled.stages.alphabet);
        let wide_classes = bytes_of.iter().filter(|bytes| bytes.wide).count();
        let mut loops = Self::default();
        for id in state_order(compiled) {
            let state = &compiled.stages.dfa[id];
            let (mut ascii, mut wide): (Bytes, _) = (0, 0);
            if !matches!(state.kind, Kind::Test(_)) {
                for (class, _) in state.edges.iter().filter(|edge| edge.1 == id) {
                    ascii |= bytes_of[class.index()].ascii;
                    wide += usize::from(bytes_of[class.index()].wide);
                }
            }
            let is_wide = wide == wide_classes && compiled.handovers.at(id).is_none();
            let entry = loops.entry(ascii, is_wide);
            loops.of_state.push(entry.0);
        }
        loops
    }

    fn entry(&mut self, members: Bytes, is_wide: bool) -> Loop {
        if members == 0 {
            return Loop::NONE;
        }
        let exits = byte_set(!members);
        let index = self.exits.iter().position(|&set| set == exits).unwrap_or(self.exits.len());
        if index == Loop::MOST_SETS {
            return Loop::NONE;
        }
        if index == self.exits.len() {
            self.exits.push(exits);
        }
        Loop::new(index, is_wide)
    }
}
