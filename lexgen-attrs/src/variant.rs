//! A variant: its rules, and `#[lexer(..)]` on it.

use lexgen_core::{Matcher, Text};
use syn::ext::IdentExt;
use syn::{Error, Fields, Result, Type};

use crate::argument::{Argument, arguments};
use crate::definition::{Shape, Variant};
use crate::names::{Given, RULE_ATTRIBUTES, Site};
use crate::quoting::quotable;
use crate::reader::Reader;
use crate::target::Target;

impl Reader {
    pub(crate) fn variant(&mut self, variant: &syn::Variant) {
        let index = self.definition.variants.len();
        let (name, shape) =
            (variant.ident.clone(), shape(&variant.fields, &self.definition.target));
        self.definition.variants.push(Variant { name, shape, display: String::new() });
        let first_rule = self.definition.grammar.rules.len();
        let (mut given, mut display) = (Given::default(), None);
        for attribute in &variant.attrs {
            let path = attribute.path();
            let outcome = if path.is_ident("lexer") {
                arguments(attribute, "#[lexer(options)]").map(|options| {
                    for option in &options {
                        let read = self.variant_option(index, option, &mut given, &mut display);
                        read.unwrap_or_else(|error| self.lose_rule(error));
                    }
                })
            } else if let Some(kind) = RULE_ATTRIBUTES.into_iter().find(|it| path.is_ident(it)) {
                self.variant_rule(index, kind, attribute)
            } else {
                continue;
            };
            outcome.unwrap_or_else(|error| self.lose_rule(error));
        }
        for field in &variant.fields {
            self.refuse_attributes(&field.attrs, "a field");
        }
        let rules = &self.definition.grammar.rules[first_rule..];
        if !rules.is_empty() && variant.fields.len() > 1 {
            self.errors.push(Error::new_spanned(&variant.fields, SEVERAL_FIELDS));
        }
        let literal = rules.iter().find_map(|rule| match &rule.matcher {
            Matcher::Token(text) => Some(readable(text)),
            _ => None,
        });
        self.definition.variants[index].display =
            display.or(literal).unwrap_or_else(|| variant.ident.unraw().to_string());
    }

    fn variant_option(
        &mut self,
        index: usize,
        option: &Argument,
        given: &mut Given,
        display: &mut Option<String>,
    ) -> Result<()> {
        let refuse = || Site::Variant.refuse(option);
        let name = option.name().ok_or_else(refuse)?.to_string();
        let definition = &mut self.definition;
        let (role, problem) = match (name.as_str(), &definition.variants[index].shape) {
            ("display", _) => {
                given.once(&name, option)?;
                *display = Some(readable(&option.value().ok_or_else(refuse)?.text()?.0));
                if definition.display || definition.doubt("display").is_some() {
                    return Ok(());
                }
                return Err(
                    option.error("this has no effect until the enum has `#[lexer(display)]`")
                );
            }
            _ if !option.is_word() => return Err(refuse()),
            ("eof", Shape::Unit) => (&mut definition.eof, None),
            ("eof", _) => (&mut definition.eof, Some(EOF_WITH_FIELD)),
            ("unmatched", Shape::Several) => (&mut definition.unmatched, Some(SEVERAL_FIELDS)),
            ("unmatched", _) => (&mut definition.unmatched, None),
            _ => return Err(refuse()),
        };
        given.once(&name, option)?;
        if let Some(problem) = problem {
            return Err(option.error(problem));
        }
        if let Some(first) = *role {
            let first = &definition.variants[first].name;
            let message = format!("only one variant can be `{name}`, and `{first}` is already");
            return Err(option.error(message));
        }
        *role = Some(index);
        Ok(())
    }
}

const EOF_WITH_FIELD: &str =
    "the `eof` variant can have no field, since there is no text to fill it";
const SEVERAL_FIELDS: &str =
    "a variant that the lexer makes can have one field at most; put these in a tuple or a struct";

fn shape(fields: &Fields, target: &Target) -> Shape {
    match fields.members().zip(fields).next() {
        None => Shape::Unit,
        Some(_) if fields.len() > 1 => Shape::Several,
        Some((member, field)) => {
            let mut ty = &field.ty;
            while let Type::Group(group) = ty {
                ty = &group.elem;
            }
            Shape::Field(member, Box::new(target.field_type(&quotable(ty))))
        }
    }
}

fn readable(text: &Text) -> String {
    let bytes = text.as_bytes();
    str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned)
}
