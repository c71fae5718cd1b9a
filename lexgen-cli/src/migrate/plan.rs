//! All that a call would change and has to say, before anything is printed or written.

use std::path::PathBuf;

use super::remark::Severity;
use super::tokens::Migration;
use super::version::Version;
use crate::outcome::Failure;
use crate::source::Source;

#[derive(Default)]
pub(super) struct Plan {
    pub(super) files: Vec<PlannedFile>,
    /// What there is to say about no particular line, if anything changes.
    pub(super) messages: Vec<(Severity, String)>,
}

pub(super) struct PlannedFile {
    pub(super) path: PathBuf,
    pub(super) source: Source,
    pub(super) version: Option<Version>,
    pub(super) migration: Migration,
}

impl PlannedFile {
    pub(super) fn changes(&self) -> bool {
        self.migration.text != self.source.text
    }
}

/// The version that was stated, or else that of the dependency on logos `0.minor` of `subject`.
pub(super) fn version(
    stated: Option<Version>,
    minor: Option<u32>,
    subject: &str,
) -> Result<Option<Version>, Failure> {
    let (None, Some(minor)) = (stated, minor) else { return Ok(stated) };
    let nearest = if minor < Version::V12.minor() { Version::V12 } else { Version::V16 };
    Version::from_minor(minor).map(Some).ok_or_else(|| {
        Failure::fault(format!(
            "{subject} is built with logos 0.{minor}, and only 0.12 to 0.16 can be migrated; to read \
             it as one of those anyway, add an option such as `--logos 0.{}`",
            nearest.minor()
        ))
    })
}
