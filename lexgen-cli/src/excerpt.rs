//! Shorthands that build a [`Message`] and render it at once.

use std::ops::Range;

use lexgen_core::Diagnostic;

pub use crate::message::Level;
use crate::message::Message;
use crate::source::Source;

/// A message with no place.
pub fn plain(level: Level<'static>, message: &str) -> String {
    Message::new(level, message).render()
}

/// Prints a note with no place on standard error.
pub fn note(message: &str) {
    Message::new(Level::NOTE, message).print();
}

/// A message about the bytes `place` of `source.text`. Lines after its first go below the excerpt.
pub fn at(level: Level<'static>, message: &str, source: &Source, place: Range<usize>) -> String {
    let (message, help) = message.split_once("\nhelp: ").unwrap_or((message, ""));
    let (title, note) = message.split_once('\n').unwrap_or((message, ""));
    let note = note.strip_prefix("    ").map_or(note.into(), |lines| lines.replace("\n    ", "\n"));
    diagnostic(level, &Diagnostic::new(title).note(note).help(help), source, place)
}

/// A diagnostic about the bytes `place` of `source.text`, with its notes and help below the excerpt.
pub fn diagnostic(
    level: Level<'static>,
    said: &Diagnostic,
    source: &Source,
    place: Range<usize>,
) -> String {
    source.message(level, said.clone(), place).render()
}
