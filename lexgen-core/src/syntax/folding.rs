//! Unicode case folding of literals, and the two characters that make it awkward.
//!
//! Under Unicode's simple case folding, `ſ` (long s) is a case of `s` and the Kelvin sign is a case
//! of `k`. So a keyword such as `ask` that ignores case has spellings that are not ASCII, and that an
//! identifier rule such as `[a-zA-Z]+` does not match. This is the only module of `syntax` that
//! knows which characters these are.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::charset::CharSet;
use super::expr::{Expr, RAW_BYTES};
use crate::grammar::Case;

pub use lexgen_format::folding::FOLDS_TO_ASCII;

/// The character beyond ASCII that folds to the lower-case ASCII `letter`, if there is one.
pub(super) fn non_ascii_case_of(letter: u32) -> Option<u32> {
    FOLDS_TO_ASCII.iter().find(|fold| u32::from(fold.1) == letter).map(|fold| fold.0.into())
}

/// The characters that `c` matches in a literal.
pub(super) fn cases_of(c: char, case: Case) -> CharSet {
    if case == Case::Ignore && !c.is_ascii() {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        return CharSet::from(&class);
    }
    if case == Case::Exact || !c.is_ascii_alphabetic() {
        return CharSet::of(&[c.into()]);
    }
    let (upper, lower) = (c.to_ascii_uppercase().into(), c.to_ascii_lowercase().into());
    match non_ascii_case_of(lower).filter(|_| case == Case::Ignore) {
        Some(third) => CharSet::of(&[upper, lower, third]),
        None => CharSet::of(&[upper, lower]),
    }
}

/// Whether `expr` matches a character that folds to ASCII for its own sake, and not as a case of
/// its letter. Over bytes, whatever has the same first byte as such a character counts too.
pub(super) fn spells_fold(expr: &Expr, utf8: bool) -> bool {
    const SAME_FIRST_BYTE: [(u32, u32); 4] =
        [(0x140, 0x17E), (0x2000, 0x2129), (0x212B, 0x2FFF), (RAW_BYTES, u32::MAX)];
    expr.any(&|expr| {
        let Expr::Set(set) = expr else { return false };
        let without_letter =
            |&(wide, ascii): &(char, u8)| set.contains(wide.into()) && !set.contains(ascii.into());
        let overlaps = |&(low, high): &(u32, u32)| {
            set.ranges().iter().any(|range| range.0 <= high && low <= range.1)
        };
        set.ranges().last().is_some_and(|last| last.1 >= SAME_FIRST_BYTE[0].0)
            && (FOLDS_TO_ASCII.iter().any(without_letter)
                || !utf8 && SAME_FIRST_BYTE.iter().any(overlaps))
    })
}
