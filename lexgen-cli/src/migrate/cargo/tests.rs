use std::path::Path;

use super::manifest::Manifest;
use super::rewrite::{Scope, rewrite};
use crate::migrate::tests::unmarked;
use crate::migrate::tokens::Migration;
use crate::source::Source;

fn rewritten(text: &str) -> Migration {
    let source = Source::decode(String::new(), text.into()).unwrap();
    let manifest = Manifest::parse(Path::new(""), source).unwrap_or_else(|| panic!("{text}"));
    rewrite(
        &manifest,
        &Scope { workspace: Some(&manifest), package: true, shared: true, keep_shared: false },
    )
}

/// `marked` has each expected change as `«old→new»`.
#[track_caller]
fn check(marked: &str) {
    for marked in [marked.to_owned(), marked.replace('\n', "\r\n")] {
        let (old, new) = unmarked(&marked);
        assert_eq!(rewritten(&old).text, new);
        assert_eq!(rewritten(&new).text, new, "the second run");
    }
}

#[test]
fn each_form_of_an_entry_keeps_its_place_and_its_comments() {
    for entry in [
        "# Why\n«logos→lexgen-rs»   = «'0.14'→\"0.1\"»  # fast\nz = '1'",
        "«logos→lexgen-rs» = { version = \"«0.15→0.1»\", default-features = false«, features = ['export_derive']→» }\n",
        "«logos→lexgen-rs» = {version=\"«0.15→0.1»\", features=[«\"export_derive\", →»\"std\"]}\n",
        "«lg→lexgen-rs» = { «package = \"logos\", →»version = \"«0.13→0.1»\" }\n",
        "«logos→lexgen-rs» = { «git = \"a\", rev = \"b\"→version = \"0.1\"», default-features = false }\n",
        "# Why\n«logos→lexgen-rs».workspace = true\n«logos→lexgen-rs».features = [\"std\"]\nz = '1'\n",
        "«logos→lexgen-rs» = \"«0.12→0.1»\"\n«logos-derive = \"0.12\"\n→»",
        "«logos = \"0.16\"\n→»lexgen-rs = \"0.1\"\n",
        "\n# Why\n[dependencies.«logos→lexgen-rs»]\nversion = \"«0.16→0.1»\"\n\n[dependencies.z]\nversion = '1'\n",
        "[target.'cfg(unix)'.dev-dependencies]\n«logos→lexgen-rs» = \"«0.16→0.1»\"\n",
        "«lg→lexgen-rs» = { workspace = true }\n[workspace.dependencies]\n«lg→lexgen-rs» = { version = \"«0.16→0.1»\"«, package = \"logos\"→» }\n",
    ] {
        check(&format!("[package]\nname = \"logos-like\"\n\n[dependencies]\na = \"1\"\n{entry}"));
    }
}

#[test]
fn the_packages_features_keep_their_names_and_their_meaning() {
    for features in [
        "«→\n[features]\nlogos = [\"dep:lexgen-rs\"]\n»",
        "[features]\ntext = [\"logos\"]\n«→logos = [\"dep:lexgen-rs\"]\n»",
        "[features]\ntext = [\"dep:«logos→lexgen-rs»\"]\nstd = [\"«logos→lexgen-rs»?/std\", \"a/std\"]\n",
        "[features]\nstd = [«\"logos/std\"→\"logos\", \"lexgen-rs/std\"»]\n«→logos = [\"dep:lexgen-rs\"]\n»",
        "[features]\nlogos = [\"dep:«logos→lexgen-rs»\"«, \"logos/export_derive\"→»]\n",
        "[features]\ntext = [\n  \"dep:«logos→lexgen-rs»\", # why\n«  \"logos?/debug\",\n→»  \"b\",\n]\n",
        "[features]\ntext = [\"dep:«logos→lexgen-rs»\"]\nsafe = [«\"logos?/forbid_unsafe\"→»]\n",
    ] {
        check(&format!(
            "[dependencies]\n«logos→lexgen-rs» = {{ version = \"«0.15→0.1»\", optional = true }}\n{features}"
        ));
    }
}

#[test]
fn what_has_no_counterpart_is_named() {
    let text = r#"
        package.rust-version = "1.74"
        dependencies.logos = { version = "0.15", features = ["forbid_unsafe", "export_derive"] }
        dependencies.logos-display = "0.1"
        profile.dev.package.logos-derive.opt-level = 3
    "#;
    let remarks = rewritten(text).remarks;
    let places = Vec::from_iter(remarks.iter().map(|remark| &text[remark.place.clone()]));
    assert_eq!(places, ["\"1.74\"", "forbid_unsafe", "logos-display", "logos-derive"]);
}
