//! Where the grammar's patterns are in the user's source. The core knows them only by index.

use proc_macro2::Span;

#[derive(Default)]
pub(crate) struct Spans {
    pub(crate) rules: Vec<RuleSpans>,
    pub(crate) subpatterns: Vec<Span>,
}

pub(crate) struct RuleSpans {
    pub(crate) body: Span,
    pub(crate) followed_by: Span,
    pub(crate) not_followed_by: Span,
}
