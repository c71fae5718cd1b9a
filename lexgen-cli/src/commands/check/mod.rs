//! `lexgen check`: the derive's errors, warnings, and a summary of each valid lexer.

mod code;
mod inputs;
mod output;
mod summary;
mod ties;

use std::path::PathBuf;

use code::{Code, LexerCode};
use inputs::Input;
use lexgen_attrs::Definition;
use lexgen_core::analysis::{Budget, Warning, warnings};
use lexgen_core::lint::Lint;
use lexgen_core::syntax::parse;
use output::{Lexer, Printer};
use summary::Summary;
use syn::DeriveInput;

use crate::excerpt;
use crate::grammar_file::{Choice, GrammarFile, note_callbacks};
use crate::message::{Level, Message};
use crate::outcome::{Failure, Outcome, Status};
use crate::rust::enums::Item;
use crate::source;
use crate::table::counted;
use crate::terminal::Output;
use crate::workspace;

/// The work allowed for each kind of warning.
const BUDGET: Budget = Budget(20_000_000);

#[derive(clap::Args)]
pub struct Arguments {
    /// Rust files, or directories with a crate or a workspace [default: the current crate]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    choice: Choice,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// Print a JSON object on a line for each error, warning and valid lexer
    #[arg(long)]
    json: bool,
}

/// A lexer with the file that it is in.
struct Found<'a> {
    input: &'a Input,
    item: &'a Item,
    /// Its path from the crate's root, or from the file that was named.
    path: String,
}

/// A valid lexer in one configuration.
struct Checked {
    definition: Definition,
    summary: Summary,
    warnings: Vec<(Warning, Message)>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let mut printer = Printer::new(out, arguments.json);
    let default = [workspace::nearest_package(".".as_ref()).unwrap_or(".".into())];
    let paths = if arguments.paths.is_empty() { &default[..] } else { &arguments.paths };
    let (inputs, failures) = inputs::read(paths);
    let mut status = Status::Clean;
    for failure in failures {
        status = status.max(printer.failure(failure)?);
    }
    let mut lexers = Vec::new();
    for input in &inputs {
        lexers.extend(input.file.found.lexers.iter().map(|item| {
            let path = input.module.iter().chain([&item.path]).cloned().collect::<Vec<_>>();
            Found { input, item, path: path.join("::") }
        }));
    }
    let place = name_of(paths);
    if lexers.is_empty() && status == Status::Clean {
        return Err(GrammarFile::no_lexer(&place, inputs.iter().map(|input| &input.file)));
    } else if !lexers.is_empty() {
        arguments.choice.select(&place, &mut lexers, |lexer| &lexer.path)?;
    }

    let code = Code::new(&inputs);
    for lexer in &lexers {
        status = status.max(check(arguments, lexer, &code, &mut printer)?);
    }
    if arguments.deny_warnings && printer.warnings > 0 {
        let message =
            format!("`--deny-warnings` fails on {}", counted(printer.warnings, "warning"));
        status = status.max(printer.failure(Failure::fault(message))?);
    }
    Ok(status)
}

fn name_of(paths: &[PathBuf]) -> String {
    match paths {
        [only] if only.as_os_str() == "." => "the current directory".to_owned(),
        _ => Vec::from_iter(paths.iter().map(|path| source::name_of(path))).join(" with "),
    }
}

fn check(arguments: &Arguments, found: &Found, code: &Code, printer: &mut Printer) -> Outcome {
    let Found { input, item, path } = found;
    let configurations = match input.file.parse(item) {
        Ok(configurations) => configurations,
        Err(failure) => return printer.failure(failure),
    };
    if configurations.vary() {
        let assumed = "each rule is checked in some configuration that has it";
        arguments.choice.note_assumption(path, assumed);
    }
    let mut coverage = arguments.choice.configure(&configurations, |it| analyse(found, &it, code));
    if coverage.incomplete {
        excerpt::note(&format!("`{path}` has too many configurations to check them all"));
    }
    remove_repeated_warnings(Vec::from_iter(coverage.valid.iter_mut().map(|it| &mut it.1)));
    for (options, checked) in &coverage.valid {
        note_callbacks(&checked.definition);
        for (warning, message) in &checked.warnings {
            printer.warning(warning, message)?;
        }
        printer.lexer(&Lexer {
            path,
            file: &input.file.source.name,
            names_file: !input.is_named || arguments.paths.len() > 1,
            options: (configurations.vary() || !options.is_empty()).then_some(options),
            warnings: checked.warnings.len(),
            summary: &checked.summary,
        })?;
    }
    match coverage.errors.is_empty() {
        true => Ok(Status::Clean),
        false => printer.failure(Failure::faults(coverage.errors)),
    }
}

fn analyse(found: &Found, input: &DeriveInput, code: &Code) -> Result<Checked, Vec<Message>> {
    let file = &found.input.file;
    let definition = file.read(found.item, input)?;
    let compiled = definition.compile().map_err(|errors| file.messages(errors))?;
    let plans = definition.plans(&compiled).map_err(|error| file.messages([error]))?;
    let patterns =
        parse(&definition.grammar).map_err(|it| file.messages(definition.locate(&it)))?;
    let summary = Summary::new(&definition, &compiled, &patterns, plans.is_some());

    let mut lints = Lint::ALL.to_vec();
    lints.retain(|lint| !definition.allowed.contains(lint));
    let code = LexerCode { code, definition: &definition };
    let searched = warnings(&definition.grammar, &patterns, &code, &lints, BUDGET);
    for lint in searched.unfinished {
        let (path, lint) = (&found.path, lint.name());
        excerpt::note(&format!("`{path}` is too large to search all of it for `{lint}`"));
    }
    let with_message = |warning: Warning| {
        let hint = format!("if this is meant, add `#[lexer(allow({}))]`", warning.lint.name());
        let report = definition.report(warning.place, warning.diagnostic.clone().note(hint));
        (warning, file.source.message(Level::WARNING, report.diagnostic, report.span.byte_range()))
    };
    let warnings = searched.found.into_iter().map(with_message).collect();
    Ok(Checked { definition, summary, warnings })
}

/// Keeps each warning in the first configuration that has it. A mode is unused only if
/// no configuration uses it.
fn remove_repeated_warnings(mut configurations: Vec<&mut Checked>) {
    let key = |(warning, message): &(Warning, Message)| {
        (warning.lint, message.location.as_ref().map(|location| location.start))
    };
    let all = Vec::from_iter(configurations.iter().flat_map(|it| it.warnings.iter().map(key)));
    let count = configurations.len();
    let mut seen = std::collections::BTreeSet::new();
    for checked in &mut configurations {
        checked.warnings.retain(|warning| {
            let is_everywhere = || all.iter().filter(|&&it| it == key(warning)).count() == count;
            (warning.0.lint != Lint::UnusedMode || is_everywhere()) && seen.insert(key(warning))
        });
    }
}
