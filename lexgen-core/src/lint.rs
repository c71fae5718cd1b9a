//! The names of the warnings of `lexgen check`.
//!
//! The derive never looks for them, but it has to know the names that `#[lexer(allow(..))]` takes.

/// A way in which a valid grammar is likely not to do what its author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lint {
    /// A longer match of another rule runs over a block's opener and closer.
    SwallowedOpener,
    /// Where a `not_followed_by` rejects a match, a shorter match of the same rule wins.
    ShorterMatch,
    /// With its `followed_by`, a pattern is longer than a keyword and wins over it.
    TakenKeyword,
    /// A skip rule wins on text that would otherwise be a token.
    SkippedToken,
    /// `\<` or `\>` is a word boundary, where a bracket was likely meant.
    EscapedBracket,
    /// Nothing reads a named group.
    UnusedGroup,
    /// Nothing enters a mode.
    UnusedMode,
}

impl Lint {
    /// Every lint.
    pub const ALL: [Self; 7] = [
        Self::SwallowedOpener,
        Self::ShorterMatch,
        Self::TakenKeyword,
        Self::SkippedToken,
        Self::EscapedBracket,
        Self::UnusedGroup,
        Self::UnusedMode,
    ];

    /// Its name in `allow(..)` and in messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::SwallowedOpener => "swallowed_opener",
            Self::ShorterMatch => "shorter_match",
            Self::TakenKeyword => "taken_keyword",
            Self::SkippedToken => "skipped_token",
            Self::EscapedBracket => "escaped_bracket",
            Self::UnusedGroup => "unused_group",
            Self::UnusedMode => "unused_mode",
        }
    }
}
