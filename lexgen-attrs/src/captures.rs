//! `capture` and `radix`: checks them against the variant and the pattern, and prepares to find the
//! groups that they or a callback read.

use lexgen_core::groups::{GroupParser, Groups, NamedGroups};
use lexgen_core::{Diagnostic, Rule, RuleId};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Result};

use crate::argument::Argument;
use crate::definition::{Action, Capture, Definition, Variant};
use crate::reader::Reader;

impl Capture {
    /// A group may be named like a keyword, as `type` often is.
    pub(crate) fn new(written: &Argument) -> Result<Self> {
        let word = written.name().filter(|_| written.is_word());
        let word =
            word.ok_or_else(|| written.error("expected the name of a group, with no quotes"))?;
        Ok(Self { name: word.unraw().to_string(), span: word.span(), can_be_absent: false })
    }
}

impl Reader {
    pub(crate) fn find_groups(&mut self) {
        let Definition { grammar, actions, variants, doubts, .. } = &mut self.definition;
        let mut parser = GroupParser::new(grammar);
        for (index, (rule, action)) in grammar.rules.iter().zip(actions).enumerate() {
            let variant = action.variant.map(|index| &variants[index]);
            let groups =
                check_fields(action, variant).and_then(|()| groups(&mut parser, rule, action));
            match groups {
                Ok(groups) => action.groups = groups,
                Err(error) if !doubts.rules.contains(&RuleId::new(index)) => {
                    self.errors.push(error)
                }
                Err(_) => {}
            }
        }
    }
}

fn check_fields(action: &Action, variant: Option<&Variant>) -> Result<()> {
    let (fields, captures) =
        (variant.map_or(0, |it| it.shape.fields().len()), action.captures.len());
    let (span, message) = match (action.captures.first(), action.radix) {
        (Some(first), _) if action.callback.is_some() => (
            first.span,
            format!(
                "a callback makes the field itself; remove `capture`, and call `lex.capture({:?})`",
                first.name
            ),
        ),
        (Some(first), _) if captures != fields => {
            let plural = |count| if count == 1 { "" } else { "s" };
            let holder = variant.map_or("a skip rule".to_owned(), |it| format!("`{}`", it.name));
            let counts = format!(
                "this names {captures} group{}, but {holder} has {fields} field{}",
                plural(captures),
                plural(fields)
            );
            (first.span, format!("{counts}; name one group for each field"))
        }
        (_, Some((_, span))) if action.callback.is_some() => {
            (span, "a callback makes the field itself; remove `radix` or the callback".to_owned())
        }
        (_, Some((_, span))) if fields == 0 => {
            (span, "`radix` needs an integer field to fill; add one, or remove it".to_owned())
        }
        _ => return Ok(()),
    };
    Err(Error::new(span, message))
}

fn groups(parser: &mut GroupParser, rule: &Rule, action: &mut Action) -> Result<Option<Groups>> {
    let callback =
        action.callback.as_ref().filter(|_| !action.dropped && parser.may_have_groups(rule));
    if action.captures.is_empty() && callback.is_none() {
        return Ok(None);
    }
    let Some(named) = NamedGroups::new(parser, rule) else { return Ok(None) };
    let error = |span, problem: Diagnostic| Error::new(span, problem.within(&rule.describe()));
    let Some(callback) = callback else {
        for capture in &mut action.captures {
            named.check_name(&capture.name).map_err(|problem| error(capture.span, problem))?;
            capture.can_be_absent = named.can_be_absent(&capture.name);
        }
        let names = Vec::from_iter(action.captures.iter().map(|it| it.name.as_str()));
        return named.compile(&names).map(Some).map_err(|problem| error(action.span, problem));
    };
    match named.compile(&named.names()) {
        Ok(groups) => Ok(Some(groups).filter(|it| !it.groups.is_empty())),
        Err(problem) if callback.to_token_stream().to_string().contains("capture") => {
            Err(error(action.span, problem))
        }
        // Groups that nothing is known to read are no error, however many they are.
        Err(_) => Ok(Some(Groups::unavailable())),
    }
}
