//! Reads the lexers of one Rust file, as the derive would.

use std::path::{Path, PathBuf};

use lexgen_attrs::{Definition, Report};
use lexgen_core::{Diagnostic, Errors, RuleId};
use syn::{DeriveInput, Expr};

use super::configurations::Configurations;
use super::names::{listed, rule_name};
use crate::excerpt;
use crate::message::Message;
use crate::outcome::Failure;
use crate::rust::enums::{self, Found, Item};
use crate::rust::{self, imports};
use crate::source::Source;
use crate::workspace::{identity, nearest_package};

pub struct GrammarFile {
    pub source: Source,
    pub found: Found,
    /// The folder from which the paths of `include` start.
    crate_root: PathBuf,
}

impl GrammarFile {
    pub fn new(mut source: Source, path: &Path) -> Result<Self, Failure> {
        // The compiler does the same, also inside raw strings.
        source.text = source.text.replace("\r\n", "\n");
        let found = enums::find(rust::tokens(&source)?);
        let folder = identity(path).parent().map_or(PathBuf::from("."), Path::to_owned);
        Ok(Self { source, found, crate_root: nearest_package(&folder).unwrap_or(folder) })
    }

    /// The failure for finding no lexer in `files`, which together are called `name`.
    pub fn no_lexer<'a>(name: &str, files: impl IntoIterator<Item = &'a Self>) -> Failure {
        let help = files.into_iter().find_map(Self::why_no_lexer);
        let problem = Diagnostic::new(format!("{name} has no enum that derives `Lexer`"));
        Failure::call(Diagnostic { help, ..problem })
    }

    fn why_no_lexer(&self) -> Option<String> {
        if self.found.logos {
            Some("it derives `Logos`; `lexgen migrate` converts that".to_owned())
        } else if self.found.in_macro {
            Some("one is in a macro, and macros are not expanded".to_owned())
        } else if self.source.text.trim().is_empty() {
            Some(format!("{} is empty", self.source.name))
        } else {
            // The first `//` of such a file hides all the rest.
            self.source.line_end_hint()
        }
    }

    pub fn parse(&self, item: &Item) -> Result<Configurations, Failure> {
        let parsed =
            rust::check_depth(&item.tokens).and_then(|()| syn::parse2(item.tokens.clone()));
        parsed.map(Configurations::new).map_err(|error| rust::failure(&self.source, error))
    }

    /// Reads `input`, which is `item` in one configuration. If an attribute is invalid, returns all
    /// the errors that the derive would report. Otherwise the patterns are not parsed yet.
    pub fn read(&self, item: &Item, input: &DeriveInput) -> Result<Definition, Vec<Message>> {
        match lexgen_attrs::read_in(input, &self.crate_root) {
            (Some(mut definition), errors) if errors.is_empty() => {
                self.mark_imported_skips(item, &mut definition);
                Ok(definition)
            }
            (definition, errors) => {
                let more = definition.and_then(|definition| definition.compile().err());
                let errors = errors.into_iter().map(Report::from).chain(more.into_iter().flatten());
                Err(self.messages(errors))
            }
        }
    }

    pub fn messages(&self, errors: impl IntoIterator<Item = impl Into<Report>>) -> Vec<Message> {
        rust::messages(&self.source, errors)
    }

    /// The core's errors about `definition`, with their excerpts.
    pub fn faults(&self, definition: &Definition, errors: impl Into<Errors>) -> Failure {
        rust::failure(&self.source, definition.locate(&errors.into()))
    }

    /// Turns a callback that is `lexgen::skip` under an imported name into a skip rule.
    fn mark_imported_skips(&self, item: &Item, definition: &mut Definition) {
        for (action, rule) in definition.actions.iter_mut().zip(&mut definition.grammar.rules) {
            let Some(Expr::Path(callback)) = &action.callback else { continue };
            let path = Vec::from_iter(callback.path.segments.iter().map(|it| it.ident.to_string()));
            if imports::is_skip(&self.found.namespaces, item.namespace, &path) {
                (action.dropped, rule.skip) = (true, true);
            }
        }
    }
}

/// Prints a note that names the variants with a callback, since the command cannot run those.
pub fn note_callbacks(definition: &Definition) {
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
