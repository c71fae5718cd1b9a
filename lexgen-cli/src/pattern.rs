//! A lone pattern from the command line.

use lexgen_core::analysis::Printer;
use lexgen_core::compile::Stages;
use lexgen_core::limits::Limits;
use lexgen_core::syntax::Patterns;

use crate::outcome::Failure;

/// A pattern and its automata.
pub struct Pattern {
    pub patterns: Patterns,
    pub stages: Stages,
    pub printer: Printer,
}

impl Pattern {
    pub fn new(pattern: &str, utf8: bool) -> Result<Self, Failure> {
        let failure = |message: String| {
            let message = message.replace("add `#[lexer(utf8 = false)]`", "add `--bytes`");
            Failure::fault(message.replacen("the rule ", "the pattern ", 1))
        };
        let patterns =
            Patterns::as_written(pattern, utf8).map_err(|errors| failure(errors.to_string()))?;
        let stages = Stages::new(&patterns, Limits::default())
            .map_err(|error| failure(error.to_string()))?;
        Ok(Self { patterns, stages, printer: Printer::new(utf8, [pattern]) })
    }
}

/// Parses a pattern argument. A pattern may start with `-`, as `-?[0-9]+` does, but one that looks
/// like a misspelt option is rejected unless it comes after `--`.
pub fn argument(text: &str) -> Result<String, &'static str> {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphabetic() || c == '-')
    };
    if text.strip_prefix("--").is_some_and(is_name)
        && !std::env::args_os().any(|argument| argument == "--")
    {
        return Err("there is no such option; if this is the pattern, put `--` before it");
    }
    Ok(text.to_owned())
}
