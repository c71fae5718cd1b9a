//! Messages about a pattern's syntax, which show the place in the pattern.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};

use crate::diagnostic::Diagnostic;
use crate::grammar::literal;
use crate::limits::NESTING;

/// `problem`, then the line of `pattern` that has it, with carets under `place`.
pub(super) fn pointing(problem: &str, pattern: &str, place: Range<usize>) -> Diagnostic {
    const CONTEXT: usize = 40;
    let (Some(before), Some(rest)) = (pattern.get(..place.start), pattern.get(place.start..))
    else {
        return problem.into();
    };
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.split('\n').next().unwrap_or_default();
    let hidden = before.chars().count().saturating_sub(CONTEXT);
    let ellipsis = |cut: bool| if cut { "…" } else { "" };
    let before = ellipsis(hidden > 0).to_owned() + &visible(before.chars().skip(hidden));
    let after = visible(rest.chars().take(CONTEXT)) + ellipsis(rest.chars().count() > CONTEXT);
    let marked = rest.get(..place.len()).unwrap_or(rest);
    let carets = visible(marked.chars().take(CONTEXT)).chars().count().max(1);
    let indent = " ".repeat(before.chars().count());
    let excerpt = format!("{before}{after}\n{indent}{}", "^".repeat(carets));
    Diagnostic { excerpt: Some(excerpt), ..problem.into() }
}

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn too_deep() -> Diagnostic {
    format!("it nests deeper than the limit of {NESTING} levels").into()
}

pub(super) fn syntax_error(error: &ast::Error, pattern: &str) -> Diagnostic {
    let place = range(error.span());
    let problem = match error.kind() {
        ErrorKind::NestLimitExceeded(_) => return too_deep(),
        ErrorKind::UnsupportedLookAround => look_around(pattern, &place),
        ErrorKind::UnsupportedBackreference => {
            "no finite automaton can match a backreference; use a callback".to_owned()
        }
        kind => kind.to_string(),
    };
    pointing(&problem, pattern, place)
}

/// What to write in place of the look-around group whose opener is at `opener`.
fn look_around(pattern: &str, opener: &Range<usize>) -> String {
    let (head, rest) = (&pattern[..opener.start], &pattern[opener.end..]);
    let option = match &pattern[opener.clone()] {
        opener if opener.contains('<') => {
            return r"look-behind is not supported; use a mode, or an assertion such as `\b` or `(?m)^`"
                .to_owned();
        }
        opener if opener.ends_with('=') => "followed_by",
        _ => "not_followed_by",
    };
    // The group ends at the parenthesis that the parser finds unopened in what follows the opener.
    let plain = rest.replace("(?&", "(?:").replace("(?=", "(?:").replace("(?!", "(?:");
    let close = match ast::parse::Parser::new().parse(&plain) {
        Err(error) if *error.kind() == ErrorKind::GroupUnopened => error.span().start.offset,
        _ => rest.len(),
    };
    let option = format!("{option} = {}", literal(&rest[..close]));
    if close + 1 == rest.len() && !head.is_empty() {
        format!("look-ahead is an option of the rule; write `{}, {option}`", literal(head))
    } else {
        format!("look-ahead is an option of the rule, and applies at the token's end: `{option}`")
    }
}

fn visible(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() })
        .collect()
}
