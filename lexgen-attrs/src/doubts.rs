//! What faulty attributes may have cost the grammar.
//!
//! Reading goes on after an error, with the faulty part left out. A later check could then report a
//! mere consequence, such as an unknown mode after a misspelt `modes(..)`. It looks here first.

use lexgen_core::RuleId;
use syn::Error;

/// Where the grammar may differ from what its author meant.
#[derive(Default)]
pub(crate) struct Doubts {
    pub(crate) lost_rule: bool,
    /// The rules that lack an option.
    pub(crate) rules: Vec<RuleId>,
    /// The enum's options that may be missing, each with the error that is the reason.
    pub(crate) options: Vec<(&'static str, Error)>,
}

impl Doubts {
    /// Notes that `error` may have cost the enum these options.
    pub(crate) fn lose(&mut self, options: impl IntoIterator<Item = &'static str>, error: &Error) {
        self.options.extend(options.into_iter().map(|option| (option, error.clone())));
    }

    pub(crate) fn any(&self) -> bool {
        self.lost_rule || !self.rules.is_empty() || !self.options.is_empty()
    }
}
