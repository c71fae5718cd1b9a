//! Reading symbols from a source that need not be valid UTF-8.

use std::cell::Cell;
use std::ops::Range;

use lexgen_format::nesting::Delimiters;
use lexgen_format::text::Text;
use lexgen_format::until::Search;

use crate::closers::UntilSearch;
use crate::look::{Side, side_of};

/// The character that starts at `at`, if a valid one does.
pub(super) fn char_at(source: &[u8], at: usize) -> Option<char> {
    match source.get(at..)? {
        [byte @ ..0x80, ..] => Some(char::from(*byte)),
        rest => rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next(),
    }
}

/// The symbol at `at` and its length in bytes.
pub(super) fn symbol_at(source: &[u8], at: usize, utf8: bool) -> Option<(u32, usize)> {
    if utf8 {
        char_at(source, at).map(|c| (c.into(), c.len_utf8()))
    } else {
        source.get(at).map(|&byte| (byte.into(), 1))
    }
}

/// What comes before and after `at`.
pub(super) fn sides(source: &[u8], at: usize) -> (Side, Side) {
    let ending_here =
        |length: usize| char_at(source, at - length).filter(|c| c.len_utf8() == length);
    let side =
        |c: Option<char>, edge| c.map_or(if edge { Side::Edge } else { Side::Fragment }, side_of);
    (
        side((1..=at.min(4)).find_map(ending_here), at == 0),
        side(char_at(source, at), at == source.len()),
    )
}

/// The end of the closer that balances the opener at `start`.
pub(super) fn nested_end(source: &[u8], start: usize, delimiters: Delimiters) -> Option<usize> {
    let (mut depth, reads) = (delimiters.opened(), Cell::new(0));
    let closed = delimiters.balance(&mut depth, Text::new(source, true, &reads), start, find);
    (closed == Ok(true)).then_some(start + depth.length)
}

/// The end of the first closer after `opener`.
pub(super) fn until_end(source: &[u8], opener: Range<usize>, until: &UntilSearch) -> Option<usize> {
    let (start, reads) = (opener.start, Cell::new(0));
    let text = Text::new(source, true, &reads);
    let length = until.with_template(|template| {
        Search::new(template, text, opener).resume(template, text, start, find)
    });
    Some(start + length.ok()??)
}

fn find(bytes: &[u8], at: usize, wanted: [u8; 2]) -> usize {
    at + bytes[at..].iter().take_while(|byte| !wanted.contains(byte)).count()
}
