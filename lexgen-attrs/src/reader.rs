//! The state of reading one enum. The modules for its options, variants and rules add the methods.

use std::path::{Path, PathBuf};

use lexgen_core::{Case, Grammar};
use proc_macro2::Span;
use syn::{Attribute, DeriveInput, Error, Ident, Type};

use crate::definition::Definition;
use crate::doubts::Doubts;
use crate::names::RULE_ATTRIBUTES;
use crate::quoting::quotable_generics;
use crate::spans::{Origin, Spans};
use crate::target::Target;

pub(crate) struct Reader {
    pub(crate) definition: Definition,
    pub(crate) errors: Vec<Error>,
    /// Each `type T = X` so far.
    pub(crate) replaced: Vec<(Ident, Type)>,
    /// The folder from which the paths of `include` start.
    pub(crate) crate_root: PathBuf,
    /// The origin of the option that is being read.
    pub(crate) origin: Origin,
    /// `ignore(..)` on the enum.
    pub(crate) default_case: Case,
    /// Where `tab_width` is written.
    pub(crate) tab_width: Option<Span>,
}

impl Reader {
    pub(crate) fn new(input: &DeriveInput, crate_root: &Path) -> Self {
        let generics = quotable_generics(&input.generics);
        let definition = Definition {
            name: input.ident.clone(),
            visibility: input.vis.clone(),
            target: Target::new(&generics, &[], &mut None),
            generics,
            variants: Vec::new(),
            grammar: Grammar::new(),
            actions: Vec::new(),
            extras: None,
            error: None,
            error_callback: None,
            lifetime: input.generics.lifetimes().next().map(|first| first.lifetime.clone()),
            crate_path: None,
            modes: Vec::new(),
            backend: None,
            allowed: Vec::new(),
            display: false,
            plain: None,
            eof: None,
            unmatched: None,
            included: Vec::new(),
            spans: Spans::default(),
            doubts: Doubts::default(),
        };
        Self {
            definition,
            errors: Vec::new(),
            replaced: Vec::new(),
            crate_root: crate_root.to_owned(),
            origin: None,
            default_case: Case::Exact,
            tab_width: None,
        }
    }

    /// Reports an error that may have cost the grammar a rule.
    pub(crate) fn lose_rule(&mut self, error: Error) {
        self.definition.doubts.lost_rule = true;
        self.errors.push(error);
    }

    /// Reports those of `attributes` that are ours, which mean nothing on `place`.
    pub(crate) fn refuse_attributes(&mut self, attributes: &[Attribute], place: &str) {
        for attribute in attributes {
            let mut ours = RULE_ATTRIBUTES.into_iter().chain(["lexer"]);
            if let Some(name) = ours.find(|name| attribute.path().is_ident(name)) {
                let message = format!("`#[{name}]` belongs on a variant, not on {place}");
                self.lose_rule(Error::new_spanned(attribute, message));
            }
        }
    }
}
