//! Explains why a text does not lex as Rust. `proc-macro2` reports only where the bad token starts.

use std::ops::Range;

use lexgen_core::Diagnostic;
use proc_macro2::TokenStream;

/// The error in the token that starts at `start`, and its byte range.
pub fn explain(text: &str, start: usize) -> (Diagnostic, Range<usize>) {
    let rest = text.get(start..).unwrap_or_default();
    let first = rest.chars().next().unwrap_or(' ');
    let place = start..start + first.len_utf8();
    let unprefixed = rest.trim_start_matches(['b', 'c']);
    let problem = match first {
        '(' | '[' | '{' => format!("this `{first}` is never closed"),
        ')' | ']' | '}' => format!("this `{first}` does not match the bracket that is open"),
        '/' if rest.starts_with("/*") => "this comment is never closed".to_owned(),
        '/' => "this doc comment has a carriage return with no line feed".to_owned(),
        _ if unprefixed.starts_with('"') => {
            let content = text.len() - unprefixed.len() + 1;
            return in_string(text, content).unwrap_or_else(|| {
                (not_rust("this string is never closed, or has an invalid character"), place)
            });
        }
        _ if unprefixed.starts_with('\'') => {
            let problem = not_rust("this is neither one character in quotes nor a lifetime");
            return (problem.help("a string takes double quotes"), place);
        }
        'r' | 'b' | 'c' => {
            "this raw string is never closed, or has an invalid character".to_owned()
        }
        '0'..='9' => "this number is malformed".to_owned(),
        stray => return (stray_character(stray), place),
    };
    (not_rust(&problem), place)
}

/// The first space between tokens that `proc-macro2` accepts and the compiler does not, such as the
/// no-break space that comes with code copied from a web page.
pub fn foreign_space(text: &str) -> Option<(Diagnostic, Range<usize>)> {
    let is_foreign =
        |c: char| c.is_whitespace() && !c.is_ascii() && !"\u{85}\u{2028}\u{2029}".contains(c);
    if !text.contains(is_foreign) {
        return None;
    }
    // Replace each such space with a symbol of the same length. That is harmless in a comment or a
    // literal, and a lexing error anywhere else.
    let marked = |c: char| {
        if !is_foreign(c) {
            c
        } else if c.len_utf8() == 2 {
            '¤'
        } else {
            '€'
        }
    };
    let error = String::from_iter(text.chars().map(marked)).parse::<TokenStream>().err()?;
    let start = error.span().byte_range().start;
    let space = text.get(start..)?.chars().next().filter(|&c| is_foreign(c))?;
    Some((stray_character(space), start..start + space.len_utf8()))
}

fn stray_character(c: char) -> Diagnostic {
    let problem =
        not_rust(&format!("the character `{c}` (U+{:04X}) is out of place", u32::from(c)));
    let (name, ascii) = match c {
        '“' | '”' | '„' | '«' | '»' | '＂' => ("a typographic quote", "`\"`"),
        '‘' | '’' | '`' | '´' => ("not Rust's quote", "`'` or `\"`"),
        '‐' | '‑' | '–' | '—' | '−' => ("a typographic dash", "`-`"),
        '，' => ("a full-width comma", "`,`"),
        '…' => ("an ellipsis", "`..`"),
        '\u{FEFF}' => return problem.help("it is a byte-order mark; delete it"),
        '\u{1A}' => return problem.help("it is an end-of-file mark (Ctrl-Z); delete it"),
        _ if c.is_whitespace() => ("a space that Rust does not take", "a plain space"),
        _ => return problem,
    };
    problem.help(format!("it is {name}; write {ascii}"))
}

fn not_rust(problem: &str) -> Diagnostic {
    Diagnostic::new(format!("this is not Rust: {problem}"))
}

/// The first unknown escape in the string whose content starts at `content`.
fn in_string(text: &str, content: usize) -> Option<(Diagnostic, Range<usize>)> {
    let mut characters = text[content..].char_indices();
    loop {
        let (at, _) = characters.find(|(_, c)| ['\\', '"'].contains(c)).filter(|it| it.1 != '"')?;
        let (_, escaped) = characters.next()?;
        if !"nrt0xu\\'\"\r\n".contains(escaped) {
            let problem = not_rust(&format!(r"`\{escaped}` is no escape in a string"))
                .help(format!(r#"for a pattern, use a raw string, as in r"\{escaped}""#));
            return Some((problem, content + at..content + at + 1 + escaped.len_utf8()));
        }
    }
}
