//! Recursive-descent parsers. Each file is compiled once against lexgen and once against logos,
//! through `crate::library`, and the compiler inlines what it likes.
//!
//! They fold each node into a checksum and build no tree, so that the allocator is not what is
//! measured. A syntax error is logged as an error token, which fails the check before timing.

mod c;
mod json;

use crate::library::ENGINE;
use lexgen_bench_grammars::Scanner;

/// The measured run of each parser.
pub const SCANNERS: &[Scanner] = &[
    Scanner::new(ENGINE, "parser/json", |input, log| json::parse(input.text(), log)),
    Scanner::new(ENGINE, "parser/c", |input, log| c::parse(input.text(), log)),
];
