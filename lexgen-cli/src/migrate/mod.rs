//! `lexgen migrate`: turns code that uses logos into code that uses lexgen and returns the same tokens.
//!
//! It works on Rust's tokens and not on a syntax tree, so it reaches into macros and `cfg_attr`. The
//! result is the old text with a list of small edits, so whatever is not edited stays byte for byte.
//!
//! Each module uses only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | `command` | Reads the arguments, and prints or writes the result. |
//! | `directory`, `files` | Collect the inputs: a whole crate or workspace, or the files that are named. |
//! | `cargo` | Reads and edits Cargo.toml. |
//! | `pipeline` | Runs the steps below on a set of files. |
//! | `code` | Converts the code around the enums. |
//! | `enums` | Converts an enum's attributes, so that each text goes to the same rule. |
//! | `old_logos` | Finds the texts on which logos before 0.16 does not take the longest match. |
//! | `patterns` | Rewrites a pattern that means something else to lexgen. |
//! | `names` | Finds the words that refer to logos, across modules, and renames them. |
//! | `tokens` | Rust's tokens, and edits to them. |

mod cargo;
mod code;
mod command;
mod diff;
mod directory;
mod doc_examples;
mod enums;
mod files;
mod names;
mod old_logos;
mod patterns;
mod pipeline;
mod plan;
mod remark;
mod replace;
#[cfg(test)]
mod tests;
mod tokens;
mod version;

pub(crate) use command::{Arguments, run};
pub use pipeline::migrate;
pub use remark::{Remark, Severity};
pub use tokens::Migration;
pub use version::Version;
