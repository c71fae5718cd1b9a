//! `layout = ..` on a variant, and the checks of it and of `after` that need the whole enum.

use lexgen_core::syntax::LAYOUT_NAMES;
use lexgen_core::{Layout, Matcher, Part, RuleId};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Error, Result};

use crate::argument::Argument;
use crate::definition::Shape;
use crate::names::unknown;
use crate::reader::Reader;

/// The part that `value` names, and where it is written.
pub(crate) fn layout_part(value: &Argument) -> Result<(Layout, Span)> {
    let word = value.word("a part of the layout, such as `newline`")?;
    match LAYOUT_NAMES.iter().find(|name| word == name.0) {
        Some(&(_, part)) => Ok((part, word.span())),
        None => Err(unknown("layout", &word, &LAYOUT_NAMES.map(|name| name.0))),
    }
}

impl Reader {
    /// Gives `part` to a variant and to its rules, which are the last from `first_rule` on.
    pub(crate) fn apply_layout(
        &mut self,
        variant: usize,
        first_rule: usize,
        (part, span): (Layout, Span),
    ) -> Result<()> {
        let definition = &self.definition;
        let has_rules = definition.grammar.rules.len() > first_rule;
        let is_made = matches!(part, Layout::Newline | Layout::Indent | Layout::Dedent);
        if definition.eof == Some(variant) || definition.unmatched == Some(variant) {
            return Err(Error::new(
                span,
                "an `eof` or `unmatched` variant has no part in the layout",
            ));
        }
        if is_made && matches!(definition.variants[variant].shape, Shape::Several(_)) {
            return Err(Error::new(
                span,
                "the scanner makes this token from empty text, so it can have one field at most",
            ));
        }
        match part {
            _ if has_rules => {}
            Layout::Indent | Layout::Dedent => {
                self.add_rule((Matcher::Token("".into()), span), &[], Some(variant), span);
            }
            Layout::Trivia => {}
            _ if self.definition.doubts.lost_rule => {}
            _ => {
                return Err(Error::new(
                    span,
                    r#"this variant needs a rule; add `#[token("..")]` or `#[regex("..")]`"#,
                ));
            }
        }
        let definition = &mut self.definition;
        definition.variants[variant].layout = Some(part);
        for index in first_rule..definition.grammar.rules.len() {
            definition.grammar.rules[index].layout = Some(part);
            definition.spans.rules[index].parts.push((Part::Layout, span));
        }
        Ok(())
    }

    pub(crate) fn check_last_tokens_and_layout(&mut self) {
        let definition = &mut self.definition;
        if let (Some(span), None) = (self.tab_width, definition.grammar.layout_rule(Layout::Indent))
            && !definition.doubts.any()
        {
            let message =
                "`tab_width` has no effect until a variant has `#[lexer(layout = indent)]`";
            self.errors.push(Error::new(span, message));
        }
        if definition.grammar.rules.iter().all(|rule| rule.after.is_none()) {
            return;
        }
        let mut has_rule = vec![false; definition.variants.len()];
        definition.actions.iter().filter_map(|it| it.variant).for_each(|it| has_rule[it] = true);
        for (index, variant) in definition.variants.iter().enumerate() {
            let name = variant.name.unraw().to_string();
            let never_counts = [definition.eof, definition.unmatched].contains(&Some(index))
                || !has_rule[index] && variant.layout == Some(Layout::Trivia);
            if !never_counts {
                definition.grammar.callback_tokens.extend((!has_rule[index]).then_some(name));
                continue;
            }
            for (id, rule) in definition.grammar.rules.iter_mut().enumerate() {
                if rule.after.take_if(|after| after.names.contains(&name)).is_some() {
                    let message = format!(
                        "`{name}` never counts as the last token; remove it from this list"
                    );
                    self.errors
                        .push(Error::new(definition.spans.rules[id].of(Part::After), message));
                    definition.doubts.rules.push(RuleId::new(id));
                }
            }
        }
    }
}
