//! Answers assertions and `not_followed_by`, which look at the text around a position.

use lexgen_format::predicate::{Predicate, Side};
use lexgen_format::state::{DEAD, Row};
use lexgen_format::text::{NeedsInput, Text, is_continuation, width};

use super::{Pass, Tables};

static SIDES: [Side; 256] = {
    let mut sides = [Side::Fragment; 256];
    let mut byte = 0;
    while byte < sides.len() {
        sides[byte] = Side::of_byte(byte as u8);
        byte += 1;
    }
    sides
};

impl Tables {
    /// Whether predicate number `index` holds at `at`, if the input ends with `bytes`.
    #[inline(always)]
    pub fn holds<P: Pass>(&self, index: usize, bytes: &[u8], at: usize) -> bool {
        P::counting(bytes, true, |text| self.ask(self.predicates[index], text, at) == Ok(true))
    }

    #[inline(always)]
    pub(super) fn ask(
        &self,
        predicate: Predicate,
        text: Text,
        at: usize,
    ) -> Result<bool, NeedsInput> {
        let table = match predicate {
            Predicate::Look(table) => table,
            Predicate::Follows(state) => return self.follows(state, text, at),
        };
        let side = |at: usize| text.get(at).map_or(Side::Edge, |byte| SIDES[usize::from(byte)]);
        let unicode = !self.word_bounds.is_empty();
        let before = match side(at.wrapping_sub(1)) {
            Side::Fragment if unicode => self.wide_before(text, at),
            side => side,
        };
        let after = match side(at) {
            _ if table.is_decided_by(before) => Side::Edge,
            Side::Edge => text.ends_at(at).map(|_| Side::Edge)?,
            Side::Fragment if unicode => self.wide_after(text, at)?,
            side => side,
        };
        Ok(table.holds(before, after))
    }

    /// Its own tests are only assertions, so this recurses no further.
    #[inline(never)]
    fn follows(&self, mut state: u16, text: Text, mut at: usize) -> Result<bool, NeedsInput> {
        loop {
            state = self.answer_tests(state, text, at)?;
            if state == DEAD {
                return Ok(false);
            }
            let row = self.row(state);
            if row.has(Row::ACCEPTS) || text.ends_at(at)? {
                return Ok(row.has(Row::ACCEPTS));
            }
            let (class, length) = self.symbol(text, at);
            (state, at) = (self.next(state, row, class), at + length);
        }
    }

    #[inline(never)]
    fn wide_before(&self, text: Text, at: usize) -> Side {
        let before = text.read(at.saturating_sub(4)..at);
        let first = before.iter().rposition(|&byte| !is_continuation(byte));
        first.map_or(Side::Fragment, |first| self.side_of(&before[first..]))
    }

    #[inline(never)]
    fn wide_after(&self, text: Text, at: usize) -> Result<Side, NeedsInput> {
        let end = at + text.get(at).map_or(1, width);
        let bytes = text.read(at..end);
        // Bytes that can no longer become a character are no reason to wait.
        if str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none()) {
            text.ends_at(end - 1)?;
        }
        Ok(self.side_of(bytes))
    }

    /// The side that `bytes` make, if they are one character beyond ASCII.
    fn side_of(&self, bytes: &[u8]) -> Side {
        let is_word = |character: char| {
            let bounds = self.word_bounds.as_chunks().0;
            bounds.partition_point(|&bound| u32::from_le_bytes(bound) <= character.into()) % 2 == 1
        };
        let character = str::from_utf8(bytes).ok().and_then(|text| text.chars().next());
        character.map_or(Side::Fragment, |character| Side::of(character, is_word))
    }
}
