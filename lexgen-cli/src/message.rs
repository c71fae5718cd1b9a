//! An error, a warning or a note, as data that can be printed in the compiler's style or as JSON.
//!
//! A message copies the few lines of source that it is about, so that it can outlive the file.

use std::ops::Range;

pub use annotate_snippets::Level;
use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use lexgen_core::Diagnostic;

use crate::terminal::{is_control, to_stderr, visible, visible_lines};

/// How many bytes of a long line are kept on each side of the marked range.
const CONTEXT: usize = 400;

/// Something to tell the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// Error, warning or note.
    pub level: Level<'static>,
    /// The text, with its notes and help.
    pub diagnostic: Diagnostic,
    /// The source that it points at.
    pub location: Option<Location>,
}

/// A range of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The file's name.
    pub file: String,
    /// The line and the column of its start, counted from 1 and in characters.
    pub start: (usize, usize),
    /// The same, just after its end.
    pub end: (usize, usize),
    lines: String,
    marked: Range<usize>,
}

impl Message {
    /// A message with no location.
    pub fn new(level: Level<'static>, diagnostic: impl Into<Diagnostic>) -> Self {
        Self { level, diagnostic: diagnostic.into(), location: None }
    }

    /// The message in colour, and safe for a terminal.
    pub fn render(&self) -> String {
        let Diagnostic { message, excerpt, notes, help } = &self.diagnostic;
        let snippet = self.location.as_ref().map(|location| {
            Snippet::source(&location.lines)
                .path(visible(&location.file))
                .line_start(location.start.0)
                .annotation(AnnotationKind::Primary.span(location.marked.clone()))
        });
        let notes = excerpt.iter().chain(notes).map(|note| (Level::NOTE, note));
        let footers = notes.chain(help.iter().map(|help| (Level::HELP, help)));
        let footers = footers.filter(|(_, text)| !text.is_empty());
        let footers = footers.map(|(level, text)| level.message(visible_lines(text)));
        let group = Group::with_title(self.level.clone().primary_title(visible_lines(message)));
        Renderer::styled().render(&[group.elements(snippet).elements(footers)])
    }

    /// Prints the message on standard error.
    pub fn print(&self) {
        to_stderr(&self.render());
    }
}

impl Location {
    /// The byte range `place` in `text`, which is the content of `file`.
    pub fn new(file: &str, text: &str, place: Range<usize>) -> Self {
        let boundary = |at: usize| {
            (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
        };
        let line_start = |at: usize| text[..at].rfind('\n').map_or(0, |feed| feed + 1);
        let position = |at: usize| {
            (1 + text[..at].matches('\n').count(), 1 + text[line_start(at)..at].chars().count())
        };
        let start = boundary(place.start);
        let end = boundary(place.end.clamp(start, start + CONTEXT));
        let line_end = text[end..].find('\n').map_or(text.len(), |feed| end + feed);
        let line_end = boundary(line_end.min(end + CONTEXT));

        // Each control character is replaced by exactly one, so that the column stays right.
        let shown = |part: &str| {
            let hidden = |c| is_control(c) && !matches!(c, '\n' | '\t');
            part.replace("\r\n", "\n").replace(hidden, "\u{FFFD}")
        };
        let (before, marked) = (shown(&text[line_start(start)..start]), shown(&text[start..end]));
        let after = shown(text[end..line_end].trim_end_matches('\r'));
        Self {
            file: file.to_owned(),
            start: position(start),
            end: position(boundary(place.end.max(start))),
            marked: before.len()..before.len() + marked.len(),
            lines: before + &marked + &after,
        }
    }
}
