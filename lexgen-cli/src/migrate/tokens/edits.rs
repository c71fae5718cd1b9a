//! Edits to one file, and remarks on it. No edit touches a comment.

use std::ops::Range;

use lexgen_core::Diagnostic;

use super::tree::{Element, Kind, Token};
use crate::migrate::remark::{Remark, Severity};

const BLANK: [char; 2] = [' ', '\t'];

/// A migrated file.
#[derive(Clone, Debug)]
pub struct Migration {
    /// The new text.
    pub text: String,
    /// What its author should know, in the order of the source.
    pub remarks: Vec<Remark>,
}

/// Finished edits. They no longer need the tokens, and those of several pieces can be joined.
#[derive(Default)]
pub struct Changes {
    pub replacements: Vec<(Range<usize>, String)>,
    pub remarks: Vec<Remark>,
}

pub struct Edits<'s> {
    source: &'s str,
    /// The same text as it is in the file. In an example, `source` has spaces for each `///`.
    written: &'s str,
    replacements: Vec<(Range<usize>, String)>,
    /// Single tokens and brackets, so that the comments between them stay.
    removals: Vec<Range<usize>>,
    remarks: Vec<Remark>,
}

impl Changes {
    /// Adds the changes to a piece that begins at `offset`.
    pub fn append(&mut self, piece: Self, offset: usize) {
        let moved = |place: Range<usize>| place.start + offset..place.end + offset;
        self.replacements.extend(piece.replacements.into_iter().map(|it| (moved(it.0), it.1)));
        let remarks = piece.remarks.into_iter();
        self.remarks.extend(remarks.map(|it| Remark { place: moved(it.place), ..it }));
    }

    pub fn apply(mut self, source: &str) -> Migration {
        // An insertion comes first. Of edits that overlap, the earlier and longer one is made.
        self.replacements.sort_by_key(|(at, _)| (at.start, !at.is_empty(), usize::MAX - at.end));
        let (mut text, mut done) = (String::with_capacity(source.len()), 0);
        for (place, replacement) in self.replacements {
            if place.start >= done {
                text.push_str(&source[done..place.start]);
                done = place.end;
            } else if !place.is_empty() {
                continue;
            }
            text.push_str(&replacement);
        }
        text.push_str(&source[done..]);
        self.remarks.sort_by_key(|remark| remark.place.start);
        Migration { text, remarks: self.remarks }
    }
}

impl<'s> Edits<'s> {
    pub fn new(source: &'s str, written: &'s str) -> Self {
        let (replacements, removals, remarks) = Default::default();
        Self { source, written, replacements, removals, remarks }
    }

