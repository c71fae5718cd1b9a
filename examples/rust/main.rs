//! A complete lexer for Rust. It is in `token.rs`.
//!
//! ```sh
//! cargo run --example rust          # its own source
//! cargo run --example rust FILE
//! ```

#[cfg(test)]
mod against_rustc;
#[path = "../tokens/listing.rs"]
mod listing;
#[cfg(test)]
mod tests;
mod token;

fn main() -> std::process::ExitCode {
    listing::main(include_str!("main.rs"), |source, out, log| {
        listing::list::<token::Token>(source, out, log)
    })
}
