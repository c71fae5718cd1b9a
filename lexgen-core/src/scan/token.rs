//! What the run-time scanner returns.

use std::ops::Range;

use crate::ids::RuleId;

/// A match, or a stretch of input where there was none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The rule that won, or what went wrong.
    pub rule: Result<RuleId, Fault>,
    /// Byte offsets into the source.
    pub span: Range<usize>,
}

/// Why a stretch of input is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// No rule matches here.
    UnexpectedInput,
    /// The input ends inside a token.
    UnexpectedEnd,
    /// A rule pushed a mode onto a full stack.
    ModeStackFull,
    /// A line dedents to a column at which no block is open.
    UnmatchedDedent,
    /// A line is indented past the limit of 128 levels.
    IndentTooDeep,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::UnexpectedInput => "unexpected input",
            Self::UnexpectedEnd => "input ends inside a token",
            Self::ModeStackFull => "modes are nested too deeply",
            Self::UnmatchedDedent => "indentation matches no outer block",
            Self::IndentTooDeep => "blocks are indented too deeply",
        })
    }
}

impl std::error::Error for Fault {}
