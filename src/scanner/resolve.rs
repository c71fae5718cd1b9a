//! What happens when the fast path returns no token: the careful path runs, a byte-order mark is
//! passed over, or there really is no match.

use lexgen_engine::{Attempt, Automaton, Found, Pass, find_with_reach, find_without_care};
use lexgen_format::code::{CAREFUL, SKIP};
use lexgen_format::recovery::Recovery;

use super::{Extent, Input, Misuse, Source, Window};

/// The match or the failed attempt that comes of what the fast path has `left`. It is a dropped match
/// only where those are common, in a lexer that [needs care](Automaton::NEEDS_CARE).
///
/// The memory is passed by value, so that the caller's can stay in registers.
#[cold]
#[inline(never)]
pub(super) fn resolve<A: Automaton, P: Pass, S: Source + ?Sized>(
    input: Input<S>,
    mut found: Found,
    mode: u8,
    skips_mark: bool,
    mut memory: A::Memory,
    mut reach: Option<&mut usize>,
) -> (Option<Found>, A::Memory) {
    let (bytes, window) = (input.visible().bytes(), input.window());
    loop {
        if const { P::MEASURES_REACH }
            && found.code == CAREFUL
            && let Some(reach) = &mut reach
        {
            found = find_with_reach::<A, P>(bytes, found, mode, &mut memory, reach);
        } else if found.code == CAREFUL {
            P::extra_steps(found.end - found.start);
            let complete = matches!(window, None | Some(Window { extent: Extent::Complete, .. }));
            let again = if const { A::NEEDS_CARE } {
                Attempt::<A>::new(mode).resume::<P>(bytes, complete, found.start, &mut memory)
            } else {
                find_without_care::<A, P>(bytes, complete, found.start, mode)
            };
            let Ok(again) = again else {
                if let Some(window) = window {
                    window.log.report(Misuse::ReadsAhead);
                }
                return (None, memory);
            };
            found = again;
            if let Some(window) = window {
                window.advance_to(found.end);
            }
        }
        let next = match found.code {
            ..SKIP => None,
            SKIP if A::NEEDS_CARE => None,
            SKIP => Some(found.end),
            _ => Recovery { skips_mark, ..A::TABLES.recovery }.end_of_mark(bytes, found.start),
        };
        let Some(start) = next else { return (Some(found), memory) };
        if let Some(reach) = &mut reach {
            **reach = found.end.max(**reach);
        }
        found = Found { code: CAREFUL, start, end: start };
    }
}
