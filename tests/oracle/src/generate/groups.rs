//! Gives names to some of the groups in a grammar's patterns. That changes no token.

use lexgen_core::{Grammar, Matcher, Text};
use regex_syntax::ast::{self, Ast};

use crate::Dice;

/// Puts the groups `g0`, `g1` and so on around random parts of each rule's pattern, and returns how
/// many each rule has got.
pub fn add_groups(dice: &mut Dice, grammar: &mut Grammar) -> Vec<usize> {
    let rules = grammar.rules.iter_mut().map(|rule| {
        let Matcher::Regex(text) = &mut rule.matcher else { return 0 };
        let (mut pattern, count) = (text.as_pattern(), dice.between(1, 4));
        for number in 0..count {
            let (start, end) = dice.pick(&places(&pattern));
            pattern.insert(end, ')');
            pattern.insert_str(start, &format!("(?<g{number}>"));
        }
        *text = match text {
            Text::Str(_) => Text::Str(pattern),
            Text::Bytes(_) => Text::Bytes(pattern.into_bytes()),
        };
        count
    });
    rules.collect()
}

/// The start and the end of each part that parentheses would not change.
fn places(pattern: &str) -> Vec<(usize, usize)> {
    let ast = ast::parse::Parser::new().parse(&pattern.replace("(?&", "(?:")).unwrap();
    let (mut places, mut pending) = (vec![(0, pattern.len())], vec![&ast]);
    while let Some(ast) = pending.pop() {
        let (start, end) = (ast.span().start.offset, ast.span().end.offset);
        match ast {
            Ast::Group(_) if pattern[start..].starts_with("(?&") => {}
            Ast::Group(group) => pending.push(&group.ast),
            // A group that is repeated no times is no group of the pattern.
            Ast::Repetition(times) if pattern[times.op.span.start.offset..].starts_with("{0}") => {}
            Ast::Repetition(times) => pending.push(&times.ast),
            Ast::Concat(concat) => pending.extend(&concat.asts),
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            _ => {}
        }
        // A flag such as `(?i)` would end with the new group.
        places.extend((!sets_flags(ast)).then_some((start, end)));
    }
    places
}

fn sets_flags(ast: &Ast) -> bool {
    match ast {
        Ast::Concat(concat) => concat.asts.iter().any(sets_flags),
        Ast::Alternation(alternation) => alternation.asts.iter().any(sets_flags),
        other => matches!(other, Ast::Flags(_)),
    }
}
