//! What keeps the longest match linear, with no heap.
//!
//! A scanner that fails far past its last match has to go back, and may fail in the same way from
//! the next token: on `/* /* /* ...` that is quadratic. But the failed attempt has shown that no match
//! lies ahead of any (state, position) on its way (Reps, *"Maximal-munch" tokenization in linear
//! time*, 1998). The automaton is deterministic, so the failed states at one position give those at
//! the next. One set of states, stepped along beside later attempts, stands for all those pairs, and
//! an attempt stops as soon as it is in one of them.
//!
//! Only the careful path keeps the set, and it is slow. So the fast path may simply go back, for as
//! long as the bytes read twice stay within a fixed multiple of the bytes scanned.

mod failures;

pub(super) use failures::{Failures, contains, insert};

use super::Tables;
use super::array::Array;
use lexgen_format::text::Text;

/// Going back this far is always allowed, and is not counted.
const SHORT_WAY_BACK: usize = 32;
/// How many bytes the fast path may read again, for each byte before the token's start.
const REREADS_PER_BYTE: usize = 64;
/// As if this many bytes came before the source, so that its first tokens have an allowance too.
const HEAD_START: usize = 2;

/// What a scanner remembers of failed attempts. It holds for the source, wherever the scanner is.
#[derive(Clone, Copy)]
pub struct Memo<Set> {
    /// From here on, nothing is known.
    horizon: usize,
    /// How many bytes the fast path has gone back over.
    reread: usize,
    /// Two positions, and the states from which no match is reached there. The first is used and
    /// renewed. The second keeps what is known further on, after the scanner has moved back.
    at: [usize; 2],
    states: [Set; 2],
}

/// A [`Memo`], or `()` in a lexer that needs none.
pub trait Memory: Copy + Send + Sync + 'static {
    /// A bit for each state in which an attempt can fail far past its last match.
    type Set: Array<usize>;
    /// Nothing has failed.
    const EMPTY: Self;

    /// The memo, if there is one.
    fn memo(&mut self) -> Option<&mut Memo<Self::Set>>;
}

impl Memory for () {
    type Set = [usize; 0];
    const EMPTY: Self = ();

    #[inline(always)]
    fn memo(&mut self) -> Option<&mut Memo<Self::Set>> {
        None
    }
}

impl<Set: Array<usize>> Memory for Memo<Set> {
    type Set = Set;
    const EMPTY: Self = Self { horizon: 0, reread: 0, at: [0; 2], states: [Set::EMPTY; 2] };

    #[inline(always)]
    fn memo(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}

impl<Set: Array<usize>> Memo<Set> {
    /// Whether an attempt has failed beyond `at`, so that the careful path may know better.
    #[inline(always)]
    pub fn covers(&self, at: usize) -> bool {
        at < self.horizon
    }

    /// The position from which on no failed attempt has read.
    pub(super) fn horizon(&self) -> usize {
        self.horizon
    }

    /// Whether the fast path may go back by `distance`, in the token at `start`. If so, it is counted.
    #[inline(always)]
    pub fn may_go_back(&mut self, start: usize, distance: usize) -> bool {
        if distance <= SHORT_WAY_BACK {
            return true;
        }
        let reread = self.reread.saturating_add(distance);
        let allowed = reread < usize::MAX && reread / REREADS_PER_BYTE <= start + HEAD_START;
        if allowed {
            self.reread = reread;
        }
        allowed
    }

    /// The failed states, without their size in the type. `spare` is room for one more set.
    pub(super) fn failures<'a>(&'a mut self, spare: &'a mut Set) -> Failures<'a> {
        let Self { horizon, at, states: [near, far], .. } = self;
        Failures { horizon, at, near: near.as_mut(), far: far.as_mut(), spare: spare.as_mut() }
    }

    /// Prepares to lose the first `gone` bytes of `text`, with no attempt before `start` to come.
    pub fn shift(&mut self, tables: &Tables, text: Text, start: usize, gone: usize) {
        self.failures(&mut { Set::EMPTY }).catch_up(tables, text, start);
        self.at = self.at.map(|at| at.saturating_sub(gone));
        self.horizon = self.horizon.saturating_sub(gone);
        self.reread = self.reread.saturating_sub(gone.saturating_mul(REREADS_PER_BYTE));
    }

    /// What to keep while the scanner is another lexer's, if anything has failed beyond `position`.
    #[inline(always)]
    pub fn park(&self, tables: &Tables, position: usize) -> Option<Parked> {
        if !self.covers(position) {
            return None;
        }
        let states = *self.states[0].as_ref().first()? as u32;
        Some(Parked { lexer: tables.identity(), at: self.at[0].try_into().ok()?, states })
    }

    /// The memo of a scanner that `morph` has made at `position`, in a source of `length` bytes.
    #[inline(always)]
    pub fn unpark(tables: &Tables, parked: Parked, position: usize, length: usize) -> Self {
        // With a fresh allowance for each `morph`, no failure would ever be remembered.
        let mut memo = Self { reread: position.saturating_mul(REREADS_PER_BYTE), ..Self::EMPTY };
        if parked.belongs_to(tables)
            && let Some(first) = memo.states[0].as_mut().first_mut()
        {
            *first = parked.states as usize;
            (memo.at[0], memo.horizon) = (parked.at as usize, length + 1);
        }
        memo
    }
}

/// Part of one lexer's memo, which a scanner carries through `morph` in case it comes back.
///
/// Every scanner needs room for it, so it holds only the first 32 states, in the first 4 GiB.
#[derive(Clone, Copy)]
pub struct Parked {
    lexer: usize,
    at: u32,
    states: u32,
}

impl Parked {
    /// Nothing is kept.
    pub const NONE: Self = Self { lexer: 0, at: 0, states: 0 };

    /// Whether the lexer with these `tables` has parked it.
    #[inline(always)]
    pub fn belongs_to(self, tables: &Tables) -> bool {
        self.lexer == tables.identity()
    }
}
