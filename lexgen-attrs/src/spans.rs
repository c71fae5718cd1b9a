//! Where the grammar's patterns are in the user's source. The core knows them only by index.

use lexgen_core::{Part, Place};
use proc_macro2::Span;

#[derive(Default)]
pub(crate) struct Spans {
    pub(crate) rules: Vec<RuleSpans>,
    pub(crate) subpatterns: Vec<(Span, Origin)>,
}

/// The `file:line` of an option from an included file. The compiler has no span for such a place.
pub(crate) type Origin = Option<String>;

pub(crate) struct RuleSpans {
    pub(crate) body: Span,
    /// The rule's options.
    pub(crate) parts: Vec<(Part, Span)>,
    pub(crate) origin: Origin,
}

impl RuleSpans {
    pub(crate) fn of(&self, part: Part) -> Span {
        self.parts.iter().find(|known| known.0 == part).map_or(self.body, |known| known.1)
    }
}

impl Spans {
    pub(crate) fn origin(&self, place: Place) -> Option<&str> {
        match place {
            Place::Subpattern(index) => self.subpatterns[index].1.as_deref(),
            Place::Rule(rule, _) => self.rules[rule.index()].origin.as_deref(),
            Place::Grammar | Place::Mode(_) => None,
        }
    }
}
