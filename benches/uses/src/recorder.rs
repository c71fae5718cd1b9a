//! Logs tokens that have values, so that engines can be compared on those too.

use lexgen_bench_grammars::{ERROR, Lexeme, Tally};
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// Counts tokens, and logs them while there is room. As with [`Tally::add`], the log is empty
/// during timing, so the code that is timed is the code that was checked.
pub struct Recorder<'l> {
    log: &'l mut [Lexeme],
    count: usize,
}

impl<'l> Recorder<'l> {
    /// Starts at the beginning of `log`.
    #[inline]
    pub fn new(log: &'l mut [Lexeme]) -> Self {
        Self { log, count: 0 }
    }

    /// Logs a hash of the token's variant and value in place of its discriminant.
    #[inline(always)]
    pub fn record<T: Clone + Debug, E>(&mut self, token: &Result<T, E>, span: &Range<usize>) {
        if let Some(entry) = self.log.get_mut(self.count) {
            // A clone, because handing out the token's address would force it into memory.
            *entry = [digest(token.as_ref().ok().cloned()), span.start, span.end];
        }
        self.count += 1;
    }

    /// The number of tokens, with the caller's checksum.
    #[inline]
    pub fn finish(self, checksum: usize) -> Tally {
        Tally { count: self.count, checksum }
    }
}

#[cold]
#[inline(never)]
fn digest(token: Option<impl Debug>) -> usize {
    let Some(token) = token else { return ERROR };
    let mut hasher = DefaultHasher::new();
    format!("{token:?}").hash(&mut hasher);
    hasher.finish() as usize
}
