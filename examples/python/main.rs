//! A complete lexer for Python, indentation included. It is in `token.rs`.
//!
//! ```sh
//! cargo run --example python          # a sample
//! cargo run --example python FILE
//! ```

#[cfg(test)]
mod against_cpython;
#[path = "../tokens/listing.rs"]
mod listing;
mod token;

fn main() -> std::process::ExitCode {
    listing::main(include_str!("sample.py"), |source, out, log| {
        listing::list::<token::Token>(source, out, log)
    })
}
