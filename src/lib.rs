//! Derive a fast, linear-time scanner from regex attributes on an enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[token("=")]
//!     Equals,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+")]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<Token>, _> = Token::lexer("let größe = 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Equals, Token::Int(42)]);
//! # Ok::<(), lexgen::Error>(())
//! ```
//!
//! Start with the [guide](manual::guide), which is the first page of the [manual].
//! [The derive](derive@Lexer) lists the attributes, and [`Scanner`] is the iterator that you get.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each folder uses only those above it in this list. `lexer` is the exception: its trait is the way
// in, so it names the scanner and the streams, and they are generic over it.
mod scanner;

mod position;

pub mod stream;

#[cfg(feature = "alloc")]
pub mod list;

mod generated;

mod lexer;

#[cfg(any(doc, doctest))]
#[doc = lexgen_derive::__manual_page!("README.md")]
pub mod manual;

pub use lexer::Lexer;
pub use lexgen_derive::Lexer;
#[cfg(feature = "alloc")]
pub use list::TokenList;
pub use position::{ColumnUnit, Located, LocatedError, Locator, Position, Triples};
pub use scanner::{
    Checkpoint, Error, Filter, FilterResult, Peeking, PlainLexer, PlainScanner, PlainSpanned,
    Scanner, Skip, Source, Span, Spanned, skip,
};

/// What only generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::generated::*;
}
