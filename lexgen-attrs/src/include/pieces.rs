//! Cuts an included file into pieces whose lines are known.
//!
//! Inside a macro, tokens that are parsed from a string have no line numbers. So the text is first
//! cut at each comma that ends a line outside all brackets, which takes only a rough idea of tokens.

/// How deeply brackets may nest, so that no parser runs out of stack.
const MAX_DEPTH: usize = 64;

/// The line on which a piece starts, and its text or what is wrong with it.
type Piece<'a> = (usize, Result<&'a str, &'static str>);

/// The pieces of `text`, up to the first that is at fault.
pub(super) fn cut(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut brackets) = (Vec::new(), Vec::new());
    let (mut at, mut line) = (0, 1);
    // The offset and line of the current piece, and whether it has a comma outside brackets last.
    let (mut current, mut is_complete) = (None, false);
    while at < text.len() {
        let rest = &text[at..];
        let is_blank = rest.starts_with(char::is_whitespace)
            || rest.starts_with("//")
            || rest.starts_with("/*");
        let checked = token_length(rest).and_then(|length| match rest.as_bytes()[0] {
            b'(' | b'[' | b'{' if brackets.len() == MAX_DEPTH => {
                Err("brackets are nested past the limit of 64 levels")
            }
            open @ (b'(' | b'[' | b'{') => {
                brackets.push(if open == b'(' { b')' } else { open + 2 });
                Ok(length)
            }
            close @ (b')' | b']' | b'}') if brackets.pop() != Some(close) => {
                Err("this bracket closes nothing")
            }
            _ => Ok(length),
        });
        let Ok(length) = checked else {
            pieces.push((line, checked.map(|_| "")));
            return pieces;
        };
        if !is_blank {
            current.get_or_insert((at, line));
            is_complete = rest.starts_with(',') && brackets.is_empty();
        } else if is_complete && rest.starts_with('\n') {
            pieces.extend(current.take().map(|(start, line)| (line, Ok(&text[start..at]))));
        }
        (at, line) = (at + length, line + rest[..length].matches('\n').count());
    }
    let last = |start| {
        if brackets.is_empty() { Ok(&text[start..]) } else { Err("a bracket is never closed") }
    };
    pieces.extend(current.map(|(start, line)| (line, last(start))));
    pieces
}

/// The length of the comment or literal that `text` starts with, or else of its first character.
fn token_length(text: &str) -> Result<usize, &'static str> {
    const UNCLOSED_STRING: &str = "this string is never closed";
    let first = text.chars().next().map_or(0, char::len_utf8);
    let after_hashes = text[first..].trim_start_matches('#');
    match text.as_bytes() {
        [b'/', b'/', ..] => Ok(text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => comment_length(text).ok_or("this comment is never closed"),
        [b'r', ..] if after_hashes.starts_with('"') => {
            let opened = text.len() - after_hashes.len() + 1;
            let closer = format!("\"{}", &text[1..opened - 1]);
            Ok(opened + text[opened..].find(&closer).ok_or(UNCLOSED_STRING)? + closer.len())
        }
        [b'"', ..] | [b'\'', b'\\', ..] => quoted_length(text).ok_or(UNCLOSED_STRING),
        [b'\'', _, b'\'', ..] => Ok(3),
        [b'#', ..] => Ok(text.len() - after_hashes.len()),
        _ => Ok(first),
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use super::cut;

    #[test]
    fn a_piece_ends_at_a_comma_that_ends_a_line() {
        let text = "// a,\na \",\n\", b(c,\n'\"'), // d\n\n/* /* , */ */ r#\"\",\n\"#";
        assert_eq!(cut(text), [(2, Ok("a \",\n\", b(c,\n'\"'), // d")), (6, Ok("r#\"\",\n\"#"))]);
    }

    #[test]
    fn a_fault_has_its_line() {
        for text in ["a,\n\"b", "a,\n(b", "a,\n(]", "a,\n/* /* */", "a,\nr#\"\""] {
            assert!(matches!(cut(text)[..], [(1, Ok("a,")), (2, Err(_))]), "{text}");
        }
    }
}
