//! Where logos and lexgen read the same pattern differently.
//!
//! Each rewrite works on the pattern's source and changes as little of it as it can, because the
//! result goes back into the user's file.

mod flags;
mod greedy;
pub(super) mod negated;
mod nonempty;
pub(super) mod score;
mod subpatterns;
mod text;
mod unrolled;

pub(super) use greedy::without_laziness;
pub(super) use nonempty::without_empty_match;
pub(super) use subpatterns::pasted;
pub(super) use text::{literal, token_as_pattern};
pub(super) use unrolled::Unrolled;
