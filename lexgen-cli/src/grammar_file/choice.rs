//! `--enum` and `--cfg`: which lexer a subcommand works on, and in which configuration.

use std::path::Path;

use lexgen_attrs::Definition;
use lexgen_core::Diagnostic;
use syn::DeriveInput;

use super::configurations::{Configurations, Coverage, Options, host_options};
use super::file::{GrammarFile, note_callbacks};
use super::names::listed;
use crate::excerpt;
use crate::message::Message;
use crate::outcome::Failure;
use crate::source::Source;

#[derive(clap::Args)]
pub struct Choice {
    /// Use only this enum: its name, or the end of its path
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
    /// Set this option, such as `unix` or `feature=sql`, and none that is not given
    #[arg(long, value_name = "OPTION")]
    cfg: Vec<String>,
}

impl Choice {
    /// Keeps those of `lexers` that `--enum` allows. `place` is where they were looked for.
    pub fn select<T>(
        &self,
        place: &str,
        lexers: &mut Vec<T>,
        path_of: impl Fn(&T) -> &str,
    ) -> Result<(), Failure> {
        let Some(wanted) = &self.name else { return Ok(()) };
        let (known, tail) = (listed(lexers.iter().map(&path_of)), format!("::{wanted}"));
        let exact = lexers.iter().any(|lexer| path_of(lexer) == wanted);
        lexers
            .retain(|it| if exact { path_of(it) == wanted } else { path_of(it).ends_with(&tail) });
        match lexers.is_empty() {
            true => Err(Failure::call(format!("{place} has no lexer `{wanted}`; it has {known}"))),
            false => Ok(()),
        }
    }

    /// Runs `attempt` on the configuration of `--cfg`, or else on enough to cover every rule.
    pub fn configure<T>(
        &self,
        configurations: &Configurations,
        mut attempt: impl FnMut(DeriveInput) -> Result<T, Vec<Message>>,
    ) -> Coverage<T, Message> {
        let Some(options) = self.options() else { return configurations.cover(attempt) };
        let mut coverage = Coverage { valid: Vec::new(), errors: Vec::new(), incomplete: false };
        if configurations.exists_in(&options) {
            match attempt(configurations.apply(&options)) {
                Ok(valid) => coverage.valid.push((options, valid)),
                Err(errors) => coverage.errors = errors,
            }
        }
        coverage
    }

    /// Reads the chosen lexer of the file at `path`. Its attributes are valid, but its patterns
    /// have not been parsed yet.
    pub fn open(&self, path: &Path) -> Result<(GrammarFile, Definition), Failure> {
        let file = GrammarFile::new(Source::read(path)?, path)?;
        let (name, mut items) = (&file.source.name, Vec::from_iter(&file.found.lexers));
        if items.is_empty() {
            return Err(GrammarFile::no_lexer(name, [&file]));
        }
        self.select(name, &mut items, |item| &item.path)?;
        // Enums with the same path are `cfg` alternatives, which `--enum` cannot tell apart.
        let is_ambiguous = items.len() > 1 && items.iter().all(|it| it.path == items[0].path);
        if let Some(options) = self.options().or(is_ambiguous.then(host_options)) {
            let mut existing = items.clone();
            existing.retain(|item| file.parse(item).is_ok_and(|it| it.exists_in(&options)));
            items = if existing.is_empty() { items } else { existing };
        }
        let [item] = items[..] else {
            let known = listed(items.iter().map(|item| &item.path));
            let option = if is_ambiguous { "--cfg OPTION" } else { "--enum NAME" };
            let problem = Diagnostic::new(format!("{name} has several lexers: {known}"));
            return Err(Failure::call(problem.help(format!("choose one with `{option}`"))));
        };

        let configurations = file.parse(item)?;
        let coverage = self.configure(&configurations, |input| file.read(item, &input));
        if !coverage.errors.is_empty() {
            return Err(Failure::faults(coverage.errors));
        }
        let Some((options, definition)) = coverage.valid.into_iter().next() else {
            return Err(Failure::call(format!("its `cfg` leaves out `{}`", item.path)));
        };
        if configurations.vary() || is_ambiguous {
            self.note_assumption(&item.path, &format!("it is read {}", describe(&options)));
        }
        note_callbacks(&definition);
        Ok((file, definition))
    }

    /// Prints a note on the assumed configuration, unless `--cfg` was given.
    pub fn note_assumption(&self, lexer: &str, assumed: &str) {
        if self.cfg.is_empty() {
            excerpt::note(&format!(
                "`cfg` is not evaluated in `{lexer}`: {assumed}; `--cfg` sets the options"
            ));
        }
    }

    fn options(&self) -> Option<Options> {
        let spelt = |option: &String| match option.split_once('=') {
            Some((key, value)) => format!("{} = {:?}", key.trim(), value.trim().trim_matches('"')),
            None => option.trim().to_owned(),
        };
        let options = self.cfg.iter().map(spelt).filter(|option| !option.is_empty());
        (!self.cfg.is_empty()).then(|| options.collect())
    }
}

/// "with `unix`", or "with no option set".
pub fn describe(options: &Options) -> String {
    match options.is_empty() {
        true => "with no option set".to_owned(),
        false => format!("with {}", listed(options.iter())),
    }
}
