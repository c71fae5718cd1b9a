//! The examples in doc comments and in included Markdown, which `cargo test` compiles too.
//!
//! An example's code is a copy of its lines in which each `///` and each `#` that hides a line is
//! replaced by spaces. So it can be migrated like a file, and the edits fit the original.

use std::ops::Range;

use super::tokens::{Kind, Token, walk};

/// The words with which a fenced block is still Rust to rustdoc.
const RUST_WORDS: [&str; 7] = [
    "compile_fail",
    "ignore",
    "no_run",
    "rust",
    "should_panic",
    "standalone_crate",
    "test_harness",
];

pub(super) struct Example {
    /// Its lines in the file.
    pub(super) place: Range<usize>,
    /// As long as `place`.
    pub(super) code: String,
}

/// The examples in the doc comments among `tokens`, which are those of `source`.
pub(super) fn in_comments<'t>(tokens: &'t [Token<'t>], source: &str) -> Vec<Example> {
    let mut examples = Vec::new();
    walk(tokens, &mut |tokens| {
        let is_comment = |token: &Token| matches!(token.kind, Kind::DocComment(_));
        for run in tokens.split(|token| !is_comment(token)) {
            let (Some(first), Some(last)) = (run.first(), run.last()) else { continue };
            let start = source[..first.place.start].trim_end_matches([' ', '\t']).len();
            examples.extend(fenced(source, start..last.place.end, &["///", "//!", "* "]));
        }
    });
    examples
}

pub(super) fn in_markdown(source: &str) -> Vec<Example> {
    fenced(source, 0..source.len(), &[])
}

/// The Markdown files that `tokens` turn into documentation, relative to their own file.
pub(super) fn included_markdown<'t>(tokens: &'t [Token<'t>]) -> Vec<String> {
    let mut paths = Vec::new();
    walk(tokens, &mut |tokens| {
        for (index, token) in tokens.iter().enumerate() {
            let words = Vec::from_iter(tokens[..index].iter().rev().take(4).map(Token::word));
            // The second is the macro of the crate doc-comment.
            if let ["", "include_str", "", "doc"] | ["", "doctest", ..] = words[..]
                && let Some(lexgen_core::Text::Str(path)) =
                    token.children().first().and_then(Token::text)
            {
                paths.push(path);
            }
        }
    });
    paths
}

/// The Rust blocks in `region`, each of whose lines may open with one of `markers`.
fn fenced(source: &str, region: Range<usize>, markers: &[&str]) -> Vec<Example> {
    let (mut examples, mut offset) = (Vec::new(), region.start);
    // The fence of the block that is open, and the block if it is Rust.
    let mut open: Option<(&str, Option<Example>)> = None;
    for line in source[region].split_inclusive('\n') {
        offset += line.len();
        let text = line.trim_start_matches([' ', '\t']);
        let text = markers.iter().find_map(|marker| text.strip_prefix(marker)).unwrap_or(text);
        let text = text.trim_start_matches([' ', '\t']);
        let (fence, label) = text.split_at(text.len() - text.trim_start_matches(['`', '~']).len());
        match &mut open {
            None if fence.len() >= 3 => {
                let example = Example { place: offset..offset, code: String::new() };
                open = Some((fence, is_rust(label).then_some(example)));
            }
            Some((opener, example)) if fence.starts_with(*opener) => {
                examples.extend(example.take());
                open = None;
            }
            Some((_, Some(example))) => {
                let is_hidden = text.starts_with("# ") || text.trim_end() == "#";
                let code = &text[usize::from(is_hidden)..];
                example.code += &" ".repeat(line.len() - code.len());
                example.code += code;
                example.place.end = offset;
            }
            _ => {}
        }
    }
    examples
}

fn is_rust(label: &str) -> bool {
    let words =
        Vec::from_iter(label.split([',', ' ', '\t', '\r', '\n']).filter(|it| !it.is_empty()));
    words.contains(&"rust")
        || words.iter().all(|it| RUST_WORDS.contains(it) || it.starts_with("edition"))
}
