//! What is wrong with a grammar, and where.

use std::fmt;

use crate::diagnostic::Diagnostic;
use crate::ids::{ModeId, RuleId};
use crate::sort::sort_by_key;

/// One fault in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    #[doc(hidden)]
    pub place: Place,
    #[doc(hidden)]
    pub diagnostic: Diagnostic,
}

/// The piece of a grammar at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    /// The grammar as a whole.
    Grammar,
    /// A mode.
    Mode(ModeId),
    /// The subpattern at this index.
    Subpattern(usize),
    /// A part of a rule.
    Rule(RuleId, Part),
}

/// One of a rule's patterns or options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// What the token is made of.
    Body,
    /// Its `followed_by`.
    FollowedBy,
    /// Its `not_followed_by`.
    NotFollowedBy,
    /// Its `until`.
    Until,
    /// Its `commit`.
    Commit,
    /// Its `after` or `not_after`.
    After,
    /// Its `layout`.
    Layout,
}

impl Error {
    pub(crate) fn new(place: Place, diagnostic: impl Into<Diagnostic>) -> Self {
        Self { place, diagnostic: diagnostic.into() }
    }

    pub(crate) fn at_rule(rule: RuleId, diagnostic: impl Into<Diagnostic>) -> Self {
        Self::new(Place::Rule(rule, Part::Body), diagnostic)
    }

    /// The rule at fault, if the fault lies in a rule.
    pub fn rule(&self) -> Option<RuleId> {
        match self.place {
            Place::Rule(rule, _) => Some(rule),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

impl std::error::Error for Error {}

/// Every fault found in a grammar: at least one, in order of declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Errors(Vec<Error>);

impl Errors {
    /// `Ok` when there is nothing in `errors`.
    pub(crate) fn check(mut errors: Vec<Error>) -> Result<(), Self> {
        sort_by_key(&mut errors, |error| error.place);
        if errors.is_empty() { Ok(()) } else { Err(Self(errors)) }
    }

    /// Adds the faults found before this one stopped the pipeline.
    pub(crate) fn ending_with(mut earlier: Vec<Error>, last: Error) -> Self {
        earlier.push(last);
        sort_by_key(&mut earlier, |error| error.place);
        Self(earlier)
    }

    /// The faults, one by one.
    pub fn iter(&self) -> impl Iterator<Item = &Error> {
        self.0.iter()
    }
}

impl From<Error> for Errors {
    fn from(error: Error) -> Self {
        Self(vec![error])
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<String> = self.iter().map(Error::to_string).collect();
        f.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for Errors {}
