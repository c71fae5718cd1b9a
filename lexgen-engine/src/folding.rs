//! Matches keywords in the spellings that the DFA lacks. [`lexgen_format::folding`] says which.

use lexgen_format::folding::{may_fold_to_ascii, spell};
use lexgen_format::keyword::Case;
use lexgen_format::text::{NeedsInput, Text};

use super::{Keywords, Match};

impl Keywords {
    /// Passes each keyword at `start` to `found`, and returns the length of the longest attempt.
    pub(super) fn match_folded(
        &self,
        text: Text,
        start: usize,
        utf8: bool,
        found: &mut dyn FnMut(Match),
    ) -> Result<usize, NeedsInput> {
        let mut words = self.listed().filter(|word| word.case == Case::Ignore).peekable();
        let ahead = || text.read(start..start + self.longest).iter();
        if words.peek().is_none() || !ahead().any(|&byte| may_fold_to_ascii(byte)) {
            return Ok(0);
        }
        let mut longest = 0;
        for word in words {
            let spelling = spell(self.text_of(word), text, start, utf8)?;
            let length = spelling.end - start;
            longest = longest.max(length);
            if spelling.whole {
                found(Match { rule: word.rule, length });
            }
        }
        Ok(longest)
    }
}
