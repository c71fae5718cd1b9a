//! Puts a variant of each grammar together with its measured loops.

use crate::variant::{
    add_variants, arms, ascii_names, copyable, keep_trivia, with_fields, with_layout,
};
use lexgen_bench_grammars::{Dialect, Grammar, LANGUAGES};

/// A way to use a lexer. Each has a file in `templates/`.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    /// `next` behind a call that is never inlined.
    Call,
    /// A peek and then a take for each token, both behind such calls.
    Peek,
    /// Filling a list of tokens and a list of spans.
    List,
    /// Python's NEWLINE, INDENT and DEDENT: from `layout`, or for logos from a wrapper.
    Layout,
}

/// The grammars that are also measured with white space and comments as tokens.
const LOSSLESS: [&str; 3] = ["json", "rust", "sql"];

/// For a build script: modules with a function for each of `usages`, and the expressions of their
/// `Scanner`s.
///
/// The usages in one call share a derive, so they must all take the same enums, as `Call` and
/// `Peek` do. An unoptimised build only has to test the templates, and gets the smallest grammar.
pub fn modules(dialect: Dialect, usages: &[Usage], optimised: bool) -> (String, String) {
    let (engine, first) = (dialect.name(), usages[0]);
    let (mut items, mut scanners) = (String::new(), String::new());
    for (name, source) in first.grammars() {
        if !optimised && first != Usage::Layout && !name.starts_with("json") {
            continue;
        }
        let module = format!("{engine}_{}_{}", first.name(), name.replace('-', "_"));
        let typed = if first == Usage::List { source.clone() } else { with_fields(&source) };
        let is_built_in = first == Usage::Layout && dialect != Dialect::Logos;
        let typed = if is_built_in { with_layout(&typed) } else { typed };
        items += &format!("mod {module} {{\n{}{}", dialect.derive(&typed), library(dialect));
        for usage in usages {
            let (inner, body) = (usage.name(), usage.measured_loop(dialect, &source));
            items += &format!("pub(crate) mod {inner} {{\nuse super::*;\n{body}}}\n");
            scanners += &format!(
                "Scanner::new({engine:?}, \"{inner}/{name}\", |input, log| {module}::{inner}::scan(input.text(), log)),\n"
            );
        }
        items += "}\n";
    }
    (items, scanners)
}

impl Usage {
    fn name(self) -> &'static str {
        match self {
            Self::Call => "call",
            Self::Peek => "peek",
            Self::List => "list",
            Self::Layout => "layout",
        }
    }

    /// The name and the enum, still with no fields, of each grammar that is used in this way.
    fn grammars(self) -> Vec<(String, String)> {
        let mut grammars = Vec::new();
        for &Grammar { name, source } in LANGUAGES {
            let source = copyable(&ascii_names(source));
            match self {
                Self::Call | Self::Peek => {
                    if LOSSLESS.contains(&name) {
                        grammars.push((format!("{name}-lossless"), keep_trivia(&source)));
                    }
                    grammars.push((name.to_owned(), source));
                }
                // Prose needs Unicode's classes, which logos is too slow to build once more.
                Self::List if name != "text" => grammars.push((name.to_owned(), source)),
                Self::Layout if name == "python" => {
                    let source = add_variants(&source, "    Indent,\n    Dedent,\n");
                    grammars.push((name.to_owned(), source));
                }
                Self::List | Self::Layout => {}
            }
        }
        grammars.sort();
        grammars
    }

    fn measured_loop(self, dialect: Dialect, source: &str) -> String {
        let (template, span): (&[_], _) = match self {
            Self::Call => (&[include_str!("../templates/call.rs")], "span"),
            Self::Peek => {
                let tokens = match dialect {
                    Dialect::Logos => include_str!("../templates/peekable.rs"),
                    _ => include_str!("../templates/peeking.rs"),
                };
                (&[tokens, include_str!("../templates/peek.rs")], "parser.bump()")
            }
            Self::List if dialect != Dialect::Logos => {
                (&[include_str!("../templates/token_list.rs")], "")
            }
            Self::List => (&[include_str!("../templates/list.rs")], ""),
            Self::Layout if dialect != Dialect::Logos => {
                (&[include_str!("../templates/call.rs")], "span")
            }
            Self::Layout => (&[include_str!("../templates/layout.rs")], "span"),
        };
        template.concat().replace("/* arms */", &arms(source, span))
    }
}

/// The names by which the templates know either library.
fn library(dialect: Dialect) -> String {
    let (scanner, error) = match dialect {
        Dialect::Logos => ("logos::Lexer", "()"),
        _ => ("lexgen::Scanner", "lexgen::Error"),
    };
    format!(
        "#[allow(unused_imports)]\n\
         use {{{scanner} as Scanner, lexgen_bench_uses::{{Caller, Recorder}}}};\n\
         use lexgen_bench_grammars::{{Lexeme, Tally}};\n\
         #[allow(dead_code)]\n\
         type Span = std::ops::Range<usize>;\n\
         type Error = {error};\n"
    )
}
