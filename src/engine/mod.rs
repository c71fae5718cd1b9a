//! Finding the next match. Nothing here knows the user's types.
//!
//! A lexer has a *fast path*, which is direct code or a loop over tables, and scans nearly every
//! token. To stay small and keep its state in registers, it leaves the rare hard cases to the
//! *careful path*: an attempt that fails far past its last match, a rule that no DFA can match, and
//! a token that reaches the end of a stream's buffer. The careful path always runs on the tables. It
//! is compiled once, here, and not in each user's crate.

mod automaton;
mod careful;
mod classes;
mod folding;
mod groups;
mod history;
mod keywords;
mod masks;
mod memo;
mod opener;
mod predicates;
mod reach;
mod table_scan;
mod tables;
mod trail;
mod wide_run;

pub use automaton::{Automaton, Found, InMemory, NoRules, Pass};
pub(crate) use careful::Attempt;
pub use classes::Classes;
pub use groups::{GroupMatch, RuleGroups, Running};
pub use history::{History, LastToken, Role, Roles, WithLines};
pub use keywords::Keywords;
pub use masks::{Masking, Masks, WithMasks};
pub(crate) use memo::Parked;
pub use memo::{Memo, Memory};
pub use opener::{Closer, Opener};
pub(crate) use reach::find_with_reach;
#[cfg(feature = "alloc")]
pub(crate) use reach::{LOOK_BEHIND, Measuring};
pub use table_scan::Loops;
pub use tables::{ModeTable, Tables};
pub use wide_run::WideRun;

/// A match of a rule, with its look-ahead.
#[derive(Clone, Copy)]
struct Match {
    rule: u16,
    /// Counted from the token's start.
    length: usize,
}
