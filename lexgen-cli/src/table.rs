//! Text in aligned columns.

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use crate::terminal::{Output, visible};

/// The widest column. A longer cell shifts the rest of its own row, and leaves the others aligned.
const COLUMN_WIDTH: usize = 48;

/// Writes an indented table: the `header` if there is one, and then at most `max_rows` rows.
pub fn write<const N: usize>(
    out: &mut Output,
    header: Option<[&str; N]>,
    mut rows: impl ExactSizeIterator<Item = [String; N]>,
    max_rows: usize,
) -> io::Result<()> {
    let shown = rows.by_ref().take(max_rows).map(|row| row.map(|cell| visible(&cell).into_owned()));
    let shown: Vec<_> =
        header.map(|header| header.map(str::to_owned)).into_iter().chain(shown).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = shown.iter().map(|row| row[column].width());
        widths.filter(|&width| width <= COLUMN_WIDTH).max().unwrap_or(0)
    });
    for (index, row) in shown.iter().enumerate() {
        let padded = |(cell, width): (&String, usize)| {
            format!("  {cell}{}", " ".repeat(width.saturating_sub(cell.width())))
        };
        let line: String = row.iter().zip(widths).map(padded).collect();
        let style =
            if index == 0 && header.is_some() { Style::new().dimmed() } else { Style::new() };
        writeln!(out, "{}", out.painter.paint(style, line.trim_end()))?;
    }
    match rows.len() {
        0 => Ok(()),
        more => writeln!(out, "  … and {more} more, which `--all` shows"),
    }
}

/// Writes a line in bold.
pub fn heading(out: &mut Output, text: &str) -> io::Result<()> {
    writeln!(out, "{}", out.painter.paint(Style::new().bold(), visible(text)))
}

/// `count` with its noun, which takes an `s` or an `es` unless the count is 1.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with('s') => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}
