//! From `regex-syntax`'s tree, or from literal text, to an [`Expr`].
//!
//! A pattern may mix characters with single bytes, as `é(?-u:\xFF)` does. Lowering writes a byte
//! beyond ASCII as a symbol past the last character, and [`encode`] turns both kinds into bytes.

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::charset::CharSet;
use super::expr::{Expr, RAW_BYTES};
use super::folding::cases_of;
use crate::grammar::{Case, Text};
use crate::look::Look;

pub(super) fn lower(hir: &Hir) -> Expr {
    match hir.kind() {
        HirKind::Empty => Expr::Empty,
        HirKind::Literal(literal) => spell(&literal.0, Case::Exact),
        HirKind::Class(Class::Unicode(class)) => Expr::set(class.into()),
        HirKind::Class(Class::Bytes(class)) => {
            let bytes = class.iter().flat_map(|range| range.start()..=range.end());
            Expr::set(CharSet::of(&bytes.map(byte_symbol).collect::<Vec<_>>()))
        }
        HirKind::Look(look) => Expr::Look(Look(*look)),
        HirKind::Repetition(times) => {
            Expr::repeat(lower(&times.sub), times.min, times.max, times.greedy)
        }
        HirKind::Capture(group) => lower(&group.sub),
        HirKind::Concat(parts) => Expr::concat(parts.iter().map(lower).collect()),
        HirKind::Alternation(branches) => Expr::alt(branches.iter().map(lower).collect()),
    }
}

pub(super) fn literal(text: &Text, case: Case) -> Expr {
    match text {
        Text::Str(text) => spell(text.as_bytes(), case),
        Text::Bytes(bytes) => spell(bytes, case.min(Case::IgnoreAscii)),
    }
}

/// Whether `expr` can match a byte that is not part of a character.
pub(super) fn has_raw_bytes(expr: &Expr) -> bool {
    expr.any(&|expr| matches!(expr, Expr::Set(set) if set.ranges().last().is_some_and(|last| last.1 >= RAW_BYTES)))
}

/// The bytes that `symbol` stands for.
pub(super) fn symbol_bytes(symbol: u32) -> Vec<u8> {
    match char::from_u32(symbol) {
        Some(c) => c.to_string().into_bytes(),
        None => vec![symbol as u8],
    }
}

/// The same language over bytes.
pub(super) fn encode(expr: Expr) -> Expr {
    match expr {
        Expr::Set(set) => encode_set(&set),
        Expr::Concat(parts) => Expr::concat(parts.into_iter().map(encode).collect()),
        Expr::Alt(branches) => Expr::alt(branches.into_iter().map(encode).collect()),
        Expr::Repeat { body, min, max, greedy } => {
            Expr::Repeat { body: Box::new(encode(*body)), min, max, greedy }
        }
        leaf => leaf,
    }
}

fn byte_symbol(byte: u8) -> u32 {
    u32::from(byte) + if byte.is_ascii() { 0 } else { RAW_BYTES }
}

fn spell(bytes: &[u8], case: Case) -> Expr {
    let mut parts = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        parts.extend(chunk.valid().chars().map(|c| Expr::Set(cases_of(c, case))));
        parts.extend(chunk.invalid().iter().map(|&b| Expr::Set(CharSet::of(&[byte_symbol(b)]))));
    }
    Expr::concat(parts)
}

fn encode_set(set: &CharSet) -> Expr {
    let mut lone_bytes = Vec::new();
    let mut sequences = Vec::new();
    for &(low, high) in set.ranges() {
        if low >= RAW_BYTES {
            lone_bytes.push((low - RAW_BYTES, high - RAW_BYTES));
            continue;
        }
        let char_at = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
        for sequence in Utf8Sequences::new(char_at(low), char_at(high)) {
            match sequence {
                Utf8Sequence::One(range) => lone_bytes.push((range.start.into(), range.end.into())),
                longer => sequences.push(longer),
            }
        }
    }
    Expr::alt(vec![Expr::set(CharSet::new(lone_bytes)), trie(&sequences, 0)])
}

/// Sorted `sequences` from byte `depth` on, with common prefixes shared to keep subsets small.
fn trie(sequences: &[Utf8Sequence], depth: usize) -> Expr {
    let range_of = |sequence: &Utf8Sequence| {
        let range = sequence.as_slice()[depth];
        (u32::from(range.start), u32::from(range.end))
    };
    if sequences.iter().all(|sequence| sequence.len() == depth + 1) {
        return Expr::set(CharSet::new(sequences.iter().map(range_of).collect()));
    }
    let branches = sequences.chunk_by(|a, b| range_of(a) == range_of(b)).map(|group| {
        let head = Expr::Set(CharSet::new(vec![range_of(&group[0])]));
        Expr::concat(vec![head, trie(group, depth + 1)])
    });
    Expr::alt(branches.collect())
}
