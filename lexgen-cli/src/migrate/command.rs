//! The subcommand: paths in, and a diff or new files out.

use std::io::Write;
use std::path::PathBuf;

use super::plan::{Plan, PlannedFile};
use super::remark::Severity;
use super::replace::{Refusal, Replacement, replace_all};
use super::version::Version;
use super::{diff, directory, files};
use crate::excerpt::{self, Level, note};
use crate::outcome::{Failure, Outcome, Status};
use crate::source;
use crate::terminal::{Output, to_stderr};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The directory of a crate or a workspace, or Rust files that use logos
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Replace the files, and print no diff
    #[arg(long)]
    write: bool,
    /// The version of logos that they are for [default: from Cargo.toml or Cargo.lock]
    #[arg(long, value_name = "VERSION")]
    logos: Option<Version>,
}

pub(crate) fn run(arguments: Arguments, out: &mut Output) -> Outcome {
    if arguments.write && arguments.paths.iter().any(|path| source::is_stdin(path)) {
        return Err(Failure::call("`--write` needs a file, and not standard input"));
    }
    let plan = plan(&arguments)?;
    let changed = Vec::from_iter(plan.files.iter().filter(|file| file.changes()));
    if arguments.write {
        write(&changed)?;
    } else {
        changed.iter().try_for_each(|it| diff::print(&it.source, &it.migration.text, out))?;
    }
    out.flush()?;
    let status = plan.files.iter().map(report).max().unwrap_or(Status::Clean);
    if changed.is_empty() {
        note("there is nothing to change");
        return Ok(status);
    }
    if changed.iter().any(|file| file.version.is_some_and(|version| version < Version::V16)) {
        note(
            "where a match fails part of the way, lexgen goes back to the longest one, or returns one \
             error for all that it read; logos before 0.16 often did neither",
        );
    }
    if !arguments.write {
        note("no file is changed yet; `--write` applies this diff");
    }
    for (severity, message) in &plan.messages {
        to_stderr(&excerpt::plain(level(*severity), message));
    }
    Ok(status)
}

fn plan(arguments: &Arguments) -> Result<Plan, Failure> {
    let (mut directories, mut files) = (Vec::new(), Vec::new());
    for path in &arguments.paths {
        match path.parent().filter(|_| path.ends_with("Cargo.toml")) {
            Some(directory) => directories.push(PathBuf::from(".").join(directory)),
            None if path.is_dir() => directories.push(path.clone()),
            None => files.push(path.clone()),
        }
    }
    match (&directories[..], &files[..]) {
        ([], _) => files::plan(&files, arguments.logos),
        (_, []) => directory::plan(&directories, arguments.logos),
        _ => Err(Failure::call("name either directories or files; a directory includes its files")),
    }
}

fn write(files: &[&PlannedFile]) -> Result<(), Failure> {
    let replacements = Vec::from_iter(files.iter().map(|file| {
        let [old, new] =
            [&file.source.text, &file.migration.text].map(|it| file.source.encoding.encode(it));
        Replacement { path: &file.path, old, new }
    }));
    replace_all(&replacements).map_err(|Refusal { index, error, not_restored }| {
        let name = |index: usize| files[index].source.name.as_str();
        let state = match Vec::from_iter(not_restored.into_iter().map(name)).join(", ") {
            none if none.is_empty() => "no file is changed".to_owned(),
            names => format!("these files are migrated and could not be put back: {names}"),
        };
        Failure::call(format!("cannot write {}: {error}; {state}", name(index)))
    })?;
    files.iter().for_each(|file| note(&format!("wrote {}", file.source.name)));
    Ok(())
}

/// Prints the remarks on `file`.
fn report(file: &PlannedFile) -> Status {
    let remarks = &file.migration.remarks;
    for remark in remarks {
        let (level, place) = (level(remark.severity), remark.place.clone());
        to_stderr(&(excerpt::diagnostic(level, &remark.diagnostic, &file.source, place) + "\n"));
    }
    match remarks.iter().any(|remark| remark.severity == Severity::Error) {
        true => Status::Faults,
        false => Status::Clean,
    }
}

fn level(severity: Severity) -> Level<'static> {
    match severity {
        Severity::Note => Level::NOTE,
        Severity::Warning => Level::WARNING,
        Severity::Error => Level::ERROR,
    }
}
