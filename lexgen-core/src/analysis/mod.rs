//! The constructions that explain a grammar, and that the derive does not need.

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
