//! Lexers in the style of published ones, with their own callbacks and wrappers. Each file is
//! compiled once against lexgen and once against logos, through `crate::library`.
//!
//! Every measured loop gets its tokens from a call that is never inlined, and branches on them.

mod c;
mod changelog;
mod json;
mod rust;
// logos takes too long over this one for a build that only runs the tests.
#[cfg(not(debug_assertions))]
mod sql;
mod toml;

use crate::library::ENGINE;
use lexgen_bench_grammars::Scanner;

/// The measured loop of each lexer.
pub const SCANNERS: &[Scanner] = &[
    Scanner::new(ENGINE, "callbacks/json", |input, log| json::scan(input.text(), log)),
    Scanner::new(ENGINE, "callbacks/c", |input, log| c::scan(input.text(), log)),
    Scanner::new(ENGINE, "callbacks/rust", |input, log| rust::scan(input.text(), log)),
    #[cfg(not(debug_assertions))]
    Scanner::new(ENGINE, "callbacks/sql", |input, log| sql::scan(input.text(), log)),
    Scanner::new(ENGINE, "callbacks/toml", |input, log| toml::scan(input.text(), log)),
    Scanner::new(ENGINE, "callbacks/changelog", |input, log| changelog::scan(input.text(), log)),
];
