//! Finding the next match. Nothing here knows the user's types.
//!
//! A lexer has a *fast path*, which is direct code or a loop over tables, and scans nearly every
//! token. To stay small and keep its state in registers, it leaves the rare hard cases to the
//! *careful path*: an attempt that fails far past its last match, a rule that no DFA can match, and
//! a token that reaches the end of a stream's buffer. The careful path always runs on the tables. It
//! is compiled once, here, and not in each user's crate.
//!
//! Only `lexgen-rs` uses this crate, and anything in it may change in any release. It is a crate of its
//! own so that it builds while the macro does: `lexgen-rs` has to wait for that.

#![no_std]
#![deny(unsafe_code)]

#[cfg(test)]
extern crate std;

mod ahead;
mod array;
mod automaton;
mod careful;
mod classes;
mod first_bytes;
mod folding;
mod groups;
mod history;
mod keywords;
mod loops;
mod masks;
mod memo;
mod no_rules;
mod opener;
mod pass;
mod predicates;
mod reach;
mod short_path;
mod table_scan;
mod tables;
mod trail;
pub mod vector;
mod wide_run;

pub use automaton::Automaton;
pub use careful::Attempt;
pub use classes::Classes;
pub use first_bytes::FirstBytes;
pub use groups::{GroupMatch, RuleGroups, Running};
pub use history::{History, LastToken, Role, Roles, WithLines};
pub use keywords::Keywords;
pub use loops::Loops;
pub use masks::Ahead;
pub use masks::{Masking, Masks, WithMasks};
pub use memo::Parked;
pub use memo::{Memo, Memory};
pub use no_rules::NoRules;
pub use pass::{Found, InMemory, Pass};
pub use reach::find_with_reach;
pub use reach::{LOOK_BEHIND, Measuring};
pub use short_path::find_without_care;
pub use table_scan::find_by_tables;
pub use tables::{Closer, ModeTable, Opener, Tables};
pub use wide_run::WideRun;

/// A match of a rule, with its look-ahead.
#[derive(Clone, Copy)]
struct Match {
    rule: u16,
    /// Counted from the token's start.
    length: usize,
}
