//! Analyses for the `lexgen` command: ties between rules, warnings, the followpos construction, and
//! the way back from a DFA to a regex.
//!
//! The derive needs none of them, so they are behind the `analysis` feature and cost users no build
//! time.

mod arden;
mod budget;
mod class;
mod determinise;
mod followpos;
mod positions;
mod print;
mod recover;
mod simplify;
mod texts;
mod ties;
mod warnings;

pub use arden::Equations;
pub use budget::{Budget, Declined};
pub use followpos::{PositionSets, followpos};
pub use positions::{Leaf, Node, Operator, Positions};
pub use print::Printer;
pub use recover::to_regex;
pub use ties::{Tie, Ties};
pub use warnings::{CodeUses, Warning, Warnings, warnings};
