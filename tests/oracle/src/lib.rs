//! The reference that lexgen's engines are tested against, and random grammars to test them on.
//!
//! [`Oracle`] is a brute-force scanner, written from the matching rules on `regex-automata`. It
//! takes `lexgen-core`'s `Grammar` as plain data and shares no matching code with it.
//!
//! ```
//! use lexgen_oracle::{Dice, Inputs, Oracle, random_grammar, tokens_of};
//!
//! let mut dice = Dice::seeded(7);
//! let grammar = random_grammar(&mut dice);
//! let input = Inputs::new(&grammar).random(&mut dice);
//! let mut lexer = lexgen_core::LazyLexer::new(&grammar).unwrap();
//! assert_eq!(tokens_of(lexer.tokens(&input)), Oracle::new(&grammar).tokens(&input));
//! ```

#![forbid(unsafe_code)]

#[cfg(feature = "brute")]
mod brute;
mod cases;
mod dice;
mod folds;
mod generate;
mod print;
mod syntax;

use std::ops::Range;

#[cfg(feature = "brute")]
pub use brute::{GroupOracle, Oracle};
pub use cases::{Case, cases};
pub use dice::{Dice, seeds, seeds_in};
pub use generate::{
    Inputs, LONGEST_RUN, add_groups, random_basic_grammar, random_grammar, random_pattern,
};
use lexgen_core::{Fault, RuleId};
pub use print::{derive_enum, quoted};

/// The rule that won or what went wrong, and the span.
pub type Token = (Result<RuleId, Fault>, Range<usize>);

/// The tokens of one of `lexgen-core`'s scanners, in the form that [`Oracle`] gives.
pub fn tokens_of(tokens: impl Iterator<Item = lexgen_core::Token>) -> Vec<Token> {
    tokens.map(|token| (token.rule, token.span)).collect()
}

/// Panics, showing the grammar and the first difference, unless `engine` gave the `expected` tokens.
#[track_caller]
pub fn assert_tokens(
    engine: &str,
    grammar: &lexgen_core::Grammar,
    input: &[u8],
    actual: &[Token],
    expected: &[Token],
) {
    if actual != expected {
        let same = actual.iter().zip(expected).take_while(|(a, b)| a == b).count();
        panic!(
            "{engine} differs at token {same}: it gives {:?} in place of {:?}\ninput: {}\n{}",
            actual.get(same),
            expected.get(same),
            quoted(input),
            derive_enum(grammar, "Token", ""),
        );
    }
}
