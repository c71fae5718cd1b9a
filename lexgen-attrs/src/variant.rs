//! A variant: its rules, and `#[lexer(..)]` on it.

use lexgen_core::{Layout, Matcher, RuleId, Text};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Error, Fields, Result, Type};

use crate::argument::{Argument, arguments};
use crate::definition::{Definition, Shape, Variant};
use crate::layout::layout_part;
use crate::names::{Given, RULE_ATTRIBUTES, Site};
use crate::quoting::quotable;
use crate::reader::Reader;
use crate::target::Target;

/// The options of a variant that take effect once its rules are read.
#[derive(Default)]
struct Options {
    given: Given,
    display: Option<String>,
    layout: Option<(Layout, Span)>,
}

impl Reader {
    pub(crate) fn variant(&mut self, variant: &syn::Variant) {
        let index = self.definition.variants.len();
        let (name, shape) =
            (variant.ident.clone(), shape(&variant.fields, &self.definition.target));
        self.definition.variants.push(Variant {
            name,
            shape,
            display: String::new(),
            layout: None,
        });
        let first_rule = self.definition.grammar.rules.len();
        let mut own = Options::default();
        for attribute in &variant.attrs {
            let path = attribute.path();
            let outcome = if path.is_ident("lexer") {
                arguments(attribute, "#[lexer(options)]").map(|options| {
                    for option in &options {
                        let read = self.variant_option(index, option, &mut own);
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
        let Definition { actions, doubts, .. } = &self.definition;
        let lacks_capture = |rule: usize| {
            actions[rule].captures.is_empty() && !doubts.rules.contains(&RuleId::new(rule))
        };
        if variant.fields.len() > 1 && (first_rule..actions.len()).any(lacks_capture) {
            self.errors.push(Error::new_spanned(&variant.fields, FIELDS_WITHOUT_CAPTURE));
        }
        let literal = rules.iter().find_map(|rule| match &rule.matcher {
            Matcher::Token(text) => Some(readable(text)),
            _ => None,
        });
        self.definition.variants[index].display =
            own.display.or(literal).unwrap_or_else(|| variant.ident.unraw().to_string());
        if let Some(Err(error)) = own.layout.map(|part| self.apply_layout(index, first_rule, part))
        {
            self.lose_rule(error);
        }
    }

    fn variant_option(
        &mut self,
        index: usize,
        option: &Argument,
        Options { given, display, layout }: &mut Options,
    ) -> Result<()> {
        let reject = || Site::Variant.reject(option);
        let name = option.name().ok_or_else(reject)?.to_string();
        let definition = &mut self.definition;
        let (role, problem) = match (name.as_str(), &definition.variants[index].shape) {
            ("display", _) => {
                given.once(&name, option)?;
                *display = Some(readable(&option.value().ok_or_else(reject)?.text()?.0));
                if definition.display || definition.doubt("display").is_some() {
                    return Ok(());
                }
                return Err(
                    option.error("this has no effect until the enum has `#[lexer(display)]`")
                );
            }
            ("layout", _) => {
                given.once(&name, option)?;
                *layout = Some(layout_part(&option.value().ok_or_else(reject)?)?);
                return Ok(());
            }
            _ if !option.is_word() => return Err(reject()),
            ("eof", Shape::Unit) => (&mut definition.eof, None),
            ("eof", _) => (&mut definition.eof, Some(EOF_WITH_FIELD)),
            ("unmatched", Shape::Several(_)) => (&mut definition.unmatched, Some(SEVERAL_FIELDS)),
            ("unmatched", _) => (&mut definition.unmatched, None),
            _ => return Err(reject()),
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
const FIELDS_WITHOUT_CAPTURE: &str = "a variant that the lexer makes can have one field at most, unless \
    `capture(..)` names a group for each; for a callback, put them in a tuple or a struct";

fn shape(fields: &Fields, target: &Target) -> Shape {
    let typed = |(member, field): (_, &syn::Field)| {
        let mut ty = &field.ty;
        while let Type::Group(group) = ty {
            ty = &group.elem;
        }
        (member, target.field_type(&quotable(ty)))
    };
    let mut fields = Vec::from_iter(fields.members().zip(fields).map(typed));
    match fields.len() {
        0 | 1 => {
            fields.pop().map_or(Shape::Unit, |(member, ty)| Shape::Field(member, Box::new(ty)))
        }
        _ => Shape::Several(fields),
    }
}

fn readable(text: &Text) -> String {
    let bytes = text.as_bytes();
    str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned)
}
