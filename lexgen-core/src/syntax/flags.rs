//! Follows an inline flag, such as `(?i)` or `(?-U:..)`, through a pattern's syntax tree.
//!
//! `regex-syntax` applies flags while it simplifies the tree. What has to be decided on the pattern
//! as it was written has to track them itself.

use regex_syntax::ast::{Ast, Flag};

/// Calls `visit` on each leaf and each repetition, in order, with the value that `flag` has there.
/// `value` is the flag's value before `ast`, and is left as its value after it.
pub(super) fn walk(
    ast: &mut Ast,
    flag: Flag,
    value: &mut bool,
    visit: &mut dyn FnMut(&mut Ast, bool),
) {
    match ast {
        Ast::Flags(set) => *value = set.flags.flag_state(flag).unwrap_or(*value),
        Ast::Group(group) => {
            // A flag lasts to the end of its group, across any `|` on the way.
            let mut inner = group.flags().and_then(|set| set.flag_state(flag)).unwrap_or(*value);
            walk(&mut group.ast, flag, &mut inner, visit);
        }
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(|ast| walk(ast, flag, value, visit));
        }
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(|ast| walk(ast, flag, value, visit)),
        Ast::Repetition(repetition) => {
            walk(&mut repetition.ast, flag, value, visit);
            visit(ast, *value);
        }
        leaf => visit(leaf, *value),
    }
}

/// Whether some repetition is lazy, by its `?` or by `(?U)`.
pub(super) fn has_lazy_repetition(ast: &mut Ast) -> bool {
    let mut found = false;
    walk(ast, Flag::SwapGreed, &mut false, &mut |ast, swapped| {
        found |= matches!(ast, Ast::Repetition(repetition) if repetition.greedy == swapped);
    });
    found
}
