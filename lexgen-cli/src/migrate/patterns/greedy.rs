//! logos runs a lazy repetition as if it were greedy, while lexgen stops at the first chance.

use std::ops::Range;

use lexgen_core::Text;
use regex_syntax::ast::{self, Ast, Flag, FlagsItemKind};

use super::text::{children, of_same_kind, parse, range};

/// `pattern` without the `?` of each lazy repetition and without the flag `U`, if it has either.
pub fn without_laziness(pattern: &Text) -> Option<Text> {
    let mut source = pattern.as_pattern();
    let mut marks = Vec::new();
    find_marks(&parse(&source)?, &mut marks);
    marks.sort_by_key(|mark| mark.start);
    marks.iter().rev().for_each(|mark| source.replace_range(mark.clone(), ""));
    (!marks.is_empty()).then(|| of_same_kind(pattern, source))
}

fn find_marks(ast: &Ast, marks: &mut Vec<Range<usize>>) {
    match ast {
        Ast::Repetition(repetition) if !repetition.greedy => {
            let end = repetition.op.span.end.offset;
            marks.push(end - 1..end);
        }
        // `(?)` would be an error.
        Ast::Flags(set) if set.flags.items.len() == 1 => {
            marks.extend(lazy_flag(&set.flags).map(|_| range(&set.span)));
        }
        Ast::Flags(set) => marks.extend(lazy_flag(&set.flags)),
        Ast::Group(group) => marks.extend(group.flags().and_then(lazy_flag)),
        _ => {}
    }
    children(ast).iter().for_each(|child| find_marks(child, marks));
}

/// The place of a `U` that is being turned on.
fn lazy_flag(flags: &ast::Flags) -> Option<Range<usize>> {
    let mut turned_on = flags.items.iter().take_while(|item| !item.kind.is_negation());
    let item = turned_on.find(|item| item.kind == FlagsItemKind::Flag(Flag::SwapGreed))?;
    Some(range(&item.span))
}
