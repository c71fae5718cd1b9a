//! Scanning input that arrives in pieces.
//!
//! A [`Reader`] takes its input from `std::io::Read`. A [`Feed`] is handed its input, and needs
//! neither `std` nor an allocator. However the input is cut, both give the tokens of the whole text
//! and run each callback once.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " +")]
//! enum Token<'s> {
//!     #[regex("[a-z]+")]
//!     Word(&'s str),
//! }
//!
//! let mut reader = Token::reader(&b"one two"[..]);
//! assert_eq!(reader.next_token()?, Some(Ok(Token::Word("one"))));
//! assert_eq!(reader.next_spanned()?, Some((Ok(Token::Word("two")), 4..7)));
//! assert_eq!(reader.next_token()?, None);
//! # Ok::<(), std::io::Error>(())
//! ```
#![cfg_attr(not(feature = "std"), allow(rustdoc::broken_intra_doc_links))]

// A stream is built on the scanner. It runs the lexer's fast path over the buffered input (`next`), and
// the careful path on a token that more input could change (`wait`). Only for an action does it lend
// a scanner a window on the buffer (`deliver`).

mod accessors;
#[cfg(feature = "std")]
mod boxed;
mod buffer;
mod buffered;
mod deliver;
mod error;
mod feed;
mod history;
pub(crate) mod lend;
mod next;
#[cfg(feature = "std")]
mod reader;
mod state;
mod step;
mod utf8;
mod wait;

pub use buffer::Buffer;
pub use error::{Cause, StreamError};
pub use feed::Feed;
pub use lend::{Item, Streamable};
#[cfg(feature = "std")]
pub use reader::Reader;
pub use step::Step;

/// A range of byte offsets into a stream.
pub type Span = core::ops::Range<u64>;

/// The length in bytes past which a token is an error, unless another is set: 64 MiB.
pub const DEFAULT_TOKEN_LIMIT: usize = 64usize.saturating_mul(1024).saturating_mul(1024);
