//! Which packages are published, and which a bare `cargo build` builds.

use std::process::Command;

use serde_json::Value;

use crate::root;

const PRODUCT: [&str; 7] = [
    "lexgen-attrs",
    "lexgen-cli",
    "lexgen-core",
    "lexgen-derive",
    "lexgen-engine",
    "lexgen-format",
    "lexgen-rs",
];

/// The sorted names of the members that pass a test of their metadata and the workspace's.
fn members(test: impl Fn(&Value, &Value) -> bool) -> Vec<String> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo.args(["metadata", "--no-deps", "--format-version=1"]).current_dir(root());
    let workspace: Value = serde_json::from_slice(&output.output().unwrap().stdout).unwrap();
    let passed = workspace["packages"].as_array().unwrap().iter().filter(|it| test(it, &workspace));
    let mut names: Vec<_> = passed.map(|it| it["name"].as_str().unwrap().to_owned()).collect();
    names.sort();
    names
}

#[test]
fn only_the_product_can_be_published() {
    assert_eq!(members(|package, _| package["publish"].is_null()), PRODUCT);
}

#[test]
fn a_bare_build_is_of_the_library_alone() {
    let defaults = members(|package, workspace| {
        workspace["workspace_default_members"].as_array().unwrap().contains(&package["id"])
    });
    assert_eq!(defaults, ["lexgen-rs"]);
}
