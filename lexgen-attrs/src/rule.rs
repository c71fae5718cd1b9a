//! One rule, from a variant's attribute or from `skip`, with its options.

use lexgen_core::{After, Case, Matcher, ModeChange, ModeId, Part, Rule, RuleId, Text};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, LitBool, Path, Result, Token};

use crate::argument::{Argument, arguments};
use crate::definition::{Action, Capture};
use crate::names::{Given, Site, unknown};
use crate::reader::Reader;
use crate::spans::RuleSpans;

/// A rule whose options are being read.
struct Draft {
    rule: Rule,
    spans: RuleSpans,
    callback: Option<Expr>,
    captures: Vec<Capture>,
    radix: Option<(u32, Span)>,
    given: Given,
    /// Whether an option that bears on what the rule matches may be missing.
    doubtful: bool,
}

impl Draft {
    fn text(&mut self, part: Part, value: &Argument) -> Result<Option<Text>> {
        let (text, span) = value.text()?;
        self.spans.parts.push((part, span));
        Ok(Some(text))
    }

    fn after(&mut self, option: &Argument, variants: &[Argument], negated: bool) -> Result<()> {
        if self.rule.after.is_some() {
            return Err(option.error("a rule can have only one of `after` and `not_after`"));
        }
        let name = |it: &Argument| Ok(it.word("the name of a variant")?.unraw().to_string());
        let names = variants.iter().map(name).collect::<Result<_>>()?;
        self.rule.after = Some(After { names, negated });
        self.spans.parts.push((Part::After, option.span()));
        Ok(())
    }
}

impl Reader {
    pub(crate) fn variant_rule(
        &mut self,
        variant: usize,
        kind: &str,
        attribute: &Attribute,
    ) -> Result<()> {
        let example = match kind {
            "token" => r#"#[token("text")]"#,
            "regex" => r#"#[regex("pattern")]"#,
            _ => r#"#[nested("/*", "*/")]"#,
        };
        let arguments = arguments(attribute, example)?;
        let (matcher, options) = match (kind, &arguments[..]) {
            ("token", [text, options @ ..]) => (single(Matcher::Token, text)?, options),
            ("regex", [text, options @ ..]) => (single(Matcher::Regex, text)?, options),
            (_, [open, close, options @ ..]) => (nested(open, close)?, options),
            _ => return Err(syn::Error::new_spanned(attribute, format!("expected `{example}`"))),
        };
        self.add_rule(matcher, options, Some(variant), attribute.bracket_token.span.join());
        Ok(())
    }

