//! Cargo.toml: which logos a package uses, and the edits that make it use lexgen.

mod dependencies;
mod features;
mod layout;
mod manifest;
mod rewrite;
#[cfg(test)]
mod tests;
mod workspace;

pub(super) use dependencies::{Dependencies, general_advice};
pub(super) use workspace::convert_manifests;
