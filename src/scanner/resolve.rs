//! What happens when the fast path returns no token: the careful path runs, a byte-order mark is
//! passed over, or there really is no match.

use lexgen_engine::{
    Attempt, Automaton, CarefulPath, Found, Pass, find_by_tables, find_with_reach,
};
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
        if found.code == CAREFUL
            && P::MEASURES_REACH
            && let Some(reach) = &mut reach
        {
            found = find_with_reach::<A, P>(bytes, found, mode, &mut memory, reach);
        } else if found.code == CAREFUL
            && let Some(path) = careful_path::<A, S>(window)
        {
            P::extra_steps(found.end - found.start);
            let complete = window.is_none_or(|window| window.extent == Extent::Complete);
            let Ok(careful) = Attempt::<A>::new(path, mode).resume::<P>(
                bytes,
                complete,
                found.start,
                &mut memory,
            ) else {
                window.inspect(|window| window.report(Misuse::ReadsAhead));
                return (None, memory);
            };
            found = careful;
            window.inspect(|window| _ = window.advance_to(found.end));
        } else if found.code == CAREFUL {
            // This comes after a byte-order mark, and is not worth a second copy of direct code.
            found = find_by_tables::<A, P>(bytes, found.start, mode, &mut memory);
        }
        let next = match found.code {
            ..SKIP => None,
            SKIP => Some(found.end).filter(|_| !A::NEEDS_CARE),
            _ => Recovery { skips_mark, ..A::TABLES.recovery }.end_of_mark(bytes, found.start),
        };
        let Some(start) = next else { return (Some(found), memory) };
        if let Some(reach) = &mut reach {
            **reach = found.end.max(**reach);
        }
        found = Found { code: CAREFUL, start, end: start };
    }
}

#[inline(always)]
fn careful_path<A: Automaton, S: Source + ?Sized>(
    window: Option<&Window<S>>,
) -> Option<CarefulPath> {
    if const { A::NEEDS_CARE } { Some(CarefulPath::LINKED) } else { Some(window?.careful_path) }
}