    /// `skip "pattern"`, `skip("pattern", options)` or `skip(nested("/*", "*/"), options)`.
    pub(crate) fn skip_rule(&mut self, skip: &Argument) -> Result<()> {
        let bare = || skip.rest().filter(|text| text.parse::<syn::Lit>().is_ok());
        let arguments = skip.list().transpose()?.unwrap_or_else(|| Vec::from_iter(bare()));
        let (first, options) = arguments.split_first().ok_or_else(|| Site::Enum.reject(skip))?;
        let matcher = if first.name().is_some_and(|name| name == "nested") {
            match first.list().transpose()?.as_deref() {
                Some([open, close]) => nested(open, close)?,
                _ => return Err(first.error(r#"expected `skip(nested("/*", "*/"), options)`"#)),
            }
        } else {
            single(Matcher::Regex, first)?
        };
        self.add_rule(matcher, options, None, skip.span());
        Ok(())
    }

    pub(crate) fn add_rule(
        &mut self,
        (matcher, body): (Matcher, Span),
        options: &[Argument],
        variant: Option<usize>,
        span: Span,
    ) {
        let mut rule = Rule::new(matcher);
        rule.case = self.case_of(&rule.matcher);
        let mut draft = Draft {
            rule,
            spans: RuleSpans { body, parts: Vec::new(), origin: self.origin.clone() },
            callback: None,
            captures: Vec::new(),
            radix: None,
            given: Given::default(),
            doubtful: false,
        };
        for option in options {
            if let Err(error) = self.rule_option(&mut draft, option) {
                self.errors.push(self.with_origin(error));
                draft.doubtful = true;
            }
        }
        let Draft { mut rule, spans, callback, captures, radix, doubtful, .. } = draft;
        let definition = &mut self.definition;
        let dropped = match &callback {
            Some(callback) => is_skip(callback, definition.crate_path.as_ref()),
            None => variant.is_none(),
        };
        rule.skip = dropped || variant.is_none();
        rule.name = variant.map(|index| definition.variants[index].name.unraw().to_string());
        let id: RuleId = definition.grammar.add_rule(rule);
        definition.doubts.rules.extend(doubtful.then_some(id));
        definition.spans.rules.push(spans);
        definition.actions.push(Action {
            variant,
            callback,
            dropped,
            span,
            captures,
            radix,
            groups: None,
        });
    }

    /// The enum's `ignore(..)` means nothing to delimiters that have no letters.
    fn case_of(&self, matcher: &Matcher) -> Case {
        let has_letters =
            |text: &Text| String::from_utf8_lossy(text.as_bytes()).contains(char::is_alphabetic);
        match matcher {
            Matcher::Nested(open, close) if !has_letters(open) && !has_letters(close) => {
                Case::Exact
            }
            _ => self.default_case,
        }
    }

    fn rule_option(&self, draft: &mut Draft, option: &Argument) -> Result<()> {
        let reject = || Site::Rule.reject(option);
        let name = self.option_name(draft, option);
        if Site::Rule.names().any(|known| known == name) {
            draft.given.once(&name, option)?;
        }
        let mut change = None;
        match (name.as_str(), option.value(), option.list().transpose()?.as_deref()) {
            ("callback", None, _) if option.has_value() => return Err(reject()),
            ("callback", ..) => {
                let unfinished = |_: &_| draft.callback = Some(option.unfinished_callback());
                draft.callback = Some(option.callback().inspect_err(unfinished)?);
            }
            ("priority", Some(value), _) => draft.rule.priority = value.priority()?,
            ("ignore", _, Some(flags)) => {
                draft.rule.case = Argument::case(flags).ok_or_else(reject)??
            }
            ("followed_by", Some(value), _) => {
                draft.rule.followed_by = draft.text(Part::FollowedBy, &value)?
            }
            ("not_followed_by", Some(value), _) => {
                draft.rule.not_followed_by = draft.text(Part::NotFollowedBy, &value)?;
            }
            ("until", Some(value), _) => draft.rule.until = draft.text(Part::Until, &value)?,
            ("commit", Some(value), _) => {
                draft.rule.commit = value.parse::<LitBool>().map_err(|_| reject())?.value;
                draft.spans.parts.push((Part::Commit, value.span()));
            }
            ("after" | "not_after", _, Some(variants @ [_, ..])) => {
                draft.after(option, variants, name == "not_after")?;
            }
            ("capture", _, Some(groups @ [_, ..])) => {
                draft.captures = groups.iter().map(Capture::new).collect::<Result<_>>()?;
            }
            ("radix", Some(value), _) => {
                draft.radix = Some((value.number("a radix", 2..=36)?, value.span()))
            }
            ("mode", Some(all), _) if all.parse::<Token![*]>().is_ok() => {
                draft.rule.modes = (0..self.definition.modes.len()).map(ModeId::new).collect();
            }
            ("mode", Some(mode), _) => self.join_modes(draft, &[mode])?,
            ("mode", _, Some(modes @ [_, ..])) => self.join_modes(draft, modes)?,
            ("push", Some(mode), _) => change = self.mode(draft, &mode)?.map(ModeChange::Push),
            ("goto", Some(mode), _) => change = self.mode(draft, &mode)?.map(ModeChange::Goto),
            ("pop", ..) if option.is_word() && self.has_modes() => change = Some(ModeChange::Pop),
            ("pop", ..) if option.is_word() => {
                return Err(option.error(
                    "`pop` needs `#[lexer(modes(..))]` on the enum; for a function of that name, \
                     write `callback = pop`",
                ));
            }
            _ => return Err(reject()),
        }
        if change.is_some() && draft.rule.change != ModeChange::Stay {
            return Err(option.error("a rule can have only one of `push`, `pop` and `goto`"));
        }
        draft.rule.change = change.unwrap_or(draft.rule.change);
        Ok(())
    }

    /// A bare word is a callback's path unless it is a flag, or a mode option that lacks its mode.
    fn option_name(&self, draft: &Draft, option: &Argument) -> String {
        let name = option.name().map(|name| name.to_string()).unwrap_or_default();
        let is_option = match name.as_str() {
            _ if !option.is_word() => option.has_value(),
            "pop" | "allow_greedy" => true,
            "push" | "goto" | "mode" => self.has_modes(),
            "commit" => draft.rule.until.is_some(),
            _ => false,
        };
        if is_option { name } else { "callback".to_owned() }
    }

    fn has_modes(&self) -> bool {
        !self.definition.modes.is_empty() || self.definition.doubt("modes").is_some()
    }

    fn join_modes(&self, draft: &mut Draft, modes: &[Argument]) -> Result<()> {
        for written in modes {
            let Some(mode) = self.mode(draft, written)? else { continue };
            if draft.rule.modes.contains(&mode) {
                return Err(written.error("this mode is named twice"));
            }
            draft.rule.modes.push(mode);
        }
        Ok(())
    }

    /// `None` for a name that a faulty `modes` may have been meant to declare.
    fn mode(&self, draft: &mut Draft, written: &Argument) -> Result<Option<ModeId>> {
        let word = written.word("the name of a mode")?.unraw();
        let names: Vec<&str> = self.definition.grammar.modes.iter().map(String::as_str).collect();
        if let Some(index) = names.iter().position(|name| word == name) {
            Ok(Some(ModeId::new(index)))
        } else if self.definition.doubt("modes").is_some() {
            draft.doubtful = true;
            Ok(None)
        } else if names.is_empty() {
            Err(written.error(format!(
                "unknown mode `{word}`; declare the modes on the enum with `#[lexer(modes(..))]`"
            )))
        } else {
            Err(unknown("mode", &word, &names))
        }
    }
}

fn single(kind: fn(Text) -> Matcher, text: &Argument) -> Result<(Matcher, Span)> {
    text.text().map(|(text, span)| (kind(text), span))
}

fn nested(open: &Argument, close: &Argument) -> Result<(Matcher, Span)> {
    let (open, span) = open.text()?;
    Ok((Matcher::Nested(open, close.text()?.0), span))
}

/// Whether `callback` is spelt `lexgen::skip`, or the same through `crate = path`.
fn is_skip(callback: &Expr, crate_path: Option<&Path>) -> bool {
    let Expr::Path(callback) = callback else { return false };
    let words = |path: &Path| Vec::from_iter(path.segments.iter().map(|it| it.ident.to_string()));
    let mut skip = crate_path.map_or_else(|| vec!["lexgen".to_owned()], words);
    skip.push("skip".to_owned());
    callback.qself.is_none() && words(&callback.path) == skip
}
