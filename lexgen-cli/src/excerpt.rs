//! Shorthands that build a [`Message`] and render it at once.

use std::ops::Range;

use lexgen_core::Diagnostic;

pub use crate::message::Level;
use crate::message::Message;
use crate::source::Source;

/// A message with no location.
pub fn plain(level: Level<'static>, message: &str) -> String {
    Message::new(level, message).render()
}

/// Prints a note with no location on standard error.
pub fn note(message: &str) {
    Message::new(Level::NOTE, message).print();
}

/// A diagnostic about the bytes `place` of `source.text`, with its notes and help below the excerpt.
pub fn diagnostic(
    level: Level<'static>,
    diagnostic: &Diagnostic,
    source: &Source,
    place: Range<usize>,
) -> String {
    source.message(level, diagnostic.clone(), place).render()
}
