//! What logos exports, and what lexgen calls it.

/// An item whose name differs.
#[derive(Clone, Copy)]
pub struct Renamed {
    pub old: &'static str,
    pub new: &'static str,
    /// What it is imported as where `new` already means something else.
    pub fallback: &'static str,
}

const fn renamed(old: &'static str, new: &'static str, fallback: &'static str) -> Renamed {
    Renamed { old, new, fallback }
}

const TRAIT: Renamed = renamed("Logos", "Lexer", "Lexgen");

/// For logos since 0.13, whose tokens come in a `Result`.
pub const RENAMED: [Renamed; 3] = [
    TRAIT,
    renamed("Lexer", "Scanner", "LexgenScanner"),
    renamed("SpannedIter", "Spanned", "LexgenSpanned"),
];

/// For logos 0.12, whose tokens are plain.
pub const RENAMED_PLAIN: [Renamed; 3] = [
    TRAIT,
    renamed("Lexer", "PlainScanner", "LexgenScanner"),
    renamed("SpannedIter", "PlainSpanned", "LexgenSpanned"),
];

pub const UNCHANGED: [&str; 6] = ["Filter", "FilterResult", "Skip", "Source", "Span", "skip"];

/// logos's public modules. lexgen has what is left of them at its root.
pub const MODULES: [&str; 2] = ["internal", "source"];

/// Names that `use lexgen::*` brings in, and that another glob import may well bring in too.
pub const COMMON_EXTRAS: [&str; 7] =
    ["Checkpoint", "Error", "Located", "LocatedError", "Locator", "Position", "TokenList"];

/// Whether `use logos::*` brings in this item.
pub fn is_exported(name: &str) -> bool {
    UNCHANGED.contains(&name) || RENAMED.iter().any(|item| item.old == name)
}

/// Whether the migration has to know what this word refers to.
pub fn matters(name: &str) -> bool {
    is_exported(name)
        || MODULES.contains(&name)
        || COMMON_EXTRAS.contains(&name)
        || RENAMED.iter().chain(&RENAMED_PLAIN).any(|item| item.new == name)
}
