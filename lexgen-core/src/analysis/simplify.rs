//! Constructors that simplify an expression as it is built, without changing what it matches. State
//! elimination would otherwise produce regexes too long to read.
//!
//! They accept only greedy expressions, in which the order of alternatives does not matter.

use std::slice;

use crate::syntax::{CharSet, Expr};

/// This many equal parts in a row become a counted repetition. Shorter runs are left alone, so that
/// common prefixes and suffixes can still be factored out.
const LONG_RUN: usize = 8;

/// The number of nodes. An alternation that needs parentheses counts twice.
pub(super) fn size(expr: &Expr) -> usize {
    let mut nodes = 0;
    let is_alt = |expr: &Expr| usize::from(matches!(expr, Expr::Alt(_)));
    expr.walk(&mut |node| nodes += 1 + is_alt(node));
    nodes - is_alt(expr)
}

/// `body*`, without inner repetitions that add nothing: `(x+|y?)*` becomes `(x|y)*`.
pub(super) fn star(body: Expr) -> Expr {
    let once = |expr| match expr {
        Expr::Repeat { body, min: 0 | 1, .. } => *body,
        other => other,
    };
    let body = match once(body) {
        Expr::Alt(branches) => once(alt(branches.into_iter().map(once).collect())),
        other => other,
    };
    repeat(body, 0, None)
}

/// The concatenation of `parts`. A repetition absorbs adjacent copies of its body: `xx*` becomes
/// `x+`.
pub(super) fn concat(parts: Vec<Expr>) -> Expr {
    let mut parts = match Expr::concat(parts) {
        Expr::Concat(parts) => parts,
        single => return single,
    };
    let mut at = 0;
    while at < parts.len() {
        at = match merge_at(&parts, at) {
            Some((start, end, merged)) => {
                parts.splice(start..end, [merged]);
                start
            }
            None => at + 1,
        };
    }
    Expr::concat(parts)
}

/// A range of two or more parts around `at`, and a single repetition that can replace it.
fn merge_at(parts: &[Expr], at: usize) -> Option<(usize, usize, Expr)> {
    let Expr::Repeat { body, min, max, .. } = &parts[at] else {
        let run = parts[at..].iter().take_while(|&part| *part == parts[at]).count();
        let merged = || repeat(parts[at].clone(), run as u32, Some(run as u32));
        return (run >= LONG_RUN).then(|| (at, at + run, merged()));
    };
    let grown = |body, more_min: u32, more_max: Option<u32>| {
        repeat(body, min + more_min, max.zip(more_max).map(|(a, b)| a + b))
    };
    for other in [at.wrapping_sub(1), at + 1] {
        if let Some(Expr::Repeat { body: same, min, max, .. }) = parts.get(other)
            && same == body
        {
            return Some((at.min(other), at.max(other) + 1, grown((**body).clone(), *min, *max)));
        }
    }
    // `u(vu)*v` is `(uv)+`, where either may be empty.
    let body = sequence(body);
    let (before, after) = (&parts[..at], &parts[at + 1..]);
    let mut splits = (0..=body.len()).map(|split| body.split_at(split));
    let (v, u) = splits.find(|(v, u)| before.ends_with(u) && after.starts_with(v))?;
    Some((at - u.len(), at + 1 + v.len(), grown(concat([u, v].concat()), 1, Some(1))))
}

/// The alternation of `branches`, with sets merged and common prefixes and suffixes factored out.
pub(super) fn alt(mut branches: Vec<Expr>) -> Expr {
    let mut optional = false;
    let mut joined: Vec<Expr> = Vec::new();
    branches.reverse();
    while let Some(branch) = branches.pop() {
        match branch {
            Expr::Fail => {}
            Expr::Empty => optional = true,
            Expr::Alt(inner) => branches.extend(inner.into_iter().rev()),
            Expr::Repeat { body, min: 0, max, .. } => {
                optional = true;
                branches.push(repeat(*body, 1, max));
            }
            mut branch => {
                let mut place = joined.len();
                while let Some((index, both)) = joined
                    .iter()
                    .enumerate()
                    .find_map(|(i, other)| Some((i, join(other, &branch)?)))
                {
                    joined.remove(index);
                    (place, branch) = (place.min(index), both);
                }
                joined.insert(place.min(joined.len()), branch);
            }
        }
    }
    match (optional, Expr::alt(joined)) {
        (true, Expr::Repeat { body, min: 0 | 1, max, .. }) => repeat(*body, 0, max),
        (true, any) => repeat(any, 0, Some(1)),
        (false, any) => any,
    }
}

/// `a|b` as a single branch, if they can be merged.
fn join(a: &Expr, b: &Expr) -> Option<Expr> {
    if let (Expr::Set(a), Expr::Set(b)) = (a, b) {
        return Some(Expr::Set(CharSet::new([a.ranges(), b.ranges()].concat())));
    }
    let ((body, a_min, a_max), (b_body, b_min, b_max)) = (times(a), times(b));
    let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max + 1 >= min);
    if body == b_body && reaches(a_max, b_min) && reaches(b_max, a_min) {
        let max = a_max.zip(b_max).map(|(a, b)| a.max(b));
        return Some(repeat(body.clone(), a_min.min(b_min), max));
    }
    let (a, b) = (sequence(a), sequence(b));
    let prefix = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let ends = a[prefix..].iter().rev().zip(b[prefix..].iter().rev());
    let suffix = ends.take_while(|(a, b)| a == b).count();
    // `(tru|fals)e` is no easier to read than `true|false`.
    let is_letter = |part: &Expr| matches!(part, Expr::Set(set) if set.few(1).is_some());
    let saves_little = prefix + suffix == 1
        && a.len().min(b.len()) > 2
        && is_letter(&a[if prefix == 1 { 0 } else { a.len() - 1 }]);
    (prefix + suffix > 0 && !saves_little).then(|| {
        let middle = |parts: &[Expr]| Expr::concat(parts[prefix..parts.len() - suffix].to_vec());
        concat([&a[..prefix], &[alt(vec![middle(a), middle(b)])], &a[a.len() - suffix..]].concat())
    })
}

fn repeat(body: Expr, min: u32, max: Option<u32>) -> Expr {
    match (min, max) {
        (1, Some(1)) => body,
        // An assertion that may be left out asserts nothing.
        (0, _) if body.length(false).max == Some(0) => Expr::Empty,
        _ => Expr::repeat(body, min, max, true),
    }
}

/// `expr` as a repetition.
fn times(expr: &Expr) -> (&Expr, u32, Option<u32>) {
    match expr {
        Expr::Repeat { body, min, max, .. } => (body, *min, *max),
        once => (once, 1, Some(1)),
    }
}

/// `expr` as a concatenation.
fn sequence(expr: &Expr) -> &[Expr] {
    if let Expr::Concat(parts) = expr { parts } else { slice::from_ref(expr) }
}
