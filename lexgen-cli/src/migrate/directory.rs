//! The plan for a crate or a workspace: each file that cargo compiles, the examples in the
//! documentation, and the manifests.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::cargo::{self, Dependencies};
use super::code::DOC_COMMENT;
use super::doc_examples::{self, Example};
use super::names::CrateLayout;
use super::pipeline::{self, Unit, mentions_logos};
use super::plan::{self, Plan, PlannedFile};
use super::remark::Severity;
use super::version::Version;
use crate::outcome::Failure;
use crate::source::Source;
use crate::workspace::{TargetKind, Workspace, entries, identity, tidy};

/// How many files that are not compiled are named.
const MAX_LISTED: usize = 10;

/// A Rust file, or Markdown that one includes.
#[derive(Clone)]
struct Input {
    path: PathBuf,
    source: Source,
    version: Option<Version>,
    /// The names under which its package knows logos.
    logos_names: Vec<String>,
}

/// `directories` each hold a Cargo.toml.
pub(super) fn plan(directories: &[PathBuf], stated: Option<Version>) -> Result<Plan, Failure> {
    let mut workspaces = Vec::new();
    for directory in directories {
        if !directory.join("Cargo.toml").is_file() {
            return Err(Failure::call(format!(
                "{} has no Cargo.toml; name the directory of a crate or a workspace, or Rust files",
                directory.display()
            )));
        }
        workspaces.extend(Workspace::find(directory)?);
    }
    let (inputs, crates) = read(&workspaces, stated)?;
    let mut plan = Plan { files: convert(&inputs, crates)?, messages: Vec::new() };
    plan.files.extend(cargo::convert_manifests(&workspaces)?);

    let known = HashSet::from_iter(plan.files.iter().map(|file| identity(&file.path)));
    let mut others = Vec::new();
    directories.iter().for_each(|directory| find_uncompiled(directory, &known, &mut others));
    if !others.is_empty() {
        let more = if others.len() > MAX_LISTED { ", and more" } else { "" };
        let list = others[..others.len().min(MAX_LISTED)].join(", ");
        let text = format!(
            "these files name logos, but cargo does not compile them here, so they are left as they are: {list}{more}"
        );
        plan.messages.push((Severity::Note, text));
    }
    Ok(plan)
}

/// Reads each Rust file once, however many crates it is part of.
fn read(
    workspaces: &[Workspace],
    stated: Option<Version>,
) -> Result<(Vec<Input>, Vec<CrateLayout>), Failure> {
    let packages = Vec::from_iter(workspaces.iter().flat_map(|workspace| &workspace.packages));
    let dependencies =
        Vec::from_iter(packages.iter().map(|it| Dependencies::of_package(&it.manifest)));
    // A package with no logos of its own may use that of another through a re-export.
    let minors: HashSet<u32> = dependencies.iter().filter_map(|it| it.minor).collect();
    let common_minor = minors.iter().next().copied().filter(|_| minors.len() == 1);

    let (mut inputs, mut crates, mut indices) = (Vec::new(), Vec::new(), HashMap::new());
    for (package, dependencies) in packages.iter().zip(&dependencies) {
        let version = plan::version(stated, dependencies.minor.or(common_minor), &package.name)?;
        let logos_names = dependencies.crate_names.clone();
        for target in &package.crates {
            let mut files = Vec::new();
            for file in &target.files {
                let index = *indices.entry(identity(&file.path)).or_insert(inputs.len());
                if index == inputs.len() {
                    let (path, source) = (file.path.clone(), Source::read(&file.path)?);
                    inputs.push(Input { path, source, version, logos_names: logos_names.clone() });
                }
                files.push((index, file.module.clone()));
            }
            let library = (target.kind == TargetKind::Library).then(|| target.name.clone());
            crates.push(CrateLayout { library, logos_names: logos_names.clone(), files });
        }
    }
    Ok((inputs, crates))
}

fn convert(rust: &[Input], mut crates: Vec<CrateLayout>) -> Result<Vec<PlannedFile>, Failure> {
    let mut units = Vec::new();
    for Input { source, version, .. } in rust {
        // A broken file that has nothing to do with logos need not hold up the others.
        let matters = source.text.contains("ogos") || source.text.contains("Lexer");
        let unit = Unit::file(source, *version);
        units.push(unit.or_else(|failure| if matters { Err(failure) } else { Ok(Unit::empty()) })?);
    }
    units.iter_mut().for_each(Unit::hide_templates);
    let markdown = included_markdown(rust, &units);
    let inputs = Vec::from_iter(rust.iter().chain(&markdown));

    let examples_in = |(index, input): (usize, &&Input)| match units.get(index) {
        Some(unit) => doc_examples::in_comments(&unit.tokens, &input.source.text),
        None => doc_examples::in_markdown(&input.source.text),
    };
    let examples: Vec<Vec<Example>> = inputs.iter().enumerate().map(examples_in).collect();
    units.resize_with(inputs.len(), Unit::empty);
    // Each example is a crate of its own.
    let mut owners = Vec::new();
    for (owner, (input, examples)) in inputs.iter().zip(&examples).enumerate() {
        for Example { place, code } in examples {
            let written = &input.source.text[place.clone()];
            let Some(unit) = Unit::example(code, written, input.version) else { continue };
            let (logos_names, files) = (input.logos_names.clone(), vec![(units.len(), Vec::new())]);
            crates.push(CrateLayout { library: None, logos_names, files });
            units.push(unit);
            owners.push((owner, place));
        }
    }

    let mut changes = pipeline::run(&units, &crates);
    for (example, (owner, place)) in changes.split_off(inputs.len()).into_iter().zip(owners) {
        let remarks = &mut changes[owner].remarks;
        remarks
            .retain(|it| it.diagnostic.message != DOC_COMMENT || !place.contains(&it.place.start));
        changes[owner].append(example, place.start);
    }
    let planned = inputs.into_iter().cloned().zip(changes).map(|(input, changes)| {
        let Input { path, source, version, .. } = input;
        PlannedFile { migration: changes.apply(&source.text), path, source, version }
    });
    Ok(planned.collect())
}

/// A file that is missing is left out: a published crate often lacks its README.
fn included_markdown(rust: &[Input], units: &[Unit]) -> Vec<Input> {
    let mut seen: HashSet<PathBuf> = rust.iter().map(|input| identity(&input.path)).collect();
    let mut found = Vec::new();
    for (input, unit) in rust.iter().zip(units) {
        for relative in doc_examples::included_markdown(&unit.tokens) {
            let path = tidy(&input.path.with_file_name(relative));
            if path.is_file()
                && seen.insert(identity(&path))
                && let Ok(source) = Source::read(&path)
            {
                found.push(Input {
                    path,
                    source,
                    version: input.version,
                    logos_names: input.logos_names.clone(),
                });
            }
        }
    }
    found
}

/// Adds the names of the Rust and LALRPOP files under `directory` that name logos and are not `known`.
fn find_uncompiled(directory: &Path, known: &HashSet<PathBuf>, found: &mut Vec<String>) {
    for path in entries(directory) {
        let is_code = path.extension().is_some_and(|it| it == "rs" || it == "lalrpop");
        if path.is_symlink() || found.len() > MAX_LISTED {
            continue;
        } else if path.is_dir() && !path.join("CACHEDIR.TAG").exists() {
            find_uncompiled(&path, known, found);
        } else if is_code
            && path.is_file()
            && !known.contains(&identity(&path))
            && Source::read(&path).is_ok_and(|source| mentions_logos(&source.text))
        {
            found.push(tidy(&path).display().to_string());
        }
    }
}
