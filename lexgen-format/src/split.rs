//! Finds where a token ends within a match that includes its `followed_by`.
//!
//! If the token or the look-ahead has a fixed length, this is arithmetic. Otherwise the match is read
//! once more. The look-ahead's automaton is started wherever the token's accepts, and of two such
//! threads that reach the same state only the later is kept. So there is at most one thread for each
//! state, and the time is linear in the match.

use core::ops::Range;

use crate::text::{Text, is_continuation};

/// The automata of a token and of its look-ahead, over one text. `None` is the dead state.
pub trait Automata {
    /// Names an automaton.
    type Entry: Copy;
    /// Equal states have the same future.
    type State: PartialEq;
    /// What edges are labelled with.
    type Class: Copy;

    /// The state in which `entry` starts at `at`.
    fn start(&mut self, entry: Self::Entry, at: usize) -> Option<Self::State>;

    /// The class of the symbol at `at`, and its length in bytes.
    fn symbol(&self, at: usize) -> Option<(Self::Class, usize)>;

    /// Takes a symbol of `class` that ends at `after`.
    fn step(
        &mut self,
        state: &Self::State,
        class: Self::Class,
        after: usize,
    ) -> Option<Self::State>;

    /// Whether a match ends in `state`.
    fn accepts(&self, state: &Self::State) -> bool;
}

/// A state of the look-ahead and the position where it started, or room for one.
pub type Thread<State> = Option<(State, usize)>;

/// The last position in `matched` where `head` accepts and from which `tail` accepts the rest, or
/// `None` if `threads` has too little room. One for each state of `tail` is enough.
pub fn search<A: Automata>(
    automata: &mut A,
    [head, tail]: [A::Entry; 2],
    Range { start: mut at, end }: Range<usize>,
    threads: &mut [Thread<A::State>],
) -> Option<usize> {
    let position = |threads: &[Thread<A::State>], state: &A::State| {
        threads.iter().flatten().position(|thread| thread.0 == *state)
    };
    // The first `count` threads are alive, the latest first.
    let (mut head, mut count) = (automata.start(head, at), 0);
    loop {
        if head.as_ref().is_some_and(|head| automata.accepts(head))
            && let Some(fresh) = automata.start(tail, at)
        {
            let replaced = position(&threads[..count], &fresh).unwrap_or(count);
            *threads.get_mut(replaced)? = Some((fresh, at));
            threads[..=replaced].rotate_right(1);
            count = count.max(replaced + 1);
        }
        let Some((class, length)) = (at < end).then(|| automata.symbol(at)).flatten() else {
            let latest = threads[..count].iter().flatten().find(|it| automata.accepts(&it.0));
            return Some(latest.map_or(end, |thread| thread.1));
        };
        at += length;
        head = head.and_then(|head| automata.step(&head, class, at));
        for index in 0..core::mem::take(&mut count) {
            if let Some((state, started)) = threads[index].take()
                && let Some(next) = automata.step(&state, class, at)
                && position(&threads[..count], &next).is_none()
            {
                threads[count] = Some((next, started));
                count += 1;
            }
        }
    }
}

/// The position `count` characters before `end`.
#[inline(always)]
pub fn drop_chars(text: Text, end: usize, count: usize) -> usize {
    let mut starts = (0..end).rev().filter(|&at| !text.get(at).is_some_and(is_continuation));
    starts.nth(count - 1).unwrap_or(end)
}
