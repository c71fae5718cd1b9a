//! The automaton as data. `lexgen-format` defines the records.
//!
//! Tables are byte strings, which rustc compiles far more quickly than arrays of numbers.

use lexgen_format::nesting::Delimiters;
use lexgen_format::predicate::Predicate;
use lexgen_format::recovery::Recovery;
use lexgen_format::rule::{RECORD_BYTES, Record};
use lexgen_format::state::{DEAD, Row, Slot};
use lexgen_format::text::{NeedsInput, Text};
use lexgen_format::until::Template;

use super::{Classes, Keywords};
use crate::vector::unchecked::{chunk_at, record_at, u64_at};

/// A lexer's minimal DFA, and what else its rules need.
pub struct Tables {
    /// What happens where no rule matches. Its `utf8` also says whether symbols are characters.
    pub recovery: Recovery,
    /// How many bytes past a position a predicate may read.
    pub margin: usize,
    /// The states below this are those in which an attempt can fail far past its last match.
    pub overruns: u16,
    /// The classes on which a state with [`Row::HANDS_OVER`] leaves the token to the careful path.
    pub handover_classes: [usize; 2],
    /// Each symbol's class.
    pub classes: Classes,
    /// A [`Row`] for each state.
    pub rows: &'static [u8],
    /// The [`Slot`]s of all states.
    pub slots: &'static [u8],
    /// A [`Record`] for each rule.
    pub rules: &'static [u8],
    /// Each mode.
    pub modes: &'static [ModeTable],
    /// What test states ask.
    pub predicates: &'static [Predicate],
    /// The bounds of Unicode's `\w` (4 bytes each), if an assertion asks about it.
    pub word_bounds: &'static [u8],
}

/// What belongs to one mode. With `after`, a mode has one of these for each set of rules that applies.
pub struct ModeTable {
    /// Its start state.
    pub start: u16,
    /// The literals that are not in its DFA.
    pub keywords: Keywords,
    /// Its rules that have a closer.
    pub openers: &'static [Opener],
}

/// A rule whose token runs on from an opener to a closer.
pub struct Opener {
    /// Its number.
    pub rule: u16,
    /// Whether it wins as soon as its opener has matched.
    pub commits: bool,
    /// What ends its token.
    pub closer: Closer,
}

/// How the end of a token is found.
pub enum Closer {
    /// By counting delimiters until they balance.
    Nested(Delimiters<'static>),
    /// By the first occurrence of a text.
    Until {
        /// The start state of the automaton that has the opener alone.
        opener: u16,
        /// The text.
        template: &'static Template<'static>,
    },
}

impl Tables {
    pub(super) const EMPTY: Self = Self {
        recovery: Recovery { utf8: false, skips_mark: false },
        margin: 0,
        overruns: 0,
        handover_classes: [0; 2],
        classes: Classes { low: &[0; 512], index: &[], leaves: &[], intervals: &[] },
        rows: &[],
        slots: &[],
        rules: &[],
        modes: &[],
        predicates: &[],
        word_bounds: &[],
    };

    /// Whether any mode has keywords. A lexer with none need not link the code that looks them up.
    pub(super) const fn has_keywords(&self) -> bool {
        let mut mode = 0;
        while mode < self.modes.len() && self.modes[mode].keywords.longest == 0 {
            mode += 1;
        }
        mode < self.modes.len()
    }

    /// A number that no other lexer has. The rows are a `static`, while `self` may have copies.
    #[inline(always)]
    pub(super) fn identity(&self) -> usize {
        self.rows.as_ptr().addr()
    }

    #[inline(always)]
    pub(super) fn row(&self, state: u16) -> Row {
        Row(u64_at(self.rows, Row::BYTES * state as usize))
    }

    #[inline(always)]
    pub(super) fn rule(&self, rule: u16) -> Record<'static> {
        Record(record_at(self.rules, RECORD_BYTES * rule as usize))
    }

    /// Where `class` leads from `state`, whose row is `row`.
    #[inline(always)]
    pub(super) fn next(&self, state: u16, row: Row, class: usize) -> u16 {
        match self.own_edge(state, row, class) {
            Some(next) => next,
            None if row.has(Row::LIKE) => {
                let model = self.row(row.default());
                match self.own_edge(row.default(), model, class) {
                    Some(next) => next,
                    None => model.default(),
                }
            }
            None => row.default(),
        }
    }

    #[inline(always)]
    fn own_edge(&self, state: u16, row: Row, class: usize) -> Option<u16> {
        let slot = match chunk_at(self.slots, Slot::BYTES * (row.base() + class)) {
            Some(&slot) => Slot(u32::from_le_bytes(slot)),
            None => return None,
        };
        if slot.owner() == state { Some(slot.target()) } else { None }
    }

    /// The first position from `at` on whose byte is not ASCII or takes `state` to another.
    pub(super) fn loop_end(&self, state: u16, bytes: &[u8], at: usize) -> usize {
        let row = self.row(state);
        let stays =
            |byte: u8| byte < 0x80 && self.next(state, row, self.classes.of_low(byte)) == state;
        at + bytes[at..].iter().take_while(|&&byte| stays(byte)).count()
    }

    /// The class of the symbol at `at`, and its length.
    #[inline(always)]
    pub(super) fn symbol(&self, text: Text, at: usize) -> (usize, usize) {
        let mut class = 0;
        let end = text.search(at, |bytes, at| {
            let (found, length) = self.symbol_in(bytes, at);
            class = found;
            at + length
        });
        (class, end - at)
    }

    /// [`Self::symbol`] for the fast path, which counts its reads in bulk.
    #[inline(always)]
    pub(super) fn symbol_in(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        match bytes[at] {
            0x80.. if self.recovery.utf8 => self.classes.of_wide(bytes, at),
            byte => (self.classes.of_low(byte), 1),
        }
    }

    /// Follows test states at `at`, up to a state that takes input.
    #[inline]
    pub(super) fn answer_tests(
        &self,
        mut state: u16,
        text: Text,
        at: usize,
    ) -> Result<u16, NeedsInput> {
        while state != DEAD && self.row(state).has(Row::TESTS) {
            let row = self.row(state);
            let answer = self.ask(self.predicates[usize::from(row.label())], text, at)?;
            state = self.next(state, row, answer.into());
        }
        Ok(state)
    }

    /// Takes a symbol of `class` that ends at `after`, in text that has been scanned before.
    pub(super) fn step(&self, state: u16, class: usize, text: Text, after: usize) -> u16 {
        let next = self.next(state, self.row(state), class);
        self.answer_tests(next, text.completed(), after).unwrap_or(DEAD)
    }
}
