//! The plan for files that are named one by one. Their manifests are read, and not edited.

use std::path::PathBuf;

use super::cargo::{self, Dependencies};
use super::names::CrateLayout;
use super::pipeline::{self, Unit};
use super::plan::{self, Plan, PlannedFile};
use super::remark::Severity;
use super::version::Version;
use crate::outcome::Failure;
use crate::source::Source;

pub(super) fn plan(paths: &[PathBuf], stated: Option<Version>) -> Result<Plan, Failure> {
    let sources = paths.iter().map(|path| Source::read(path)).collect::<Result<Vec<_>, _>>()?;
    let dependencies = Vec::from_iter(paths.iter().map(|path| Dependencies::of_file(path)));
    let (mut units, mut crates) = (Vec::new(), Vec::new());
    for (source, dependencies) in sources.iter().zip(&dependencies) {
        let logos_names = dependencies.crate_names.clone();
        crates.push(CrateLayout { logos_names, ..CrateLayout::lone_file(units.len()) });
        units.push(Unit::file(source, plan::version(stated, dependencies.minor, &source.name)?)?);
    }
    let (mut plan, mut advice) = (Plan::default(), Vec::new());
    for (index, changes) in pipeline::run(&units, &crates).into_iter().enumerate() {
        let (path, source) = (paths[index].clone(), sources[index].clone());
        let migration = changes.apply(&source.text);
        let file = PlannedFile { path, source, version: units[index].version, migration };
        for line in dependencies[index].advice.iter().cloned() {
            if file.changes() && !advice.contains(&line) {
                advice.push(line);
            }
        }
        plan.files.push(file);
    }
    if advice.is_empty() {
        advice.push(cargo::general_advice());
    }
    plan.messages.extend(advice.into_iter().map(|line| (Severity::Note, line)));
    Ok(plan)
}
