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
//! [The derive](derive@Lexer) lists the attributes, and [`Scanner`] is what it gives you.

#![no_std]
#![deny(unsafe_code)]

#[cfg(any(feature = "std", test))]
extern crate std;

mod automaton;
mod callback;
mod callback_type;
mod checkpoint;
mod engine;
mod error;
mod field;
mod lexer;
mod located;
#[cfg(doctest)]
mod manual;
mod mode;
mod outcome;
mod peek;
mod position;
mod scanner;
mod source;
mod spanned;
mod step;
pub mod stream;
mod unchecked;
mod vector;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use error::Error;
pub use lexer::Lexer;
pub use lexgen_derive::Lexer;
pub use located::{Located, LocatedError, Triples};
pub use peek::Peeking;
pub use position::{ColumnUnit, Locator, Position};
pub use scanner::{Scanner, Span};
pub use source::Source;
pub use spanned::Spanned;

/// What only generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::Into;
    pub use core::mem::size_of;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::automaton::{Automaton, CAREFUL, Found, NO_MATCH, Pass, Refused};
    pub use crate::callback_type::{AnyOtherType, Function, ReturnType};
    pub use crate::engine::{
        Classes, Keywords, LONG_WAY_BACK, ModeTable, Nested, Predicate, Tables, Trail, WideRun,
        width,
    };
    pub use crate::error::Error;
    pub use crate::field::{ByDefault, ByFrom, Conversion, ElseRefuse, field};
    pub use crate::lexer::Lexer;
    pub use crate::mode::Mode;
    pub use crate::outcome::{Returned, ReturnedOther, ReturnedWrapped, call};
    pub use crate::scanner::Scanner;
    pub use crate::stream::lend::Lend;
    pub use crate::unchecked::pick;
    pub use crate::vector::{Lanes, Vector, run, run_in_range, run_to_pair, short_run};
}
