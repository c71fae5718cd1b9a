//! `lexgen migrate` on a crate or a workspace.

use std::fs;

use crate::{Folder, assert_has};

const PACKAGE: &str = "[package]\nname = \"my-parser\"\nedition = \"2021\"\n";
const ON_LOGOS: &str = "[dependencies]\n«logos→lexgen-rs» = \"«0.15→0.1»\"\n";
const ENUM: &str = r#"«→ #[lexer(error = ())]» pub enum Token { #[token("a")] A }"#;

/// One side of a text that has each change as `«old→new»`.
fn side(marked: &str, is_new: bool) -> String {
    let pieces = marked.split(['«', '→', '»']).enumerate();
    pieces.filter(|(index, _)| index % 3 != 2 - usize::from(is_new)).map(|piece| piece.1).collect()
}

fn folder_of(files: &[(&str, &str)]) -> Folder {
    files.iter().fold(Folder::new(), |folder, (name, marked)| {
        fs::create_dir_all(folder.0.join(name).parent().unwrap()).unwrap();
        folder.with(name, side(marked, false))
    })
}

#[track_caller]
fn assert_side(folder: &Folder, files: &[(&str, &str)], is_new: bool) {
    for (name, marked) in files {
        assert_eq!(
            fs::read_to_string(folder.0.join(name)).unwrap(),
            side(marked, is_new),
            "{name}"
        );
    }
}

/// Migrates `directory`, twice, and returns what the first run said.
#[track_caller]
fn check(directory: &str, files: &[(&str, &str)]) -> String {
    let folder = folder_of(files);
    assert_has(&folder.run(&["migrate", directory], "").clean(), "+lexgen-rs");
    assert_side(&folder, files, false);
    let [first, second] = [(); 2].map(|()| {
        let ended = folder.run(&["migrate", "--write", directory], "");
        assert_eq!(ended.status, 0, "{}", ended.stderr);
        assert_side(&folder, files, true);
        ended.stderr
    });
    assert_has(&second, "nothing to change");
    first
}

#[test]
fn names_are_followed_through_modules_and_targets() {
    let root = format!(
        "use «logos→lexgen»::{{«Lexer→Scanner», «Logos→Lexer as Lexgen»}}; mod a; mod own;
        pub mod prelude {{ pub use «logos→lexgen»::{{self as engine, «SpannedIter→Spanned as SpannedIter»}}; }}
        #[derive(«Logos→Lexgen»)]{ENUM}"
    );
    check(
        ".",
        &[
            ("Cargo.toml", &format!("{PACKAGE}{ON_LOGOS}")),
            ("src/lib.rs", &root),
            ("src/a.rs", "use super::*; mod b; fn f(_: «Lexer→Scanner»<Token>) {}"),
            (
                "src/a/b.rs",
                "use crate::«Lexer→Scanner»; fn f(_: super::super::«Lexer→Scanner», _: «Lexer→Scanner») {}",
            ),
            // Here the trait's new name would be hidden, so the root imports it under another.
            ("src/own.rs", "use super::*; struct Lexer; fn f(_: Lexer) { Token::lexer(\"\"); }"),
            (
                "tests/t.rs",
                "use my_parser::prelude::*; fn f(_: engine::«Lexer→Scanner», _: SpannedIter, _: Lexer) {}",
            ),
        ],
    );
}

#[test]
fn what_is_not_compiled_is_left_alone_and_named() {
    let said = check(
        ".",
        &[
            ("Cargo.toml", &format!("{PACKAGE}{ON_LOGOS}")),
            ("src/lib.rs", "use «logos→lexgen»::Span; fn f() { quote! { use logos::Logos; } }"),
            ("src/template.rs", "use logos::Logos; enum {{name}} {"),
            ("target/CACHEDIR.TAG", ""),
            ("target/out.rs", "use logos::Logos;"),
        ],
    );
    assert_has(&said, "this template names logos");
    assert_has(&said, "left as they are: src/template.rs\n");
}

