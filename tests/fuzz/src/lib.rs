//! What the fuzz targets share.

#[cfg(feature = "lexers")]
pub mod samples;

use lexgen_cli::rust;
use lexgen_cli::source::Source;
use lexgen_core::Grammar;
use lexgen_core::compile::{Compiled, compile};
use lexgen_core::limits::Limits;
use lexgen_core::plan::{QUICK_STATES, plans};
use lexgen_core::tables::{FirstBytes, Image, Loops, Masks};
use lexgen_format::code::SKIP;
use proc_macro2::TokenStream;

/// Low limits, so that the fuzzer's time goes to many small grammars.
pub const LIMITS: Limits = Limits { nfa_states: 5_000, dfa_states: 1_000, subset_steps: 200_000 };

/// Runs every stage that the derive runs, for both back ends.
pub fn build(grammar: &Grammar) -> Result<Compiled, lexgen_core::Errors> {
    let compiled = compile(grammar, LIMITS)?;
    let silent: Vec<bool> = grammar.rules.iter().map(|rule| rule.skip).collect();
    plans(&compiled, &silent, QUICK_STATES);
    let code = |(index, &is_silent)| if is_silent { SKIP as u16 } else { index as u16 };
    let codes = Vec::from_iter(silent.iter().enumerate().map(code));
    Image::new(&compiled, &codes);
    Masks::new(&compiled, &codes, false);
    FirstBytes::new(&compiled, &codes);
    Loops::new(&compiled);
    Ok(compiled)
}

/// `text` as a file and its tokens, if `syn` can be given them. Earlier spans become invalid.
pub fn rust_source(text: &str) -> Option<(Source, TokenStream)> {
    // Every text would otherwise stay in memory for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    let source = Source::decode("input.rs".to_owned(), text.into()).ok()?;
    let tokens = rust::tokens(&source).ok()?;
    rust::check_depth(&tokens).ok()?;
    let first = tokens.clone().into_iter().next()?;
    assert!(!first.span().byte_range().is_empty(), "build with `--no-cfg-fuzzing`");
    Some((source, tokens))
}
