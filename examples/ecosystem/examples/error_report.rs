//! Each lexical error of a text under its source line, by annotate-snippets. Its argument is the text.

use std::io::{IsTerminal, stderr};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen::{Error, Lexer, LocatedError};

const SAMPLE: &str = "price = 12€\ncount = 300\nlabel = \"never closed";
const MOST_ERRORS: usize = 20;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("=")]
    Equals,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Byte(u8),
    #[regex(r#""[^"]*""#)]
    Text,
}

fn describe<'a>(error: LocatedError, path: &'a str, source: &'a str) -> Group<'a> {
    let label = match error.error {
        Error::UnexpectedEnd => "this is never closed",
        Error::InvalidValue => "numbers go up to 255",
        _ => "no token starts like this",
    };
    let title = Level::ERROR.primary_title(error.message().to_string());
    let mark = AnnotationKind::Primary.span(error.span).label(label);
    title.element(Snippet::source(source).path(path).annotation(mark))
}

fn reports(path: &str, source: &str, renderer: &Renderer) -> Vec<String> {
    let errors = Token::lexer(source).located().filter_map(Result::err).take(MOST_ERRORS);
    errors.map(|error| renderer.render(&[describe(error, path, source)])).collect()
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.into());
    let renderer = if stderr().is_terminal() { Renderer::styled() } else { Renderer::plain() };
    let reports = reports("order.txt", &source, &renderer);
    reports.iter().for_each(|report| eprintln!("{report}\n"));
    if reports.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[test]
fn the_sample_gives_the_report_that_the_manual_shows() {
    let report = reports("order.txt", SAMPLE, &Renderer::plain()).join("\n\n");
    let page = include_str!("../../../docs/ecosystem/error-report.md").replace("\r\n", "\n");
    assert!(page.contains(&format!("```text\n{report}\n```")), "{report}");
}

#[test]
fn a_control_character_is_named_and_never_printed() {
    let report = reports("a", "x = \u{1B}", &Renderer::plain()).concat();
    assert!(report.starts_with("error: unexpected character U+001B\n --> a:1:5"), "{report}");
    assert!(!report.contains('\u{1B}'));
}

#[test]
fn a_clean_text_has_no_report() {
    assert!(reports("a", "x = 255 y = \"€\"", &Renderer::plain()).is_empty());
}
