//! `lexgen check` on directories, on several files, and on the modules of a file.

use crate::{Folder, WORDS, assert_has, lexer, objects};

const BROKEN: &str = r#"#[derive(Lexer)] enum Broken { #[regex("(")] A }"#;

fn workspace() -> Folder {
    Folder::new()
        .with("Cargo.toml", "[workspace]\nmembers = ['lex', 'parse']")
        .with("lex/Cargo.toml", "[package]\nname = 'lex'")
        .with("lex/src/lib.rs", "mod sql; mod css;")
        .with("lex/src/sql.rs", "mod token;")
        .with("lex/src/sql/token.rs", WORDS)
        .with("lex/src/css/mod.rs", WORDS)
        .with("lex/src/template.rs", BROKEN)
        .with("parse/Cargo.toml", "[package]\nname = 'parse'")
        .with("parse/src/main.rs", WORDS)
}

fn names(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    let output = folder.run(&[&["check", "--json"], arguments].concat(), "").clean();
    objects(&output, "lexer").iter().map(|it| it["name"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn the_compiled_files_of_each_path_are_checked_once() {
    let folder = workspace();
    let (sql, css) = ("sql::token::Token", "css::Token");
    assert_eq!(names(&folder, &[]), [sql, css, "Token"]);
    assert_eq!(names(&folder, &["lex", "lex/src/lib.rs"]), [sql, css]);
    assert_eq!(names(&folder, &["lex/Cargo.toml"]), [sql, css]);
    assert_eq!(names(&folder, &["lex/src/css", "parse/src/main.rs"]), [css, "Token"]);
    assert_eq!(names(&folder, &["lex/src/sql.rs"]), ["token::Token"]);
    assert_eq!(names(&folder, &["--enum", "token::Token"]), [sql]);
    let heading = format!("`{css}` in {} has no faults", "lex/src/css/mod.rs");
    assert_has(&folder.run(&["check"], "").clean().replace('\\', "/"), &heading);
}

#[test]
fn with_no_path_the_whole_crate_is_checked_from_any_of_its_directories() {
    let folder = workspace();
    let mut command = folder.lexgen(&["check", "--json"]);
    let output = command.current_dir(folder.0.join("lex/src/css")).output().unwrap();
    assert_eq!(objects(&String::from_utf8(output.stdout).unwrap(), "lexer").len(), 2);
}

#[test]
fn one_bad_file_does_not_hide_the_others() {
    let folder = workspace().with("lex/src/lib.rs", "mod template; mod lost; mod css;");
    let ended = folder.run(&["check", "lex"], "");
    ended.fails(1, "template.rs:1:");
    ended.fails(1, "`mod lost;` has no file");
    assert_has(&ended.stdout, "`css::Token`");
    let ended = folder.run(&["check", "missing.rs", "parse"], "");
    ended.fails(2, "cannot read missing.rs");
    assert_has(&ended.stdout, "`Token`");
    folder.with("Cargo.toml", "[workspace").run(&["check"], "").fails(1, "not valid TOML");
}

#[test]
fn a_directory_that_cargo_does_not_compile_is_listed() {
    let folder = workspace().with("loose/a/b.rs", WORDS).with("loose/.hidden/c.rs", BROKEN);
    assert_eq!(names(&folder, &["loose"]), ["Token"]);
}

#[test]
fn a_mode_that_code_enters_is_no_warning() {
    let grammar =
        lexer("#[lexer(modes(Code, Raw))]", r#"#[token("a")] A, #[token("b", mode = Raw)] Raw"#);
    let warns = |parser: &str| {
        let folder =
            workspace().with("lex/src/css/mod.rs", &grammar).with("parse/src/main.rs", parser);
        folder.run(&["check", "lex/src/css/mod.rs"], "").stderr.contains("nothing enters")
    };
    assert!(!warns("fn f() { tokens.unpeek().set_mode(TMode::Raw); }"));
    assert!(!warns("fn f() { Scanner::push_mode(lex, Raw); }"));
    assert!(!warns("const NEXT: TMode = TMode::Raw; fn f() { lex.push_mode(NEXT); }"));
    assert!(!warns("fn f() { let mode = if x { Raw } else { Code }; lex.set_mode(mode) }"));
    assert!(warns("fn f() { lex.set_mode(TMode::Code); assert!(lex.mode() != TMode::Raw) }"));
    assert!(warns("fn f() { file.set_mode(mode); } // lex.set_mode(TMode::Raw)"));
}
