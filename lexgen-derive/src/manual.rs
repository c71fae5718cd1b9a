//! Rewrites a page of lexgen's manual for rustdoc.
//!
//! The pages link to each other by file name, which works in the repository but not in rustdoc,
//! where each page is a module. A macro does the rewriting because it runs only when documentation
//! is built, while a build script would be compiled and run by every user.

use std::fs;
use std::path::Path;

/// The folder of the pages, from the package's root.
const PAGES: &str = "docs";
/// Rustdoc renames headings such as "Fields", whose ids it reserves, so each heading gets a second
/// id with this prefix, and links use that.
const ANCHOR_PREFIX: &str = "section-";

/// Reads `docs/{page}` of the package at `root`, and returns it as the text of a doc comment.
pub fn render(root: &Path, page: &str) -> Result<String, String> {
    let read = |path: &str| fs::read_to_string(root.join(path)).map_err(|e| format!("{path}: {e}"));
    let page = format!("{PAGES}/{page}");
    rewrite(&read(&page)?, &page, &read)
}

type Reader<'a> = &'a dyn Fn(&str) -> Result<String, String>;

fn rewrite(text: &str, page: &str, read: Reader) -> Result<String, String> {
    let mut output = String::new();
    // Where each unclosed `[` is in the output.
    let mut brackets = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '`' => length = code_length(rest),
            '\\' => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            '#' if output.ends_with('\n') => {
                if let Some((hashes, title)) = rest.lines().next().and_then(|it| it.split_once(' '))
                {
                    output += &format!("{hashes} <a id=\"{ANCHOR_PREFIX}{}\"></a>", anchor(title));
                    rest = &rest[hashes.len() + 1..];
                    continue;
                }
            }
            '[' => brackets.push(output.len()),
            ']' => {
                let link = rest.strip_prefix("](").and_then(|link| link.split_once(')'));
                if let (Some(start), Some((target, after))) = (brackets.pop(), link) {
                    let label = output.split_off(start);
                    output += &rewrite_link(&label[1..], target, page, read)?;
                    rest = after;
                    continue;
                }
            }
            _ => {}
        }
        output += &rest[..length];
        rest = &rest[length..];
    }
    Ok(output)
}

/// The length of the code span or fenced block that `text` starts with. Both end at the next run of
/// as many backticks.
fn code_length(text: &str) -> usize {
    let run_at = |at: usize| text[at..].len() - text[at..].trim_start_matches('`').len();
    let opener = run_at(0);
    let mut end = opener;
    while let Some(distance) = text[end..].find('`') {
        let run = run_at(end + distance);
        end += distance + run;
        if run == opener {
            return end;
        }
    }
    opener
}

/// The fragment by which Markdown hosts link to a heading.
fn anchor(title: &str) -> String {
    let mut anchor = title.trim().to_lowercase().replace(' ', "-");
    anchor.retain(|c| c.is_alphanumeric() || c == '-' || c == '_');
    anchor
}

fn rewrite_link(label: &str, target: &str, page: &str, read: Reader) -> Result<String, String> {
    if target.contains("://") {
        return Ok(format!("[{label}]({target})"));
    }
    let (file, fragment) = match target.split_once('#') {
        Some((file, heading)) => (file, format!("#{ANCHOR_PREFIX}{heading}")),
        None => (target, String::new()),
    };
    if file.is_empty() {
        return Ok(format!("[{label}]({fragment})"));
    }
    let path = resolve(page, file);
    Ok(if let Some(module) = module_of(&path) {
        format!("[{label}]({module}{fragment})")
    } else if path.ends_with(".svg") {
        // Rustdoc copies no files, so the picture goes into the page.
        format!("[{label}](data:image/svg+xml,{})", percent_encode(&read(&path)?))
    } else {
        // The package has no examples, tests or benchmarks to link to.
        format!("{label} (`{path}` in the repository)")
    })
}

/// The path, from the package's root, of the `file` that `page` links to.
fn resolve(page: &str, file: &str) -> String {
    let mut parts: Vec<&str> = page.split('/').collect();
    parts.pop();
    for part in file.split('/') {
        match part {
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// The module that shows the file at `path`, if that is a page.
fn module_of(path: &str) -> Option<String> {
    let name = path.strip_prefix(PAGES)?.strip_suffix(".md")?.trim_end_matches("/README");
    Some(format!("crate::manual{}", name.replace('/', "::").replace('-', "_")))
}

fn percent_encode(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-.,/:=".contains(&byte) {
            encoded.push(char::from(byte));
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}

#[cfg(test)]
mod tests {
    #[track_caller]
    fn check(text: &str, expected: &str) {
        let read = |path: &str| Ok(format!("<{path}>"));
        assert_eq!(super::rewrite(text, "docs/ecosystem/rowan.md", &read).unwrap(), expected);
    }

    #[test]
    fn links_lead_to_modules() {
        check("[a](error-report.md)", "[a](crate::manual::ecosystem::error_report)");
        check("[`[a]`\nb](../guide.md#c)", "[`[a]`\nb](crate::manual::guide#section-c)");
        check("[a](../README.md), [b](#c)", "[a](crate::manual), [b](#section-c)");
    }

    #[test]
    fn other_files_are_embedded_or_named() {
        check("![a](../b.svg)", "![a](data:image/svg+xml,%3Cdocs/b.svg%3E)");
        check("[é](../../tests/README.md)", "é (`tests/README.md` in the repository)");
    }

    #[test]
    fn headings_get_an_id() {
        check("# A\n## `b_c`, D\n", "# A\n## <a id=\"section-b_c-d\"></a>`b_c`, D\n");
    }

    #[test]
    fn code_and_web_links_stay() {
        for text in [
            "`[a](b)` ``[`](b)`` \\[a](b) ` [a]",
            "```rust\n# use a;\n\"`[a](b)\"\n```\n",
            "[a](https://example.org/b.md#c)",
        ] {
            check(text, text);
        }
    }
}
