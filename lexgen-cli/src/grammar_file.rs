//! A Rust file with lexers in it, and the choice of one.

use std::path::Path;

use lexgen_attrs::{Definition, Report};
use lexgen_core::analysis::Printer;
use lexgen_core::{Errors, Grammar, Matcher, RuleId, Text};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Ident};

use crate::excerpt;
use crate::outcome::Failure;
use crate::rust::enums::{self, Item};
use crate::rust::{self, token};
use crate::source::Source;

/// How many names a message lists.
const MOST_NAMES: usize = 12;

pub struct GrammarFile {
    pub source: Source,
    /// Those that `--enum` allows: at least one.
    pub lexers: Vec<Item>,
}

impl GrammarFile {
    /// Reads `path`, and keeps the lexers whose path ends with `wanted`.
    pub fn open(path: &Path, wanted: Option<&str>) -> Result<Self, Failure> {
        let mut source = Source::read(path)?;
        // The compiler does the same, also inside raw strings.
        source.text = source.text.replace("\r\n", "\n");
        let found = enums::find(rust::tokens(&source)?);
        let (name, mut lexers) = (&source.name, found.lexers);
        if lexers.is_empty() {
            let help = match (found.logos, found.in_macro) {
                (true, _) => "\nhelp: it derives `Logos`; `lexgen migrate` converts that",
                (_, true) => "\nhelp: one is in a macro, and macros are not expanded",
                _ => "",
            };
            return Err(Failure::call(format!("{name} has no enum that derives `Lexer`{help}")));
        }
        if let Some(wanted) = wanted {
            let (known, tail) =
                (listed(lexers.iter().map(|item| &item.path)), format!("::{wanted}"));
            let exact = lexers.iter().any(|item| item.path == wanted);
            lexers.retain(
                |item| if exact { item.path == wanted } else { item.path.ends_with(&tail) },
            );
            if lexers.is_empty() {
                return Err(Failure::call(format!(
                    "{name} has no lexer `{wanted}`; it has {known}"
                )));
            }
        }
        Ok(Self { source, lexers })
    }

    /// The one lexer, whose attributes are sound. Its patterns have not been looked at.
    pub fn only(&self) -> Result<Definition, Failure> {
        let [item] = &self.lexers[..] else {
            let (name, known) =
                (&self.source.name, listed(self.lexers.iter().map(|item| &item.path)));
            let message =
                format!("{name} has several lexers: {known}\nhelp: choose one with `--enum NAME`");
            return Err(Failure::call(message));
        };
        self.read(item)
    }

    /// The definition of `item`, or else all of the derive's errors.
    pub fn read(&self, item: &Item) -> Result<Definition, Failure> {
        let parsed =
            rust::check_depth(&item.tokens).and_then(|()| syn::parse2(item.tokens.clone()));
        let input = parsed.map_err(|error| self.failure(error))?;
        if is_conditional(&input) {
            excerpt::note(&format!(
                "`cfg` is not evaluated in `{}`: each variant counts, and nothing in a `cfg_attr` does",
                item.path
            ));
        }
        match lexgen_attrs::read(&input) {
            (Some(definition), errors) if errors.is_empty() => {
                note_callbacks(&definition);
                Ok(definition)
            }
            (definition, errors) => {
                let more = definition.and_then(|definition| definition.compile().err());
                Err(self.failure(
                    errors.into_iter().map(Report::from).chain(more.into_iter().flatten()),
                ))
            }
        }
    }

    pub fn failure(&self, errors: impl IntoIterator<Item = impl Into<Report>>) -> Failure {
        rust::failure(&self.source, errors)
    }

    /// The core's errors about `definition`, with their excerpts.
    pub fn faults(&self, definition: &Definition, errors: impl Into<Errors>) -> Failure {
        self.failure(definition.locate(&errors.into()))
    }
}

/// The name of the variant that `rule` gives, or `skip`.
pub fn rule_name(grammar: &Grammar, rule: RuleId) -> &str {
    grammar.rules[rule.index()].name.as_deref().unwrap_or("skip")
}

/// `ident` without an `r#`.
pub fn plain_name(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// A printer that knows the class names in `grammar`.
pub fn printer(grammar: &Grammar) -> Printer {
    let patterns = grammar.rules.iter().flat_map(|rule| {
        let body = if let Matcher::Regex(pattern) = &rule.matcher { Some(pattern) } else { None };
        body.into_iter().chain(&rule.followed_by).chain(&rule.not_followed_by)
    });
    let patterns = patterns.chain(grammar.subpatterns.iter().map(|subpattern| &subpattern.pattern));
    let sources: Vec<String> = patterns.map(Text::as_pattern).collect();
    Printer::new(grammar.utf8, sources.iter().map(String::as_str))
}

fn note_callbacks(definition: &Definition) {
    let actions = definition.actions.iter().enumerate();
    let called = actions.filter(|(_, action)| action.callback.is_some() && !action.dropped);
    let mut names: Vec<&str> =
        called.map(|(rule, _)| rule_name(&definition.grammar, RuleId::new(rule))).collect();
    names.extend(definition.error_callback.as_ref().map(|_| "error"));
    names.dedup();
    if !names.is_empty() {
        excerpt::note(&format!(
            "callbacks are not run, so the compiled `{}` may differ at {}",
            definition.name,
            listed(names.into_iter())
        ));
    }
}

/// Whether the rules depend on the configuration.
fn is_conditional(input: &DeriveInput) -> bool {
    let is_ours = |word: String| ["token", "regex", "nested", "lexer"].contains(&word.as_str());
    let hides_rule = |attribute: &Attribute| match &attribute.meta {
        syn::Meta::List(list) if list.path.is_ident("cfg_attr") => {
            token::words(list.tokens.clone()).any(is_ours)
        }
        _ => false,
    };
    let Data::Enum(data) = &input.data else { return false };
    let mut on_variants = data.variants.iter().flat_map(|variant| &variant.attrs);
    input.attrs.iter().any(hides_rule)
        || on_variants.any(|it| it.path().is_ident("cfg") || hides_rule(it))
}

fn listed(names: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    let more = names.len().saturating_sub(MOST_NAMES);
    let shown: Vec<String> =
        names.take(MOST_NAMES).map(|name| format!("`{}`", name.as_ref())).collect();
    shown.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
}