#[test]
fn examples_in_the_documentation_are_migrated() {
    let root = r#"#![doc = include_str!("../README.md")]
    /// Not logos's `Lexer`.
    /// ```
    /// # use «logos→lexgen»::«Logos→Lexer»;
    /// #[derive(«Logos→Lexer»)]
«→    /// #[lexer(error = ())]
»    /// enum T { #[regex("a.*"«, allow_greedy = true→»)] A }
    /// ```
    /// ```text
    /// use logos::Logos;
    /// ```
    pub fn f() {}"#;
    let readme =
        "```toml\nlogos = 1\n```\n\n```rust,no_run\nuse «logos::Logos→lexgen::Lexer»;\n```\n";
    let manifest = format!("{PACKAGE}{ON_LOGOS}");
    for end in ["\n", "\r\n"] {
        let files = [("Cargo.toml", &*manifest), ("src/lib.rs", root), ("README.md", readme)];
        let files = files.map(|(name, text)| (name, text.replace('\n', end)));
        let said = check("Cargo.toml", &files.each_ref().map(|(name, text)| (*name, &**text)));
        assert_eq!(said.matches("comments are left").count(), 1, "{said}");
    }
}

#[test]
fn a_workspace_with_two_versions_and_a_renamed_dependency() {
    let root = "[workspace]\nmembers = ['*']\n[workspace.dependencies]\n\
                «lg→lexgen-rs» = { version = \"«0.14→0.1»\"«, package = \"logos\"→» }\n";
    let old = r#"use «logos::Logos→lexgen::Lexer»; #[derive(«Logos→Lexer»)]«→ #[lexer(plain)]» enum T { #[token("a")] A, #[«error→lexer(unmatched)»] B }
        fn f() { T::«lexer→plain_lexer»(""); }"#;
    check(
        ".",
        &[
            ("Cargo.toml", root),
            (
                "new/Cargo.toml",
                "[package]\nname = 'new'\n[dependencies]\n«lg→lexgen-rs».workspace = true\n",
            ),
            (
                "new/src/lib.rs",
                &format!(
                    "#[derive(«lg::Logos→lexgen::Lexer»)]{ENUM} fn f() {{ Token::lexer(\"\"); }}"
                ),
            ),
            (
                "old/Cargo.toml",
                "[package]\nname = 'old'\n[dependencies]\n«logos→lexgen-rs» = \"«0.12→0.1»\"\n",
            ),
            ("old/src/main.rs", old),
        ],
    );
}

#[test]
fn one_member_leaves_logos_to_the_others() {
    let root = "[workspace]\nmembers = ['a', 'b']\n[workspace.dependencies]\nlogos = \"0.16\"\n«→lexgen-rs = \"0.1\"\n»";
    check(
        "a",
        &[
            ("Cargo.toml", root),
            (
                "a/Cargo.toml",
                "[package]\nname = 'a'\n[dependencies]\n«logos→lexgen-rs».workspace = true\n",
            ),
            ("a/src/lib.rs", "use «logos→lexgen»::Span;"),
            ("b/Cargo.toml", "[package]\nname = 'b'\n[dependencies]\nlogos.workspace = true\n"),
            ("b/src/lib.rs", "use logos::Span;"),
        ],
    );
}

#[test]
fn one_bad_file_leaves_the_whole_crate_as_it_was() {
    let manifest = format!("{PACKAGE}{ON_LOGOS}");
    let files = [("Cargo.toml", &*manifest), ("src/lib.rs", "use «logos→lexgen»::Span; mod a;")];
    let folder = folder_of(&files).with("src/a.rs", "use logos::{");
    folder.run(&["migrate", "--write", "."], "").fails(1, "src/a.rs:1");
    folder.run(&["migrate", "--write", "src"], "").fails(2, "src has no Cargo.toml");
    folder
        .run(&["migrate", "--write", ".", "src/lib.rs"], "")
        .fails(2, "either directories or files");

    let folder = folder.with("src/a.rs", "");
    let mut permissions = folder.0.join("Cargo.toml").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.0.join("Cargo.toml"), permissions).unwrap();
    folder
        .run(&["migrate", "--write", "."], "")
        .fails(2, "Cargo.toml: it is read-only; no file is changed");
    assert_side(&folder, &files, false);
}
