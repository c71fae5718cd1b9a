//! Prints the tokens of a file in a small C-like language.
//!
//! ```sh
//! cargo run --example tokens          # a bundled sample
//! cargo run --example tokens FILE
//! ```

mod listing;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip "//.*", skip(nested("/*", "*/")))]
enum Token {
    #[token("else")]
    #[token("fn")]
    #[token("for")]
    #[token("if")]
    #[token("in")]
    #[token("let")]
    #[token("return")]
    #[token("while")]
    Keyword,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,

    // A field with no callback is parsed from the text.
    #[regex("[0-9]+")]
    #[regex("0x[0-9a-fA-F]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16))]
    Int(u64),

    #[regex(r"[0-9]+\.[0-9]+")]
    // The look-ahead leaves `1..10` a range.
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Float(f64),

    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[regex(r"'([^'\\\n]|\\.)*'")]
    Text,

    #[regex(r"[-+*/%=!<>&|^]=?|&&|\|\||->|\.\.?|[~?]")]
    Operator,

    #[regex(r"[(){}\[\],;:#@]")]
    Punctuation,
}

const SAMPLE: &str = include_str!("sample.txt");

fn main() -> ExitCode {
    listing::main(SAMPLE, |source, out, log| listing::list::<Token>(source, out, log))
}
