//! The benchmarks' programs under logos. This crate does not depend on lexgen, so a change there
//! does not rebuild it.

/// The names by which the programs know either library.
mod library {
    pub use logos::{Lexer as Scanner, Logos as Lexer, Skip, Span, SpannedIter as Spanned};

    pub const ENGINE: &str = "logos";

    macro_rules! lexer {
        ($(#[lexer $options:tt])* pub enum $($rest:tt)*) => {
            #[derive(logos::Logos, Clone, Debug, PartialEq)]
            $(#[logos $options])*
            pub enum $($rest)*
        };
    }
    pub(crate) use lexer;
}

include!(concat!(env!("OUT_DIR"), "/programs.rs"));
