//! The priority that logos gives a rule that states none.
//!
//! It is the weight of the lightest text that the pattern can match. A character weighs 2, and so
//! does a class, except in logos 0.12 and 0.13, where a class weighs 1.

use lexgen_core::{Case, Text};
use regex_syntax::ast::Ast;
use regex_syntax::hir::{Hir, HirKind};

use super::flags::Flags;
use super::text::{bounds, parse, token_as_pattern};
use crate::migrate::version::Version;

/// The score of `#[token(text)]`.
pub fn of_token(text: &Text, case: Case, version: Version) -> Option<u64> {
    if case == Case::Exact || version == Version::V16 {
        return Some(2 * text.as_bytes().len() as u64);
    }
    of_pattern(&token_as_pattern(text), case, version)
}

/// The score of a pattern with no subpatterns in it, unless it does not parse.
pub fn of_pattern(pattern: &Text, case: Case, version: Version) -> Option<u64> {
    let (source, mut flags) = (pattern.as_pattern(), Flags::new(pattern, case));
    let ast = parse(&source)?;
    if version <= Version::V13 {
        return Some(as_written(&ast, &mut flags));
    }
    // On text, logos applies `ascii_case` after parsing, byte by byte.
    let by_bytes = case == Case::IgnoreAscii && matches!(pattern, Text::Str(_));
    Some(simplified(&flags.translate(&source, &ast)?, by_bytes))
}

/// Since 0.14, logos weighs the tree that `regex-syntax` has simplified.
fn simplified(hir: &Hir, by_bytes: bool) -> u64 {
    let weigh = |hir| simplified(hir, by_bytes);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 2,
        HirKind::Literal(literal) => {
            let text = str::from_utf8(&literal.0).ok().filter(|_| !by_bytes);
            2 * text.map_or(literal.0.len(), |text| text.chars().count()) as u64
        }
        HirKind::Repetition(times) => weigh(&times.sub).saturating_mul(times.min.into()),
        HirKind::Capture(group) => weigh(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(weigh).fold(0, u64::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(weigh).min().unwrap_or(0),
    }
}

/// Before 0.14, `[a]` is a class and `a|b` is not, and a letter whose case is ignored is one.
fn as_written(ast: &Ast, flags: &mut Flags) -> u64 {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *flags = flags.with(&set.flags);
            0
        }
        Ast::Literal(literal) if !flags.makes_a_class_of(literal.c) => 2,
        Ast::Literal(_) | Ast::Dot(_) => 1,
        Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(times) => {
            as_written(&times.ast, flags).saturating_mul(bounds(times).0.into())
        }
        Ast::Group(group) => as_written(&group.ast, &mut flags.inside(group)),
        Ast::Concat(concat) => {
            concat.asts.iter().map(|ast| as_written(ast, flags)).fold(0, u64::saturating_add)
        }
        Ast::Alternation(alternation) => {
            alternation.asts.iter().map(|ast| as_written(ast, flags)).min().unwrap_or(0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_version(score: impl Fn(Version) -> Option<u64>) -> [u64; 3] {
        [Version::V13, Version::V15, Version::V16].map(|version| score(version).unwrap())
    }

    #[test]
    fn patterns() {
        for (pattern, scores) in [
            ("[a-z]+", [1, 2, 2]),
            ("(foo|hello)(bar)?", [6, 6, 6]),
            ("a|b", [2, 2, 2]),
            ("[a]é{2,5}", [5, 6, 6]),
            ("(?i:if)_x", [6, 8, 8]),
            ("x((?i)ab_|cde)y", [7, 10, 10]),
        ] {
            let score = |version| of_pattern(&pattern.into(), Case::Exact, version);
            assert_eq!(by_version(score), scores, "{pattern}");
        }
    }

    #[test]
    fn tokens() {
        for (case, scores) in
            [(Case::Exact, [8, 8, 8]), (Case::Ignore, [4, 6, 8]), (Case::IgnoreAscii, [6, 8, 8])]
        {
            assert_eq!(by_version(|version| of_token(&"é+a".into(), case, version)), scores);
        }
    }
}
