//! Which files are found. Cargo and the compiler are the oracles where they can be asked.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Workspace, identity};

const PACKAGE: &str = "[package]\nname = 'my-app'\nversion = '0.1.0'\nedition = '2021'\n";

/// A temporary directory with these files in it.
fn tree(files: &[(&str, &str)]) -> tempfile::TempDir {
    let directory = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = directory.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    directory
}

fn find(directory: &Path) -> Workspace {
    Workspace::find(directory).unwrap().unwrap()
}

/// A line for each file: its path, its module, and a `?` if it is conditional.
fn listing(directory: &Path) -> Vec<String> {
    let line = |file: &super::RustFile| {
        let path = file.path.strip_prefix(directory).unwrap().to_str().unwrap().replace('\\', "/");
        format!("{path} {}{}", file.module.join("::"), if file.conditional { "?" } else { "" })
    };
    find(directory).files().map(line).collect()
}

#[test]
fn the_files_are_those_that_the_compiler_reads() {
    let root = r#"
        mod a;
        pub(crate) mod r#type;
        #[path = "other/renamed.rs"] mod b;
        mod inline { pub mod c; #[path = "x.rs"] mod d; }
        #[path = "other"] mod moved { mod e; }
        #[cfg(any())] mod never;
        #[cfg(false)] mod nor { mod this; }
        const TEXT: &str = stringify!(mod template;);
        mod table { include!("other/table.rs"); }
    "#;
    let mut files = vec![
        ("Cargo.toml", PACKAGE),
        ("src/lib.rs", root),
        ("src/a.rs", r#"mod f; #[path = "g.rs"] mod g; mod h { #[path = "i.rs"] mod i; }"#),
        ("src/type/mod.rs", "mod j;"),
        ("src/other/renamed.rs", "mod k;"),
        ("src/other/table.rs", "mod l;"),
    ];
    let empty = "a/f g a/h/i type/j other/k other/l inline/c inline/x other/e \
                 never nor/this template dead f a/g other/renamed/k table/l";
    let empty = Vec::from_iter(empty.split(' ').map(|name| format!("src/{name}.rs")));
    files.extend(empty.iter().map(|name| (name.as_str(), "")));
    let tree = tree(&files);

    let arguments = ["src/lib.rs", "--crate-type=lib", "--edition=2021", "--emit=dep-info=-"];
    let output = Command::new("rustc").args(arguments).current_dir(&tree).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = String::from_utf8(output.stdout).unwrap();
    let read = output.lines().filter_map(|line| line.strip_suffix(':'));
    let read = BTreeSet::from_iter(read.map(|path| tree.path().join(path)));
    assert_eq!(BTreeSet::from_iter(find(tree.path()).files().map(|it| it.path.clone())), read);

    let listing = listing(tree.path());
    for line in ["src/a/h/i.rs a::h::i", "src/type/j.rs type::j", "src/other/l.rs table::l"] {
        assert!(listing.iter().any(|found| found == line), "no {line} in {listing:#?}");
    }
}

#[test]
fn every_configuration_counts_and_only_a_required_module_is_missed() {
    let root = r#"
        #[cfg(windows)] mod windows;
        #[cfg(unix)] mod absent;
        #[cfg_attr(unix, path = "unix.rs")] mod sys;
        cfg_if! { if #[cfg(feature = "x")] { mod x; } }
        #[path = "lib.rs"] mod again;
        include!(concat!(env!("CARGO_MANIFEST_DIR"), "/shared.rs"));
        include!(concat!(env!("OUT_DIR"), "/x.rs"));
        mod broken;
        mod lost;
    "#;
    let mut files = vec![("Cargo.toml", PACKAGE), ("src/lib.rs", root), ("src/broken.rs", "{")];
    let empty = ["src/windows.rs", "src/unix.rs", "src/sys.rs", "src/x.rs", "shared.rs"];
    files.extend(empty.map(|name| (name, "")));
    let tree = tree(&files);
    let expected = [
        "src/lib.rs ",
        "src/windows.rs windows?",
        "src/unix.rs sys?",
        "src/sys.rs sys?",
        "src/x.rs x?",
        "shared.rs ",
        "src/broken.rs broken",
    ];
    assert_eq!(listing(tree.path()), expected);
    let missing = find(tree.path()).missing;
    assert_eq!(Vec::from_iter(missing.iter().map(|it| (&*it.name, it.line))), [("lost", 10)]);
}

#[test]
fn the_members_and_targets_are_those_that_cargo_lists() {
    let root = format!(
        "{PACKAGE}[workspace]\nmembers = ['crates/*']\nexclude = ['crates/out']\n\
         [workspace.dependencies]\nshared = {{ path = 'shared' }}\n\
         [[bin]]\nname = 'tool'\npath = 'tools/tool.rs'\n[[example]]\nname = 'one'\n"
    );
    let old = "bin = [{ name = 'listed' }]\n[package]\nname = 'old'\nautotests = false\n\
               build = 'make.rs'\n[lib]\nname = 'older'\npath = 'old.rs'\n\
               [target.'cfg(unix)'.dev-dependencies]\nshared.workspace = true\n";
    let mut files = vec![
        ("Cargo.toml", root.as_str()),
        ("crates/old/Cargo.toml", old),
        ("crates/out/Cargo.toml", "[package]\nname = 'out'"),
        ("shared/Cargo.toml", "[package]\nname = 'shared'\nbuild = false"),
    ];
    let empty = "src/lib.rs src/main.rs src/bin/tool.rs src/bin/b/main.rs tools/tool.rs build.rs \
                 examples/one.rs examples/two/main.rs examples/data/x.rs tests/t.rs tests/.x.rs \
                 benches/b.rs crates/README.md crates/out/src/lib.rs crates/old/old.rs \
                 crates/old/make.rs crates/old/src/bin/listed.rs crates/old/src/bin/unlisted.rs \
                 crates/old/tests/t.rs shared/src/lib.rs shared/build.rs";
    files.extend(empty.split(' ').map(|name| (name, "")));
    let tree = tree(&files);

    let arguments = ["metadata", "--no-deps", "--offline", "--format-version=1"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(&tree).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let targets = packages.flat_map(|package| package["targets"].as_array().unwrap());
    let listed = targets.map(|target| identity(Path::new(target["src_path"].as_str().unwrap())));
    let found: BTreeSet<PathBuf> = find(tree.path()).files().map(|it| identity(&it.path)).collect();
    assert_eq!(found, listed.collect());

    let member = find(&tree.path().join("crates/old/src"));
    assert_eq!(member.root_manifest, Some(tree.path().join("Cargo.toml")));
    assert_eq!((member.packages.len(), &*member.packages[0].crates[0].name), (1, "older"));
    assert_eq!(find(&tree.path().join("crates/out")).root_manifest, None);
}
