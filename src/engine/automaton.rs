//! What the derive makes of a lexer's rules: a function from bytes to the code of the next match.

use core::cell::Cell;
use core::marker::PhantomData;

use lexgen_format::rule::Trail;
use lexgen_format::split::Thread;
use lexgen_format::text::Text;

use super::{
    History, Loops, Masking, Masks, Memory, Roles, RuleGroups, Running, Tables, table_scan,
};

/// What a scan found.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// What to do with it. See [`lexgen_format::code`].
    pub code: u32,
    /// Where it starts, after any matches that were dropped.
    pub start: usize,
    /// Where it ends or, if it is no match, how far the scan got.
    pub end: usize,
}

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
    /// What speeds up [`Self::find`] if that reads the tables.
    const LOOPS: &'static Loops = &Loops::NONE;
    /// What each token does to the history.
    const ROLES: &'static Roles = &Roles::NONE;
    /// For each rule whose groups are read, how to find them.
    const GROUPS: &'static [RuleGroups] = &[];
    /// Whether [`Self::find`] can leave a token to the careful path when the source is in memory.
    const NEEDS_CARE: bool;

    /// The fast path: the first match from `at` on that is not dropped.
    #[inline(always)]
    fn find<P: Pass>(bytes: &[u8], at: usize, mode: u8, memory: &mut Self::Memory) -> Found {
        table_scan::find::<Self, P>(bytes, at, mode, memory)
    }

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

/// Stands in for a grammar that has errors, in a program that will not be built.
pub struct NoRules<R = ()>(PhantomData<R>);

impl<R: Running> Automaton for NoRules<R> {
    type Memory = ();
    type Masking = ();
    type History = ();
    type Running = R;
    type Threads = [Thread<u16>; 0];

    const TABLES: &'static Tables = &Tables::EMPTY;
    const NEEDS_CARE: bool = false;
}

/// The setting that a scan is compiled for. Tests have their own, which count steps.
pub trait Pass {
    /// Whether the bytes may be only the start of the input. The fast path then leaves to the
    /// careful one each token that depends on where they end.
    const STREAM: bool;
    /// Whether the caller has to know how far past its token a scan has read.
    const MEASURES_REACH: bool = false;

    /// Whether the fast path must leave a token to the careful one, and not go back by `distance`.
    #[inline(always)]
    fn is_too_far_back(distance: usize) -> bool {
        Self::MEASURES_REACH && distance > super::reach::UNREPORTED_WAY_BACK
    }

    /// Marks a path as rare. A free function would be inlined before the compiler takes the hint.
    #[cold]
    #[inline(always)]
    fn cold() {}

    /// Is told of every read of the source but the fast path's one pass over it.
    #[inline(always)]
    fn extra_steps(_steps: usize) {}

    /// Runs `scan` over `bytes`, and reports its reads.
    #[inline(always)]
    fn counting<R>(bytes: &[u8], complete: bool, scan: impl FnOnce(Text) -> R) -> R {
        let reads = Cell::new(0);
        let result = scan(Text::new(bytes, complete, &reads));
        Self::extra_steps(reads.get());
        result
    }
}

/// A source that is all in memory.
pub enum InMemory {}

impl Pass for InMemory {
    const STREAM: bool = false;
}

/// An array whose length the derive has chosen, so that the scanner needs no heap.
pub trait Array<T>: Copy + AsRef<[T]> + AsMut<[T]> + Send + Sync + 'static {
    /// All zero, or all `None`.
    const EMPTY: Self;
}

impl<const N: usize> Array<usize> for [usize; N] {
    const EMPTY: Self = [0; N];
}

impl<const N: usize> Array<Thread<u16>> for [Thread<u16>; N] {
    const EMPTY: Self = [None; N];
}
