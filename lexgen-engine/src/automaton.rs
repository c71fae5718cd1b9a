//! What the derive makes of a lexer's rules: a function from bytes to the code of the next match.

use lexgen_format::rule::Trail;
use lexgen_format::split::Thread;

use super::array::Array;
use super::{
    FirstBytes, Found, History, Loops, Masking, Masks, Memory, Pass, Roles, RuleGroups, Running,
    Tables,
};

/// The rules of a lexer, compiled.
pub trait Automaton: Sized {
    /// What a scanner remembers of failed attempts: a [`Memo`](super::Memo), or `()` if no attempt
    /// can fail far past its last match.
    type Memory: Memory;
    /// [`WithMasks`](super::WithMasks) if the lexer has [`Self::MASKS`], and otherwise `()`.
    type Masking: Masking;
    /// What a scanner remembers of the tokens that it has returned.
    type History: History;
    /// What a scanner keeps so that a callback can ask for groups.
    type Running: Running;
    /// One for each state of the largest `followed_by` whose start is searched for.
    type Threads: Array<Thread<u16>>;

    /// The automaton as data.
    const TABLES: &'static Tables;
    /// What finds the commonest tokens without [`Self::find`].
    const MASKS: &'static Masks = &Masks::NONE;
    /// What starts [`Self::find`] off if that reads the tables.
    const FIRST_BYTES: &'static FirstBytes = &FirstBytes::NONE;
    /// What speeds up its loops then.
    const LOOPS: &'static Loops = &Loops::NONE;
    /// What each token does to the history.
    const ROLES: &'static Roles = &Roles::NONE;
    /// For each rule whose groups are read, how to find them.
    const GROUPS: &'static [RuleGroups] = &[];
    /// Whether [`Self::find`] can leave a token to the careful path when the source is in memory.
    const NEEDS_CARE: bool;

    /// The fast path: the first match from `at` on that is not dropped.
    fn find<P: Pass>(bytes: &[u8], at: usize, mode: u8, memory: &mut Self::Memory) -> Found;

    /// Where the token ends in a match from `start` to `end` that includes a `followed_by`.
    #[inline(always)]
    fn token_end<P: Pass>(trail: Trail<u16>, bytes: &[u8], start: usize, end: usize) -> usize {
        let mut threads = Self::Threads::EMPTY;
        let token_end = P::counting(bytes, true, |text| {
            // A complete text never needs input.
            Self::TABLES.token_end(trail, text, start..end, threads.as_mut()).unwrap_or(end)
        });
        P::extra_steps(end - token_end);
        token_end
    }
}
