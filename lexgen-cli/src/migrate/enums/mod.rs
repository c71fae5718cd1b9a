//! Converts an enum that derives `Logos`, so that each text still goes to the same rule.

mod convert;
mod differences;
mod guess;
mod lexer;
mod options;
mod priorities;
mod ranking;
mod reader;
mod reading;
mod rules;

pub(super) use convert::convert;
pub(super) use lexer::{Lexer, lexers};
