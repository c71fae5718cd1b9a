//! The loop that fills a list. It does nothing for a token but store it.

use alloc::vec::Vec;

use lexgen_engine::Measuring;

use super::append::Appender;
use super::spans::Offsets;
use crate::Lexer;
use crate::scanner::Scanner;

/// Pushes tokens and their spans, up to and including the first token that ends at `until` or later.
/// Returns `false` if the tokens run out first.
///
/// The source is all in memory, and its offsets fit in a span. `reach` is raised as [`Measuring`]
/// says. If a callback panics, the two vectors must have grown by the same number.
#[inline(never)]
pub(super) fn fill<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    until: usize,
    tokens: &mut Vec<Result<T, T::Error>>,
    spans: &mut Vec<Offsets>,
    reach: &mut usize,
) -> bool {
    loop {
        let mut list = Appender::new(tokens, spans);
        while list.room() > 0 {
            let Some(token) = T::__next::<Measuring>(scanner, reach) else { return false };
            list.push(token, [scanner.place.start as u32, scanner.place.end as u32]);
            if const { Scanner::<T>::HAS_MASKS } {
                scanner.take_simple_run(
                    until,
                    list.room(),
                    #[inline(always)]
                    |token, found| list.push(Ok(token), [found.start as u32, found.end as u32]),
                );
            }
            if scanner.place.end >= until {
                return true;
            }
        }
    }
}
