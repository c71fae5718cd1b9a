//! Rust source as tokens, the few constructs that are read from them, and edits to the source.

mod attributes;
mod edits;
mod imports;
mod paths;
mod tree;

pub(super) use attributes::{Attribute, attributes};
pub use edits::Migration;
pub(super) use edits::{Changes, Edits};
pub(super) use imports::{Declaration, Import};
pub(super) use paths::{closing_angle, opening_angle, path_start};
pub(super) use tree::{Element, Kind, Token, elements, place_of, tree, walk};
