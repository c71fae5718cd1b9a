//! Warnings about grammars that are valid but are likely to lose tokens.
//!
//! A false warning costs more trust than a missing one, so each is found in two steps. A search of
//! the automata ([`languages`]) proposes texts that could go wrong. The real scanner ([`probe`]) then
//! scans each, and only a text that does go wrong is reported. So the search may ignore assertions,
//! lazy repetition and ranks, and the example in a message is always true.

mod brackets;
mod groups;
mod keywords;
mod languages;
mod modes;
mod openers;
mod probe;
mod shorter_match;
mod skips;
mod subject;

pub use subject::{CodeUses, Warning};

use super::budget::{Budget, Declined};
use crate::grammar::Grammar;
use crate::lint::Lint;
use crate::syntax::Patterns;
use subject::Subject;

/// What the search for warnings found.
#[derive(Debug, Default)]
pub struct Warnings {
    /// In the order of the grammar, and at most one of a kind for each place.
    pub found: Vec<Warning>,
    /// The lints whose search went past the budget or a size limit, and may have missed something.
    pub unfinished: Vec<Lint>,
}

/// Looks for each of `lints` in `grammar`, which was parsed into `patterns`. Each lint may spend
/// the whole `budget`.
pub fn warnings(
    grammar: &Grammar,
    patterns: &Patterns,
    code: &dyn CodeUses,
    lints: &[Lint],
    budget: Budget,
) -> Warnings {
    let mut warnings = Warnings::default();
    for &lint in lints {
        let mut subject = Subject::new(grammar, patterns, lint, budget);
        let searched: Result<(), Declined> = match lint {
            Lint::SwallowedOpener => openers::check(&mut subject),
            Lint::ShorterMatch => shorter_match::check(&mut subject),
            Lint::TakenKeyword => keywords::check(&mut subject),
            Lint::SkippedToken => skips::check(&mut subject),
            Lint::EscapedBracket => brackets::check(&mut subject),
            Lint::UnusedGroup => groups::check(&mut subject, code),
            Lint::UnusedMode => modes::check(&mut subject, code),
        };
        warnings.found.append(&mut subject.found);
        warnings.unfinished.extend(searched.is_err().then_some(lint));
    }
    warnings.found.sort_by_key(|warning| (warning.place, warning.lint));
    warnings.found.dedup_by_key(|warning| (warning.place, warning.lint));
    warnings
}
