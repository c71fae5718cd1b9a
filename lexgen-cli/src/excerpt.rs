//! Messages in the compiler's style, with the lines of source that they are about.
//!
//! They come in colour and safe for a terminal. Print them with [`to_stderr`].

use std::ops::Range;

pub use annotate_snippets::Level;
use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use lexgen_core::Diagnostic;

use crate::source::Source;
use crate::terminal::{is_control, to_stderr, visible, visible_lines};

/// How many bytes of a long line are kept on each side of the place.
const CONTEXT: usize = 400;

/// A message with no place.
pub fn plain(level: Level, message: &str) -> String {
    Renderer::styled().render(&[Group::with_title(level.primary_title(visible_lines(message)))])
}

/// Prints a note with no place on standard error.
pub fn note(message: &str) {
    to_stderr(&plain(Level::NOTE, message));
}

/// A message about the bytes `place` of `source.text`. Lines after its first go below the excerpt.
pub fn at(level: Level, message: &str, source: &Source, place: Range<usize>) -> String {
    let (message, help) = message.split_once("\nhelp: ").unwrap_or((message, ""));
    let (title, note) = message.split_once('\n').unwrap_or((message, ""));
    let note = note.strip_prefix("    ").map_or(note.into(), |lines| lines.replace("\n    ", "\n"));
    diagnostic(level, &Diagnostic::new(title).note(note).help(help), source, place)
}

/// A diagnostic about the bytes `place` of `source.text`, with its notes and help below the excerpt.
pub fn diagnostic(level: Level, said: &Diagnostic, source: &Source, place: Range<usize>) -> String {
    let text = source.text.as_str();
    let boundary = |at: usize| (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let start = boundary(place.start.min(text.len()));
    let end = boundary(place.end.clamp(start, (start + CONTEXT).min(text.len())));
    let line_start = text[..start].rfind('\n').map_or(0, |feed| feed + 1);
    let line_end = text[end..].find('\n').map_or(text.len(), |feed| end + feed);
    let line_end = boundary(line_end.min(end + CONTEXT));

    // One character stands for one, so that the column stays right.
    let shown = |part: &str| {
        let hidden = |c| is_control(c) && !matches!(c, '\n' | '\t' | '\r');
        part.replace("\r\n", "\n").replace(|c| c == '\r' || hidden(c), "\u{FFFD}")
    };
    let (before, marked) = (shown(&text[line_start..start]), shown(&text[start..end]));
    let after = shown(text[end..line_end].trim_end_matches('\r'));
    let snippet = Snippet::source(format!("{before}{marked}{after}"))
        .path(visible(&source.name))
        .line_start(1 + text[..start].matches('\n').count())
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));

    let notes = said.excerpt.iter().chain(&said.notes).map(|note| (Level::NOTE, note));
    let footers = notes.chain(said.help.iter().map(|help| (Level::HELP, help)));
    let footers = footers.filter(|(_, text)| !text.is_empty());
    let footers = footers.map(|(level, text)| level.message(visible_lines(text)));
    let group = level.primary_title(visible_lines(&said.message)).element(snippet);
    Renderer::styled().render(&[group.elements(footers)])
}
