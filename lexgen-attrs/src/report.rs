//! A diagnostic together with the place in the user's source that it is about.

use std::fmt;

use lexgen_core::Diagnostic;
use proc_macro2::Span;

/// An error or a warning at an attribute. The derive turns it into a [`syn::Error`]; the command
/// prints its parts one by one.
#[derive(Clone, Debug)]
pub struct Report {
    /// The literal or name that it is about.
    pub span: Span,
    /// What it says.
    pub diagnostic: Diagnostic,
}

impl From<Report> for syn::Error {
    fn from(report: Report) -> Self {
        Self::new(report.span, report.diagnostic)
    }
}

/// For the command only: inside the compiler, an error's span shrinks to its first token.
impl From<syn::Error> for Report {
    fn from(error: syn::Error) -> Self {
        Self { span: error.span(), diagnostic: Diagnostic::new(error.to_string()) }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}
