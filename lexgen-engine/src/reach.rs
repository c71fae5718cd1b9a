//! Finds out how far past a token the scan has read, which tells what an edit of the text can change.
//!
//! Nearly every token is known a few bytes after its end, and counting those would slow the fast path.
//! So it reports nothing, and leaves to the careful path each token from which it would go back a long
//! way. The careful path is shown a growing part of the text, as in a stream, until it needs no more.

use lexgen_format::text::is_continuation;

use super::pass::UNREPORTED_WAY_BACK;
use super::{Attempt, Automaton, Found, Memory, Pass};

/// Assertions look one character back, which is at most this many bytes.
pub const LOOK_BEHIND: usize = LONGEST_CHARACTER;
const LONGEST_CHARACTER: usize = 4;

/// The [`Pass`] over a source in memory that raises a *reach*: no byte is read that is
/// [`Self::unreported`] or more past both the reach and the scanner's place.
pub enum Measuring {}

impl Pass for Measuring {
    const STREAM: bool = false;
    const MEASURES_REACH: bool = true;
}

impl Measuring {
    /// A token can go back twice: to its last match, and then over its `followed_by`.
    pub fn unreported<A: Automaton>() -> usize {
        2 * UNREPORTED_WAY_BACK + LONGEST_CHARACTER + A::TABLES.margin
    }
}

/// Scans the token that the fast path has `left`, and raises `reach` past all that decides it.
pub fn find_with_reach<A: Automaton, P: Pass>(
    bytes: &[u8],
    left: Found,
    mode: u8,
    memory: &mut A::Memory,
    reach: &mut usize,
) -> Found {
    // An attempt that stops at a remembered failure depends on all that the failed one has read.
    let known = memory.memo().map_or(0, |memo| memo.horizon());
    let mut shown = left.end.max(known).saturating_add(LONGEST_CHARACTER + A::TABLES.margin);
    let mut attempt = Attempt::<A>::new(mode);
    loop {
        while A::TABLES.recovery.utf8 && bytes.get(shown).is_some_and(|&it| is_continuation(it)) {
            shown += 1;
        }
        let (part, complete) = bytes.get(..shown).map_or((bytes, true), |part| (part, false));
        if let Ok(found) = attempt.resume::<P>(part, complete, left.start, memory) {
            *reach = shown.max(*reach);
            return found;
        }
        shown = shown.saturating_add((shown - left.start).max(UNREPORTED_WAY_BACK));
    }
}
