//! Derives the tables for scanning by bit masks. [`lexgen_format::masks`] explains the method.
//!
//! There are three steps. `groups` guesses from the DFA's loops which bytes belong together. `proof`
//! works out, for each mode, which segments are certainly tokens. `table` packs those. Only the second
//! step can affect the tokens.

mod groups;
mod proof;
mod table;

use lexgen_format::masks::{ByteSet, Groups, MaskLayout, byte_set};

use super::ascii::Bytes;
use super::states::States;
use crate::compile::Compiled;
use crate::ids::ModeId;

/// The most modes that get a table, each of which takes a few kilobytes.
const MOST_TABLES: usize = 8;
/// With fewer kinds of short token, as in prose or a data format, the branches of direct code are
/// predicted well enough. Tables are slower, and always gain.
const FEWEST_TOKENS: usize = 20;

/// The fields of the runtime's `Masks`, under the same names.
#[allow(missing_docs)]
#[derive(Clone, Debug)]
pub struct Masks {
    pub groups: Groups<ByteSet>,
    pub blank_code: Option<u16>,
    pub layout: MaskLayout,
    pub tables: Vec<u8>,
    pub table_of_mode: Vec<u8>,
}

impl Masks {
    /// The masks of `compiled`, whose rules have these `codes`, if it has the kind of tokens that
    /// gain from them: short names, with other short tokens between them.
    pub fn new(compiled: &Compiled, codes: &[u16], is_direct: bool) -> Option<Self> {
        let count = compiled.patterns.modes.len();
        let mode = |index| States::new(compiled, ModeId::new(index), codes);
        // The mode with the most rules is taken to be the one for code, and the rest for strings.
        let size = |&index: &usize| {
            compiled.patterns.modes[index].len() + compiled.keywords[index].words.len()
        };
        let mut order = Vec::from_iter(0..count);
        crate::sort::sort_by_key(&mut order, |index| std::cmp::Reverse(size(index)));
        let (blank, blank_code) = mode(order[0]).blanks();
        let groups = groups::choose(&mode(order[0]), blank)?;

        let (mut proofs, mut table_of_mode) = (Vec::new(), vec![u8::MAX; count]);
        for index in order.into_iter().take(2 * MOST_TABLES) {
            let states = mode(index);
            let has_same_blanks = match states.blanks() {
                (dropped, None) => blank_code.is_none() && blank & !dropped == 0,
                run => run == (blank, blank_code),
            };
            if proofs.len() < MOST_TABLES && has_same_blanks {
                let proof = proof::prove(&states, &groups);
                if proof.covers_most_of(groups.word) {
                    table_of_mode[index] = proofs.len() as u8;
                    proofs.push(proof);
                }
            }
        }
        if is_direct && proofs.first()?.token_count() < FEWEST_TOKENS {
            return None;
        }
        let (layout, tables) = table::pack(&proofs)?;
        Some(Self {
            groups: groups.map(|&bytes: &Bytes| byte_set(bytes)),
            blank_code,
            layout,
            tables,
            table_of_mode,
        })
    }
}
