//! Numbers the arms of a state for a table that is indexed by the next byte.
//!
//! The lowest entries are tokens of one byte, which need no jump of their own. Then comes the entry
//! for no arm, and then one for each other arm.

use super::{Advance, Arm, Exit, Target};
use crate::ids::RuleId;

/// The entry of the likely arm. Code tests for it as a range, since the compiler would merge an
/// equality back into the `match`.
pub const LIKELY: u8 = 254;

/// The table of a node that chooses by [`Subject::ByteByTable`](super::Subject::ByteByTable).
#[derive(Clone, Debug)]
pub struct Dispatch {
    /// Each byte's entry.
    pub table: [u8; 256],
    /// How many entries are tokens.
    pub tokens: usize,
    /// The code of entry 0.
    pub least: usize,
    /// The entry and the index of each arm that is left for the `match`.
    pub numbered: Vec<(usize, usize)>,
}

impl Dispatch {
    /// The table for `arms`. `plain_code` returns a rule's code if its token needs no action.
    pub fn of(
        arms: &[Arm],
        likely: Option<usize>,
        plain_code: &dyn Fn(RuleId) -> Option<usize>,
    ) -> Self {
        let token = |arm: &Arm| match arm.target {
            Target::Exit(Exit::Token(rule)) if arm.advance == Advance::Byte => plain_code(rule),
            _ => None,
        };
        Self::new(&Vec::from_iter(arms.iter().map(|arm| (&arm.keys[..], token(arm)))), likely)
    }

    /// Each arm is its bytes, and its code if it ends a token that needs no action.
    fn new(arms: &[(&[u32], Option<usize>)], likely: Option<usize>) -> Self {
        let codes = || arms.iter().filter_map(|arm| arm.1);
        let room = usize::from(LIKELY) - 1 - arms.len();
        let least = if codes().all(|code| code < room) { 0 } else { codes().min().unwrap_or(0) };
        let last = codes().map(|code| code - least).filter(|&entry| entry < room).max();
        let tokens = last.map_or(0, |last| last + 1);

        let (mut table, mut numbered) = ([tokens as u8; 256], Vec::new());
        for (index, &(bytes, code)) in arms.iter().enumerate() {
            let entry = match code {
                _ if likely == Some(index) => LIKELY.into(),
                Some(code) if code - least < tokens => code - least,
                _ => {
                    numbered.push((tokens + 1 + numbered.len(), index));
                    tokens + numbered.len()
                }
            };
            bytes.iter().for_each(|&byte| table[byte as usize] = entry as u8);
        }
        Self { table, tokens, least, numbered }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_finds_its_arm_whatever_the_codes() {
        let bytes: Vec<[u32; 1]> = (0..199).map(|byte| [byte]).collect();
        for (count, first, step) in [(5, 0, 1), (199, 0, 1), (40, 230, 1), (90, 1000, 7)] {
            let code = |index: usize| (index % 3 != 1).then_some(first + index * step);
            let arms: Vec<_> = (0..count).map(|index| (&bytes[index][..], code(index))).collect();
            let Dispatch { table, tokens, least, numbered } = Dispatch::new(&arms, Some(2));
            assert!(tokens > 0);
            for (byte, entry) in table.map(usize::from).into_iter().enumerate() {
                if entry >= LIKELY.into() {
                    assert_eq!(byte, 2);
                } else if entry < tokens {
                    assert_eq!(Some(entry + least), arms[byte].1);
                } else {
                    let arm = numbered.iter().find(|it| it.0 == entry).map(|it| it.1);
                    assert_eq!(arm, (byte < count).then_some(byte));
                }
            }
        }
    }
}
