//! A Rust file with lexers in it, and the choice of one lexer and one configuration.

mod choice;
mod configurations;
mod file;
mod names;

pub use choice::{Choice, describe};
pub use configurations::Options;
pub use file::{GrammarFile, note_callbacks};
pub use names::{plain_name, printer, rule_name};
