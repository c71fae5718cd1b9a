//! `ignore(ascii_case)` on a pattern's syntax tree.
//!
//! `regex-syntax` can only fold by Unicode's rules, so the tree is rewritten before it sees it.
//! Letters get their other case before any negation applies, so `[^a]` leaves out `A` as well.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, ClassUnicodeKind,
    ClassUnicodeOpKind, Flag, Literal, LiteralKind,
};
use regex_syntax::hir::translate::Translator;

use super::expr::Expr;
use super::flags;
use super::lower::lower;

/// Gives both cases to each ASCII letter that no `(?-i)` keeps exact.
pub(super) fn fold(ast: &mut Ast) {
    flags::walk(ast, Flag::CaseInsensitive, &mut true, &mut |ast, ignores_case| match ast {
        _ if !ignores_case => {}
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            *ast = Ast::class_bracketed(both_cases(ClassSetItem::Literal((**literal).clone())));
        }
        Ast::ClassUnicode(class) => {
            *ast = Ast::class_bracketed(both_cases(ClassSetItem::Unicode((**class).clone())));
        }
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        _ => {}
    });
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(fold_item),
        leaf => *leaf = ClassSetItem::Bracketed(Box::new(both_cases(leaf.clone()))),
    }
}

/// A class of `leaf` and the other case of each ASCII letter in it.
fn both_cases(mut leaf: ClassSetItem) -> ClassBracketed {
    let span = *leaf.span();
    let negated = match &mut leaf {
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated = false;
            if let ClassUnicodeKind::NamedValue { op, .. } = &mut class.kind {
                *op = ClassUnicodeOpKind::Equal;
            }
            negated
        }
        _ => false,
    };
    let kind = ClassSet::Item(leaf.clone());
    let alone = Ast::class_bracketed(ClassBracketed { span, negated: false, kind });
    let mut items = vec![leaf];
    // A leaf that does not translate is reported with the whole pattern.
    if let Ok(Expr::Set(set)) = Translator::new().translate("", &alone).map(|hir| lower(&hir)) {
        let letters =
            (b'A'..=b'Z').chain(b'a'..=b'z').filter(|&letter| set.contains(letter.into()));
        items.extend(letters.map(|letter| {
            let c = char::from(letter ^ 0x20);
            ClassSetItem::Literal(Literal { span, kind: LiteralKind::Verbatim, c })
        }));
    }
    let kind = ClassSet::union(ClassSetUnion { span, items });
    ClassBracketed { span, negated, kind }
}
