//! Negated classes, which logos before 0.16 reads in two ways of its own.
//!
//! One is a shortcut. A class such as `[^']` holds every character beyond ASCII, so logos tests one
//! byte at a time and does not decode. In a byte lexer the class then also takes bytes that are not
//! UTF-8, and lexers of Latin-1 text rely on that. The other concerns `ignore(ascii_case)`.

use lexgen_core::limits::PATTERN_WEIGHT;
use lexgen_core::{Case, Text};
use regex_syntax::ast::Ast;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, Hir, HirKind};

use super::flags::Flags;
use super::text::{bounds, of_same_kind, operator, parse, range, with_children};
use crate::migrate::version::Version;

/// The bytes that logos tests for `class`, if it does not decode characters.
///
/// Since 0.14 it takes the shortcut only directly inside a repetition or an option.
pub fn as_bytes(class: &ClassUnicode, version: Version, repeated: bool) -> Option<ClassBytes> {
    let takes_shortcut = repeated || version <= Version::V13;
    let byte_range = |(start, end): (char, char)| match end {
        _ if end.is_ascii() => Some(ClassBytesRange::new(start as u8, end as u8)),
        char::MAX if start.is_ascii() && takes_shortcut => {
            Some(ClassBytesRange::new(start as u8, u8::MAX))
        }
        _ => None,
    };
    let ranges: Option<Vec<_>> =
        class.iter().map(|it| byte_range((it.start(), it.end()))).collect();
    ranges.map(ClassBytes::new)
}

/// `pattern` with `(?-u:..)` around each class that logos tests by byte. It has no subpatterns.
pub fn with_byte_classes(pattern: &Text, case: Case, version: Version) -> Option<Text> {
    let source = pattern.as_pattern();
    let rewriter = Rewriter { source: &source, version };
    let ast = parse(&source)?;
    let rewritten = rewriter.rewrite(&ast, &mut Flags::new(pattern, case), false);
    let is_new = rewritten != source[range(ast.span())] && rewritten.len() <= PATTERN_WEIGHT;
    is_new.then(|| of_same_kind(pattern, rewritten))
}

struct Rewriter<'a> {
    source: &'a str,
    version: Version,
}

impl Rewriter<'_> {
    fn rewrite(&self, ast: &Ast, flags: &mut Flags, repeated: bool) -> String {
        let written = &self.source[range(ast.span())];
        let parts = |flags: &mut Flags, repeated| {
            with_children(self.source, ast, |part| self.rewrite(part, flags, repeated))
        };
        match ast {
            Ast::Flags(set) => {
                *flags = flags.with(&set.flags);
                written.to_owned()
            }
            Ast::Group(group) => parts(&mut flags.inside(group), repeated),
            Ast::Alternation(_) => parts(flags, repeated),
            Ast::Concat(_) => parts(flags, false),
            // logos unrolls `x+` into `xx*`, and only the second `x` counts as repeated.
            Ast::Repetition(repetition) => {
                let (min, max) = bounds(repetition);
                let required = self.rewrite(&repetition.ast, flags, false);
                let optional = self.rewrite_repeated(&repetition.ast, flags, &required);
                match (min, max.map(|max| max - min)) {
                    (0, _) => with_children(self.source, ast, |_| optional.clone()),
                    (_, more) if required == optional || more == Some(0) => {
                        with_children(self.source, ast, |_| required.clone())
                    }
                    (_, more) => {
                        let (first, second) = (operator(min, Some(min)), operator(0, more));
                        format!("(?:{required}{first}{optional}{second})")
                    }
                }
            }
            _ => self.class(ast, *flags, repeated).unwrap_or_else(|| written.to_owned()),
        }
    }

    /// The repeated copy of `ast`. Where that must equal the `required` one it is not worked out
    /// again, or each level of nesting would double the time.
    fn rewrite_repeated(&self, ast: &Ast, flags: &mut Flags, required: &str) -> String {
        let text = &self.source[range(ast.span())];
        let is_deep = text.matches(['*', '+', '?', '{']).count() > MAX_NESTED_REPETITIONS;
        if self.version <= Version::V13 || is_deep {
            return required.to_owned();
        }
        self.rewrite(ast, flags, true)
    }

    fn class(&self, ast: &Ast, flags: Flags, repeated: bool) -> Option<String> {
        let HirKind::Class(Class::Unicode(class)) = flags.translate(self.source, ast)?.into_kind()
        else {
            return None;
        };
        let bytes = as_bytes(&class, self.version, repeated).filter(|bytes| !bytes.is_ascii())?;
        let bytes = Hir::class(Class::Bytes(bytes));
        let as_written = flags.without_unicode().translate(self.source, ast);
        Some(match as_written.is_some_and(|it| it == bytes) {
            true => format!("(?-u:{})", &self.source[range(ast.span())]),
            false => format!("(?-i:{bytes})"),
        })
    }
}

const MAX_NESTED_REPETITIONS: usize = 12;

/// Whether `pattern` may have a negated class that leaves out one case of an ASCII letter.
pub fn negates_one_case(pattern: &str) -> bool {
    fn is_uneven(hir: &Hir) -> bool {
        let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
            return hir.kind().subs().iter().any(is_uneven);
        };
        let has = |c: char| class.iter().any(|range| (range.start()..=range.end()).contains(&c));
        has(char::MAX) && ('a'..='z').any(|letter| has(letter) != has(letter.to_ascii_uppercase()))
    }
    regex_syntax::parse(pattern).is_ok_and(|hir| is_uneven(&hir))
}
