//! The order of reading: the enum's options, its skip rules, and then its variants.

use lexgen_core::Grammar;
use syn::{Attribute, Data, DeriveInput, Error, GenericParam};

use crate::compile::{Doubts, Spans};
use crate::definition::Definition;
use crate::rule::RULE_ATTRIBUTES;

/// Reads a token enum as far as it can be read, and reports every faulty attribute.
///
/// There is no definition only for a struct or a union. The patterns are not looked at until
/// [`Definition::compile`].
pub fn read(input: &DeriveInput) -> (Option<Definition>, Vec<Error>) {
    let not_an_enum = |kind: &str, span| {
        let message = format!("`Lexer` is derived for an enum of tokens, not for a {kind}");
        (None, vec![Error::new(span, message)])
    };
    let variants = match &input.data {
        Data::Enum(data) => &data.variants,
        Data::Struct(data) => return not_an_enum("struct", data.struct_token.span),
        Data::Union(data) => return not_an_enum("union", data.union_token.span),
    };
    let mut reader = Reader::new(input);
    reader.enum_attributes(&input.attrs);
    for parameter in &input.generics.params {
        let attributes = match parameter {
            GenericParam::Lifetime(parameter) => &parameter.attrs,
            GenericParam::Type(parameter) => &parameter.attrs,
            GenericParam::Const(parameter) => &parameter.attrs,
        };
        reader.refuse_attributes(attributes, "a generic parameter");
    }
    for variant in variants {
        reader.variant(variant);
    }
    let Reader { definition, mut errors } = reader;
    if definition.grammar.rules.is_empty() && errors.is_empty() {
        let message =
            r#"this lexer has no rules; give a variant `#[token("..")]` or `#[regex("..")]`"#;
        errors.push(Error::new(input.ident.span(), message));
    }
    (Some(definition), errors)
}

pub(crate) struct Reader {
    pub(crate) definition: Definition,
    pub(crate) errors: Vec<Error>,
}

impl Reader {
    fn new(input: &DeriveInput) -> Self {
        let definition = Definition {
            name: input.ident.clone(),
            visibility: input.vis.clone(),
            generics: input.generics.clone(),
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
            eof: None,
            unmatched: None,
            spans: Spans::default(),
            doubts: Doubts::default(),
        };
        Self { definition, errors: Vec::new() }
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
