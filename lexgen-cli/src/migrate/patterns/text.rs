//! A pattern's source text: parsing it with its positions, and writing it back as a Rust literal.

use std::ops::Range;

use lexgen_core::Text;
use regex_syntax::ast::{self, Ast};

/// The syntax tree of `source`, in which a reference to a subpattern is an ordinary group.
pub(super) fn parse(source: &str) -> Option<Ast> {
    // Both have the same length, so the tree's spans hold for `source`.
    ast::parse::Parser::new().parse(&source.replace("(?&", "(?:")).ok()
}

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The least and the greatest number of times of a repetition.
pub(super) fn bounds(repetition: &ast::Repetition) -> (u32, Option<u32>) {
    use ast::RepetitionKind::{OneOrMore, Range, ZeroOrMore, ZeroOrOne};
    use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
    match repetition.op.kind {
        ZeroOrOne => (0, Some(1)),
        ZeroOrMore => (0, None),
        OneOrMore => (1, None),
        Range(Exactly(times)) => (times, Some(times)),
        Range(AtLeast(min)) => (min, None),
        Range(Bounded(min, max)) => (min, Some(max)),
    }
}

/// The shortest way to write a repetition.
pub(super) fn operator(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (1, Some(1)) => String::new(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

/// The parts of `ast`, in order.
pub(super) fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Concat(concat) => &concat.asts,
        Ast::Alternation(alternation) => &alternation.asts,
        _ => &[],
    }
}

/// The source of `ast`, with each of its parts replaced by what `part` returns for it.
pub(super) fn with_children(
    source: &str,
    ast: &Ast,
    mut part: impl FnMut(&Ast) -> String,
) -> String {
    let (mut text, Range { mut start, end }) = (String::new(), range(ast.span()));
    for child in children(ast) {
        let place = range(child.span());
        text += source.get(start..place.start).unwrap_or_default();
        text += &part(child);
        start = place.end;
    }
    text + source.get(start..end).unwrap_or_default()
}

/// The pattern that logos before 0.16 makes of a `#[token]` that has an `ignore`.
pub fn token_as_pattern(text: &Text) -> Text {
    of_same_kind(text, regex_syntax::escape(&text.as_pattern()))
}

/// `text` as a Rust literal: a raw one if that is easier to read.
pub fn literal(text: &Text) -> String {
    let source = text.as_pattern();
    let prefix = if matches!(text, Text::Bytes(_)) { "b" } else { "" };
    let is_plain = |c: char| c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric();
    match text {
        Text::Bytes(bytes) if !bytes.is_ascii() => format!("b\"{}\"", bytes.escape_ascii()),
        _ if source.contains('\\') && source.chars().all(is_plain) && !source.contains("\"#") => {
            let hash = if source.contains('"') { "#" } else { "" };
            format!("{prefix}r{hash}\"{source}\"{hash}")
        }
        Text::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Text::Str(text) => format!("{text:?}"),
    }
}

/// `pattern` as a string or a byte string, whichever `model` is.
pub(super) fn of_same_kind(model: &Text, pattern: String) -> Text {
    match model {
        Text::Str(_) => Text::Str(pattern),
        Text::Bytes(_) => {
            // Written as they are, a character's bytes would each be read as an escape of its own.
            let spelt =
                |c: char| if c.is_ascii() { c.into() } else { c.escape_unicode().to_string() };
            Text::Bytes(pattern.chars().map(spelt).collect::<String>().into())
        }
    }
}
