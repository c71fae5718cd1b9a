//! Reads Rust source as tokens. Each span's `byte_range` is an offset into the source's text.
//!
//! A file is never parsed as a whole, so the command also works on one that is being edited.

pub(crate) mod cfg;
mod depth;
pub(crate) mod enums;
pub(crate) mod imports;
mod lex_error;
pub(crate) mod token;

pub use depth::check_depth;

use lexgen_attrs::Report;
use lexgen_core::Diagnostic;
use proc_macro2::TokenStream;

use crate::message::{Level, Message};
use crate::outcome::Failure;
use crate::source::Source;

/// The largest Rust file, in MiB. Its tokens take many times that.
const MAX_MIB: usize = 32;

/// The tokens of `source`. Pass them through [`check_depth`] before `syn` parses them.
pub fn tokens(source: &Source) -> Result<TokenStream, Failure> {
    if let Some(hint) = source.encoding_hint() {
        return Err(Failure::fault(hint));
    }
    if source.text.len() > MAX_MIB << 20 {
        let name = &source.name;
        return Err(Failure::call(format!("{name} is past the limit of {MAX_MIB} MiB of Rust")));
    }
    let text = match source.text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => &format!("//{rest}"),
        _ => &source.text,
    };
    let (problem, place) = match text.parse::<TokenStream>() {
        Ok(tokens) => match lex_error::foreign_space(text) {
            Some(fault) => fault,
            None => return Ok(tokens),
        },
        Err(error) => lex_error::explain(text, error.span().byte_range().start),
    };
    let problem = source.line_end_hint().into_iter().fold(problem, Diagnostic::note);
    Err(Failure::faults(vec![source.message(Level::ERROR, problem, place)]))
}

/// `errors` with their excerpts, in the order of the source.
pub fn messages(
    source: &Source,
    errors: impl IntoIterator<Item = impl Into<Report>>,
) -> Vec<Message> {
    let mut errors: Vec<Report> = errors.into_iter().map(Into::into).collect();
    errors.sort_by_key(|error| error.span.byte_range().start);
    let message = |it: Report| source.message(Level::ERROR, it.diagnostic, it.span.byte_range());
    errors.into_iter().map(message).collect()
}

/// The failure that shows these [`messages`].
pub fn failure(source: &Source, errors: impl IntoIterator<Item = impl Into<Report>>) -> Failure {
    Failure::faults(messages(source, errors))
}
