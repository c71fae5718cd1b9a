//! The names by which the programs know either library. `logos/programs` has the same for logos.

#![allow(unused_imports, reason = "which are used depends on the features and the profile")]

pub use lexgen::{Lexer, Scanner, Skip, Span, Spanned};

pub const ENGINE: &str = "lexgen";

macro_rules! lexer {
    ($(#[lexer $options:tt])* pub enum $($rest:tt)*) => {
        #[derive(lexgen::Lexer, Clone, Debug, PartialEq)]
        $(#[lexer $options])*
        pub enum $($rest)*
    };
}
pub(crate) use lexer;
