//! The `lexgen` command, which tries and explains a grammar without compiling it.
//!
//! Install it with `cargo install --path lexgen-cli`. This library is the command's inside, and may
//! change in any release.

#![forbid(unsafe_code)]

mod commands;
mod diagram;
mod grammar_file;
mod pattern;
mod table;

#[doc(hidden)]
pub mod excerpt;
#[doc(hidden)]
pub mod message;
#[doc(hidden)]
pub mod migrate;
#[doc(hidden)]
pub mod outcome;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod terminal;
#[doc(hidden)]
pub mod workspace;

#[doc(hidden)]
pub use commands::main;
