//! A pattern with its alternations as they were written.
//!
//! `regex-syntax` turns `a|b` into `[ab]` and factors out common prefixes, but it does not look
//! inside capture groups. So each branch is put in one.

use regex_syntax::ast::{self, Ast, Group, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::rule::for_source;
use super::{Patterns, lower};
use crate::error::Errors;

impl Patterns {
    /// As [`Patterns::single`], with a tree that a reader of `pattern` will recognise.
    pub fn as_written(pattern: &str, utf8: bool) -> Result<Self, Errors> {
        let mut patterns = Self::single(pattern, utf8)?;
        let written = || {
            let mut ast = ast::parse::Parser::new().parse(pattern).ok()?;
            capture_branches(&mut ast);
            let hir = TranslatorBuilder::new().utf8(false).build().translate(pattern, &ast).ok()?;
            for_source(lower::lower(&hir), utf8).ok()
        };
        if let Some(body) = written() {
            patterns.rules[0].body = body;
        }
        Ok(patterns)
    }
}

fn capture_branches(ast: &mut Ast) {
    match ast {
        Ast::Group(group) => capture_branches(&mut group.ast),
        Ast::Repetition(repetition) => capture_branches(&mut repetition.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(capture_branches),
        Ast::Alternation(alternation) => {
            for branch in &mut alternation.asts {
                capture_branches(branch);
                // In `a(?i)b|c` the flag reaches `c`, which a group would stop.
                if !sets_flags(branch) {
                    let span = *branch.span();
                    let ast = Box::new(std::mem::replace(branch, Ast::empty(span)));
                    *branch = Ast::group(Group { span, kind: GroupKind::CaptureIndex(1), ast });
                }
            }
        }
        _ => {}
    }
}

fn sets_flags(branch: &Ast) -> bool {
    match branch {
        Ast::Concat(concat) => concat.asts.iter().any(sets_flags),
        other => matches!(other, Ast::Flags(_)),
    }
}