    pub fn source(&self) -> &'s str {
        self.source
    }

    pub fn add_remarks(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        self.remarks.extend(remarks);
    }

    pub fn note(&mut self, place: Range<usize>, text: impl Into<Diagnostic>) {
        self.remarks.push(Remark::new(Severity::Note, place, text));
    }

    pub fn warn(&mut self, place: Range<usize>, text: impl Into<Diagnostic>) {
        self.remarks.push(Remark::new(Severity::Warning, place, text));
    }

    pub fn error(&mut self, place: Range<usize>, text: impl Into<Diagnostic>) {
        self.remarks.push(Remark::new(Severity::Error, place, text));
    }

    pub fn replace(&mut self, token: &Token, text: impl Into<String>) {
        self.replace_range(token.place.clone(), text);
    }

    pub fn replace_range(&mut self, place: Range<usize>, text: impl Into<String>) {
        self.replacements.push((place, text.into()));
    }

    /// Puts `text` in place of the last of `tokens`, and removes the others.
    pub fn replace_all(&mut self, tokens: &[Token], text: impl Into<String>) {
        if let Some((last, others)) = tokens.split_last() {
            self.remove(others);
            self.replace(last, text);
        }
    }

    /// Removes tokens from the middle of a type: with the spaces before each, and none after.
    pub fn cut(&mut self, tokens: &[Token]) {
        for Token { place, .. } in tokens {
            let start = self.source[..place.start].trim_end_matches(BLANK).len();
            self.replacements.push((start..place.end, String::new()));
        }
    }

    pub fn insert(&mut self, offset: usize, text: impl Into<String>) {
        self.replacements.push((offset..offset, text.into()));
    }

    /// Puts `text` on a line of its own after `place`, or beside it if more code follows there.
    pub fn insert_line_after(&mut self, place: Range<usize>, text: &str) {
        let rest = self.source[place.end..].split_inclusive('\n').next().unwrap_or_default();
        let code = rest.trim_start();
        if !rest.ends_with('\n') || !code.is_empty() && !code.starts_with("//") {
            return self.insert(place.end, format!(" {text}"));
        }
        let start = self.line_start(place.start);
        let end = self.source.len() - self.source[start..].trim_start_matches(BLANK).len();
        let indent = &self.written[start..end];
        let line_end = if rest.ends_with("\r\n") { "\r\n" } else { "\n" };
        self.insert(place.end + rest.len(), format!("{indent}{text}{line_end}"));
    }

    /// Puts `(` in place of the `gap` between two tokens, or before it if it has a comment.
    pub fn open_parenthesis(&mut self, gap: Range<usize>) {
        let end = if self.source[gap.clone()].trim().is_empty() { gap.end } else { gap.start };
        self.replacements.push((gap.start..end, "(".to_owned()));
    }

    pub fn remove(&mut self, tokens: &[Token]) {
        for Token { kind, place } in tokens {
            match kind {
                Kind::DocComment(_) => {}
                Kind::Group(_, inside) => {
                    self.removals.extend([place.start..place.start + 1, place.end - 1..place.end]);
                    self.remove(inside);
                }
                _ => self.removals.push(place.clone()),
            }
        }
    }

    /// Removes those of a list's `elements` that are not to be kept, and as many commas.
    pub fn retain(&mut self, elements: &[Element], keep: &[bool]) {
        let last_kept = keep.iter().rposition(|&keep| keep);
        let ends_in_comma = elements.last().is_some_and(|last| last.comma.is_some());
        for (index, element) in elements.iter().enumerate() {
            if !keep[index] {
                self.remove(element.tokens);
            }
            if !keep[index] || Some(index) == last_kept && !ends_in_comma {
                self.removals.extend(element.comma.map(|comma| comma.place.clone()));
            }
        }
    }

    pub fn finish(mut self) -> Changes {
        let mut replacements = self.removed_runs();
        replacements.append(&mut self.replacements);
        Changes { replacements, remarks: self.remarks }
    }

    /// The removals, joined where only white space lies between them.
    fn removed_runs(&mut self) -> Vec<(Range<usize>, String)> {
        self.removals.sort_by_key(|place| place.start);
        let mut runs: Vec<Range<usize>> = Vec::new();
        for place in &self.removals {
            match runs.last_mut() {
                Some(run)
                    if self.source[run.end.min(place.start)..place.start].trim().is_empty() =>
                {
                    run.end = run.end.max(place.end);
                }
                _ => runs.push(place.clone()),
            }
        }
        runs.into_iter().map(|run| (self.with_its_space(run), String::new())).collect()
    }

    /// Widens a removal so that it leaves no empty line, trailing space or double space behind.
    fn with_its_space(&self, run: Range<usize>) -> Range<usize> {
        let before = self.source[..run.start].trim_end_matches(BLANK);
        let after = self.source[run.end..].trim_start_matches(BLANK);
        let next_line = after.strip_prefix("\r\n").or(after.strip_prefix('\n'));
        match next_line {
            Some(next) if before.is_empty() || before.ends_with('\n') => {
                before.len()..self.source.len() - next.len()
            }
            Some(_) => before.len()..run.end,
            None if self.source[run.clone()].starts_with(',') => run,
            None if before.ends_with(',') && after.starts_with(')') => before.len()..run.end,
            None => run.start..self.source.len() - after.len(),
        }
    }

    fn line_start(&self, offset: usize) -> usize {
        self.source[..offset].rfind('\n').map_or(0, |feed| feed + 1)
    }
}
