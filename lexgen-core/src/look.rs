//! Assertions, as functions of the two characters beside a position.

use std::hash::{Hash, Hasher};

pub use lexgen_format::predicate::Side;
use regex_syntax::hir::{self, LookSet};

/// An assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub hir::Look);

impl Hash for Look {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.as_repr());
    }
}

/// The side that `character` makes.
pub fn side_of(character: char) -> Side {
    Side::of(character, regex_syntax::is_word_character)
}

/// Whether `look` asks about Unicode's word characters.
pub fn is_unicode(look: Look) -> bool {
    LookSet::singleton(look.0).contains_word_unicode()
}

/// Whether `look` holds between `before` and `after`.
pub fn holds(look: Look, before: Side, after: Side) -> bool {
    use hir::Look;
    let unicode = is_unicode(look);
    let word = |side| side == Side::AsciiWord || unicode && side == Side::WideWord;
    // As in the `regex` crate, no Unicode assertion holds by default inside a character.
    let non_word = |side| !(word(side) || unicode && side == Side::Fragment);
    let inside_crlf = before == Side::Return && after == Side::LineFeed;
    let ends_line = |side| matches!(side, Side::Edge | Side::LineFeed | Side::Return);
    match look.0 {
        Look::Start => before == Side::Edge,
        Look::End => after == Side::Edge,
        Look::StartLF => matches!(before, Side::Edge | Side::LineFeed),
        Look::EndLF => matches!(after, Side::Edge | Side::LineFeed),
        Look::StartCRLF => ends_line(before) && !inside_crlf,
        Look::EndCRLF => ends_line(after) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => word(before) != word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => {
            word(before) && word(after) || non_word(before) && non_word(after)
        }
        Look::WordStartAscii | Look::WordStartUnicode => !word(before) && word(after),
        Look::WordEndAscii | Look::WordEndUnicode => word(before) && !word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => non_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => non_word(after),
    }
}
