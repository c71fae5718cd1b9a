//! What a migration has to tell its user about a place in a file.

use std::ops::Range;

use lexgen_core::Diagnostic;

/// Something that could not be converted, or that will behave differently.
#[derive(Clone, Debug)]
pub struct Remark {
    /// How much it matters.
    pub severity: Severity,
    /// Its bytes in the old text.
    pub place: Range<usize>,
    /// What is printed.
    pub diagnostic: Diagnostic,
    /// An input for which logos and lexgen return different tokens, if the remark quotes one.
    pub example: Option<Vec<u8>>,
}

/// How much a remark matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Input without errors yields the same tokens, but there is something to know or to tidy.
    Note,
    /// The tokens may differ.
    Warning,
    /// The new text will not compile until this is fixed by hand.
    Error,
}

impl Remark {
    pub(super) fn new(
        severity: Severity,
        place: Range<usize>,
        text: impl Into<Diagnostic>,
    ) -> Self {
        Self { severity, place, diagnostic: text.into(), example: None }
    }
}
