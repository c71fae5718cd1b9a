//! One rule, from a variant's attribute or from `skip`, with its options.

use lexgen_core::{Case, Matcher, ModeChange, ModeId, Rule, RuleId};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Path, Result};

use crate::argument::{Argument, arguments};
use crate::definition::Action;
use crate::names::{Given, Site, unknown};
use crate::reader::Reader;
use crate::spans::RuleSpans;

/// A rule whose options are being read.
struct Draft {
    rule: Rule,
    spans: RuleSpans,
    callback: Option<Expr>,
    given: Given,
    /// Whether an option that bears on what the rule matches may be missing.
    doubtful: bool,
}

impl Draft {
    fn new((matcher, body): (Matcher, Span)) -> Self {
        let spans = RuleSpans { body, followed_by: body, not_followed_by: body };
        let rule = Rule::new(matcher);
        Self { rule, spans, callback: None, given: Given::default(), doubtful: false }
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
        self.add_rule(
            Draft::new(matcher),
            options,
            Some(variant),
            attribute.bracket_token.span.join(),
        );
        Ok(())
    }

    /// `skip "pattern"`, `skip("pattern", options)` or `skip(nested("/*", "*/"), options)`.
    pub(crate) fn skip_rule(&mut self, skip: &Argument) -> Result<()> {
        let bare = || skip.rest().filter(|text| text.parse::<syn::Lit>().is_ok());
        let arguments = skip.list().transpose()?.unwrap_or_else(|| Vec::from_iter(bare()));
        let (first, options) = arguments.split_first().ok_or_else(|| Site::Enum.refuse(skip))?;
        let matcher = if first.name().is_some_and(|name| name == "nested") {
            match first.list().transpose()?.as_deref() {
                Some([open, close]) => nested(open, close)?,
                _ => return Err(first.error(r#"expected `skip(nested("/*", "*/"), options)`"#)),
            }
        } else {
            single(Matcher::Regex, first)?
        };
        self.add_rule(Draft::new(matcher), options, None, skip.span());
        Ok(())
    }

    fn add_rule(
        &mut self,
        mut draft: Draft,
        options: &[Argument],
        variant: Option<usize>,
        span: Span,
    ) {
        for option in options {
            if let Err(error) = self.rule_option(&mut draft, option) {
                self.errors.push(error);
                draft.doubtful = true;
            }
        }
        let Draft { mut rule, spans, callback, doubtful, .. } = draft;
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
        definition.actions.push(Action { variant, callback, dropped, span });
    }

    fn rule_option(&self, draft: &mut Draft, option: &Argument) -> Result<()> {
        let refuse = || Site::Rule.refuse(option);
        let name = self.option_name(option);
        if Site::Rule.names().any(|known| known == name) {
            draft.given.once(&name, option)?;
        }
        let mut change = None;
        match (name.as_str(), option.value(), option.list().transpose()?.as_deref()) {
            ("callback", None, _) if option.has_value() => return Err(refuse()),
            ("callback", ..) => {
                let unfinished = |_: &_| draft.callback = Some(option.unfinished_callback());
                draft.callback = Some(option.callback().inspect_err(unfinished)?);
            }
            ("priority", Some(value), _) => draft.rule.priority = value.priority()?,
            ("ignore", _, Some([flag])) => draft.rule.case = case(flag)?,
            ("ignore", _, Some([_, second, ..])) => {
                return Err(second.error("`ignore` takes one flag; `case` includes `ascii_case`"));
            }
            ("followed_by", Some(value), _) => {
                let (text, span) = value.text()?;
                (draft.rule.followed_by, draft.spans.followed_by) = (Some(text), span);
            }
            ("not_followed_by", Some(value), _) => {
                let (text, span) = value.text()?;
                (draft.rule.not_followed_by, draft.spans.not_followed_by) = (Some(text), span);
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
            _ => return Err(refuse()),
        }
        if change.is_some() && draft.rule.change != ModeChange::Stay {
            return Err(option.error("a rule can have only one of `push`, `pop` and `goto`"));
        }
        draft.rule.change = change.unwrap_or(draft.rule.change);
        Ok(())
    }

    /// A bare word is a callback's path unless it is a flag, or a mode option that lacks its mode.
    fn option_name(&self, option: &Argument) -> String {
        let name = option.name().map(|name| name.to_string()).unwrap_or_default();
        let is_option = match name.as_str() {
            _ if !option.is_word() => option.has_value(),
            "pop" | "allow_greedy" => true,
            "push" | "goto" | "mode" => self.has_modes(),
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

fn single(kind: fn(lexgen_core::Text) -> Matcher, text: &Argument) -> Result<(Matcher, Span)> {
    text.text().map(|(text, span)| (kind(text), span))
}

fn nested(open: &Argument, close: &Argument) -> Result<(Matcher, Span)> {
    let (open, span) = open.text()?;
    Ok((Matcher::Nested(open, close.text()?.0), span))
}

fn case(flag: &Argument) -> Result<Case> {
    let word = flag.word("`case` or `ascii_case`")?;
    match word.to_string().as_str() {
        "case" => Ok(Case::Ignore),
        "ascii_case" => Ok(Case::IgnoreAscii),
        _ => Err(unknown("flag", &word, &["case", "ascii_case"])),
    }
}

/// Whether `callback` is spelt `lexgen::skip`, or the same through `crate = path`.
fn is_skip(callback: &Expr, crate_path: Option<&Path>) -> bool {
    let Expr::Path(callback) = callback else { return false };
    let words = |path: &Path| Vec::from_iter(path.segments.iter().map(|it| it.ident.to_string()));
    let mut skip = crate_path.map_or_else(|| vec!["lexgen".to_owned()], words);
    skip.push("skip".to_owned());
    callback.qself.is_none() && words(&callback.path) == skip
}
