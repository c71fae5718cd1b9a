//! Before 0.16 a pattern could match the empty string, and logos ignored that match. lexgen rejects
//! such a pattern, so the empty match is taken out of it.

use lexgen_core::Text;
use lexgen_core::limits::PATTERN_WEIGHT;
use regex_syntax::ast::Ast;

use super::text::{bounds, children, of_same_kind, operator, parse, range, with_children};

/// A pattern for the same texts but the empty one: `x+` for `x*`, and `a+b*|b+` for `a*b*`.
pub fn without_empty_match(pattern: &Text) -> Option<Text> {
    let source = pattern.as_pattern();
    let ast = parse(&source).filter(matches_empty)?;
    Some(of_same_kind(pattern, nonempty(&source, &ast)?))
}

fn matches_empty(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) => true,
        Ast::Repetition(repetition) if bounds(repetition).0 == 0 => true,
        Ast::Concat(concat) => concat.asts.iter().all(matches_empty),
        _ => children(ast).iter().any(matches_empty),
    }
}

/// `None` if nothing is left, or too much.
fn nonempty(source: &str, ast: &Ast) -> Option<String> {
    let written = |ast: &Ast| &source[range(ast.span())];
    let text = match ast {
        _ if !matches_empty(ast) => written(ast).to_owned(),
        Ast::Group(group) => {
            let inside = nonempty(source, &group.ast)?;
            with_children(source, ast, |_| inside.clone())
        }
        Ast::Repetition(repetition) => {
            let max = bounds(repetition).1;
            let body = nonempty(source, &repetition.ast).filter(|_| max != Some(0))?;
            match *repetition.ast {
                Ast::Repetition(_) => format!("(?:{body}){}", operator(1, max)),
                _ => body + &operator(1, max),
            }
        }
        Ast::Alternation(alternation) => {
            Vec::from_iter(alternation.asts.iter().filter_map(|it| nonempty(source, it))).join("|")
        }
        // One branch for each part that can be the first to match something.
        Ast::Concat(concat) => {
            let flag_count =
                concat.asts.iter().take_while(|it| matches!(it, Ast::Flags(_))).count();
            let (flags, parts) = concat.asts.split_at(flag_count);
            let too_long = parts.len() * written(ast).len() > 2 * PATTERN_WEIGHT;
            if too_long || parts.iter().any(|part| matches!(part, Ast::Flags(_))) {
                return None;
            }
            let end = concat.span.end.offset;
            let branch = |it| Some(nonempty(source, it)? + &source[range(it.span()).end..end]);
            let branches = Vec::from_iter(parts.iter().filter_map(branch)).join("|");
            Some(branches)
                .filter(|it| !it.is_empty())
                .map(|it| String::from_iter(flags.iter().map(written)) + &it)?
        }
        _ => return None,
    };
    Some(text).filter(|text| !text.is_empty())
}
