//! Python's rules of indentation, with each line's margin read from the whole source.

use lexgen_core::Fault;

const MOST_LEVELS: usize = 128;

/// What a line's indentation calls for before its first token.
pub(super) enum Change {
    Indent,
    Dedent,
    Error(Fault),
}

#[derive(Default)]
pub(super) struct Blocks {
    pub(super) columns: Vec<usize>,
    pub(super) brackets: usize,
    pub(super) line_start: usize,
    pub(super) line_has_token: bool,
    /// What is still to come for this line, the next last; `None` until its first token is met.
    changes: Option<Vec<Change>>,
}

impl Blocks {
    /// Starts a line after the newline token `source[start..end]`.
    pub(super) fn start_line(&mut self, source: &[u8], start: usize, end: usize) {
        let line_break = (start..end).rfind(|&at| b"\r\n".contains(&source[at]));
        self.line_start = line_break.map_or(end, |at| at + 1);
        (self.line_has_token, self.changes) = (false, None);
    }

    /// The next change before a token that starts at `start`.
    pub(super) fn change(&mut self, source: &[u8], start: usize, tab: usize) -> Option<Change> {
        if self.line_has_token {
            return None;
        }
        let changes = self.changes.get_or_insert_with(|| {
            changes(&self.columns, column(&source[self.line_start..start], tab))
        });
        let change = changes.pop()?;
        match change {
            Change::Indent => self.columns.push(column(&source[self.line_start..start], tab)),
            Change::Dedent => drop(self.columns.pop()),
            Change::Error(_) => {}
        }
        Some(change)
    }
}

fn changes(open: &[usize], column: usize) -> Vec<Change> {
    if column > open.last().copied().unwrap_or(0) {
        let is_full = open.len() == MOST_LEVELS;
        return vec![if is_full { Change::Error(Fault::IndentTooDeep) } else { Change::Indent }];
    }
    let is_known = column == 0 || open.contains(&column);
    let error = (!is_known).then_some(Change::Error(Fault::UnmatchedDedent));
    let dedents = open.iter().filter(|&&level| level > column).map(|_| Change::Dedent);
    error.into_iter().chain(dedents).collect()
}

fn column(line: &[u8], tab: usize) -> usize {
    let line = String::from_utf8_lossy(line);
    let margin = line.chars().take_while(|&c| " \t\x0C\u{FEFF}".contains(c));
    margin.fold(0, |column, blank| match blank {
        ' ' => column + 1,
        '\t' => (column + 1).next_multiple_of(tab),
        '\x0C' => 0,
        _ => column,
    })
}
