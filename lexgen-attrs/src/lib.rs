//! Reads the attributes of a token enum into rules and actions.
//!
//! This crate serves the derive and the `lexgen` command, which pin its exact version. It may change
//! in any release: to derive a scanner, depend on `lexgen-rs`.
//!
//! Reading never stops at an error. What is at fault is left out and noted as a doubt, so that later
//! checks keep quiet about whatever may be its consequence.

#![forbid(unsafe_code)]

mod argument;
mod binders;
mod captures;
mod compile;
mod completion;
mod definition;
mod doubts;
mod enum_options;
mod grouping;
mod include;
mod layout;
pub mod leftovers;
mod names;
mod quoting;
mod read;
mod reader;
mod report;
mod rule;
mod spans;
mod target;
mod value;
mod variant;

pub use definition::{Action, Backend, Capture, Definition, Shape, Variant};
pub use read::{read, read_in};
pub use report::Report;
pub use target::{Target, fresh_lifetime};
