//! `lexgen migrate` on files. What it makes of their text is tested beside its code.

use std::fs;

use crate::{Folder, assert_has, lexgen};

const OLD: &str = r#"use logos::{Lexer, Logos}; // café
/* Tokens */
#[derive(Logos)]
enum Token {
	#[regex("[a-z]+")]   Name,
	#[regex("true|false")] Bool, // wins in logos
}
fn f(_: &mut Lexer<Token>) {}"#;

const NEW: &str = r#"use lexgen::{Lexer, Scanner}; // café
/* Tokens */
#[derive(Lexer)]
#[lexer(error = ())]
enum Token {
	#[regex("[a-z]+")]   Name,
	#[regex("true|false", priority = 1)] Bool, // wins in logos
}
fn f(_: &mut Scanner<Token>) {}"#;

/// A package, which also keeps the command from reading the manifests above it.
fn package(dependency: &str) -> Folder {
    Folder::new().with("Cargo.toml", format!("[dependencies]\nother = \"0.9\"\n{dependency}\n"))
}

fn with_logos(name: &str, content: impl AsRef<[u8]>) -> Folder {
    package(r#"logos = "0.16""#).with(name, content)
}

fn read(folder: &Folder, name: &str) -> Vec<u8> {
    fs::read(folder.0.join(name)).unwrap()
}

/// `text` with each kind of line end, and then with a byte-order mark too.
fn saved(text: &str) -> [String; 4] {
    let crlf = text.replace('\n', "\r\n");
    [format!("{text}\n"), text.replacen('\n', "\r\n", 2), format!("\u{FEFF}{crlf}"), crlf]
}

#[test]
fn writing_keeps_the_form_of_the_file_and_a_second_run_changes_nothing() {
    let utf16 = |text: &str| -> Vec<u8> {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let forms = |text| saved(text).map(String::into_bytes).into_iter().chain([utf16(text)]);
    for (old, new) in forms(OLD).zip(forms(NEW)) {
        let folder = with_logos("g.rs", old);
        for news in ["wrote g.rs", "nothing to change"] {
            let ended = folder.run(&["migrate", "--write", "g.rs"], "");
            assert_has(&ended.stderr, news);
            assert_eq!(ended.clean(), "");
            assert_eq!(read(&folder, "g.rs"), new);
        }
    }
}

#[test]
fn the_diff_leaves_the_file_alone_and_git_applies_it() {
    for (old, new) in saved(OLD).into_iter().zip(saved(NEW)) {
        let folder = with_logos("my lexer.rs", &old);
        let diff = folder.run(&["migrate", "my lexer.rs"], "").clean();
        assert_eq!(read(&folder, "my lexer.rs"), old.as_bytes());
        let folder = folder.with("diff", &diff);
        let mut git = folder.command("git");
        git.env("GIT_CEILING_DIRECTORIES", env!("CARGO_TARGET_TMPDIR"));
        let applied = git.args(["-c", "core.autocrlf=false", "apply", "-p0", "diff"]).output();
        assert_eq!(read(&folder, "my lexer.rs"), new.as_bytes(), "{applied:?}\n{diff}");
    }
}

#[test]
fn one_bad_file_leaves_all_as_they_were() {
    let folder = with_logos("a.rs", OLD).with("locked.rs", OLD).with("cut.rs", &OLD[..80]);
    let folder = folder.with("latin.rs", b"// caf\xE9").with("mac.rs", OLD.replace('\n', "\r"));
    let locked = folder.0.join("locked.rs");
    let mut permissions = locked.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(locked, permissions).unwrap();
    for (other, status, message) in [
        ("locked.rs", 2, "cannot write locked.rs: it is read-only"),
        ("missing.rs", 2, "cannot read missing.rs"),
        ("-", 2, "needs a file"),
        ("cut.rs", 1, "cut.rs:"),
        ("latin.rs", 1, "invalid UTF-8 at byte offset 6"),
        ("mac.rs", 1, "CR alone"),
    ] {
        folder.run(&["migrate", "--write", "a.rs", other], "").fails(status, message);
        assert_eq!(read(&folder, "a.rs"), OLD.as_bytes(), "{other}");
    }
    let names = fs::read_dir(&folder.0).unwrap().map(|entry| entry.unwrap().file_name());
    assert_eq!(names.filter(|name| name.to_string_lossy().starts_with('.')).count(), 0);
    lexgen(&["migrate"]).fails(2, "Usage");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = with_logos("g.rs", OLD);
    let [file, link] = ["g.rs", "link.rs"].map(|name| folder.0.join(name));
    fs::set_permissions(&file, PermissionsExt::from_mode(0o750)).unwrap();
    symlink("g.rs", &link).unwrap();
    folder.run(&["migrate", "--write", "link.rs", "g.rs"], "").clean();
    assert_eq!(read(&folder, "g.rs"), NEW.as_bytes());
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o750);
    assert!(link.is_symlink());
}

#[test]
fn the_line_in_the_manifest_is_named() {
    for (dependency, advice) in [
        (r#"logos = "0.15" # lexer"#, r#"`logos = "0.15"` with `lexgen-rs = "0.1"`"#),
        (
            r#"logos = { version = "0.14", default-features = false }"#,
            r#"with `lexgen-rs = { version = "0.1", default-features = false }`"#,
        ),
        ("[dependencies.logos]\nversion = \"0.16\"", "with `[dependencies.lexgen-rs]` and"),
    ] {
        let ended = package(dependency).with("g.rs", OLD).run(&["migrate", "g.rs"], "");
        ended.fails(0, "in Cargo.toml, line 3, replace");
        ended.fails(0, advice);
        assert_eq!(ended.stderr.contains("before 0.16"), !dependency.contains("0.16"));
    }
    Folder::new().run(&["migrate", "-"], OLD).fails(0, r#"with `lexgen-rs = "0.1"`"#);
}

#[test]
fn the_version_comes_from_the_call_the_manifest_the_workspace_or_the_lock_file() {
    // Only in logos 0.13 does a class weigh less than a character, so that `B` wins.
    let rivals = r#"#[derive(Logos)] enum T { #[regex("[ab]{3}")] A, #[regex("aa.*")] B }"#;
    let is_read_as_13 = |folder: Folder, call: &[&str]| {
        let ended = folder.run(&[&["migrate"], call].concat(), "");
        assert!(!ended.stderr.contains("is taken to be for"), "{ended:#?}");
        ended.clean().contains("priority")
    };
    let stating = |dependency| package(dependency).with("g.rs", rivals);
    assert!(is_read_as_13(stating(r#"logos = "0.13.0""#), &["g.rs"]));
    assert!(!is_read_as_13(stating(r#"logos = "0.14""#), &["g.rs"]));
    assert!(!is_read_as_13(stating(r#"logos = "0.13""#), &["g.rs", "--logos", "0.16"]));
    let lock = "[[package]]\nname = \"logos\"\nversion = \"0.13.0\"\n";
    assert!(is_read_as_13(stating(r#"logos = "*""#).with("Cargo.lock", lock), &["g.rs"]));

    let workspace = package("[workspace.dependencies]\nlogos = \"0.13\"");
    fs::create_dir(workspace.0.join("member")).unwrap();
    let workspace = workspace.with("member/Cargo.toml", "[dependencies]\nlogos.workspace = true");
    assert!(is_read_as_13(workspace.with("member/g.rs", rivals), &["member/g.rs"]));

    stating(r#"logos = "0.11""#).run(&["migrate", "g.rs"], "").fails(1, "built with logos 0.11");
}

#[test]
fn remarks_have_their_lines_and_only_errors_fail() {
    let lazy = OLD.replace("true|false", "<.*?>").replace('\n', "\r\n");
    let ended = with_logos("g.rs", format!("\u{FEFF}{lazy}")).run(&["migrate", "g.rs"], "");
    ended.fails(0, "note: logos runs this lazy pattern greedily");
    ended.fails(0, "g.rs:6:");

    let partial = "\nfn g() { Scanner::new_partial(s) }";
    let folder = with_logos("g.rs", OLD.to_owned() + &partial.replace("Scanner", "Lexer"));
    folder.run(&["migrate", "--write", "g.rs"], "").fails(1, "g.rs:9:");
    assert_eq!(read(&folder, "g.rs"), format!("{NEW}{partial}").as_bytes());
}
