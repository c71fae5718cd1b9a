//! Converts the code around the enums, where renaming is not enough.
//!
//! The migration knows no types. So each edit here is recognised by its tokens, and what cannot be
//! recognised is reported or left to the compiler.

mod generics;
mod impls;
mod internals;
mod leftovers;
mod plain;
mod source;

pub(super) use generics::convert as convert_generics;
pub(super) use impls::Declarations;
pub(super) use internals::{HIDDEN_TRAIT, convert as convert_internals};
pub(super) use leftovers::{DOC_COMMENT, report as report_leftovers};
pub(super) use plain::convert as convert_plain;
pub(super) use source::convert as convert_source;
