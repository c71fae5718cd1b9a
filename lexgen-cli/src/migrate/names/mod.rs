//! Finds the words that refer to logos, and gives them lexgen's names.
//!
//! `Lexer` is both logos's scanner and lexgen's trait, and many crates have a `Lexer` of their own,
//! so searching and replacing would not do. This is a small name resolver. It knows modules, blocks,
//! imports and globs, and knows nothing about types.

mod collect;
mod items;
mod mentions;
mod rename;
mod scopes;

pub(super) use collect::CrateLayout;
pub(super) use mentions::{Form, Names, resolve};
pub(super) use rename::rename;
