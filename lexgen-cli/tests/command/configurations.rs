//! `cfg`, `cfg_attr` and `use`: what decides the rules besides the attributes themselves.

use crate::{assert_has, lexer, objects, on};

/// The options and the number of rules of each configuration that `check` reports.
fn checked(file: &str, arguments: &[&str]) -> Vec<String> {
    let output = on(file, &[&["check", "--json"], arguments].concat(), "").clean();
    let line =
        |it: &serde_json::Value| format!("{} {}", it["cfg"], it["rules"]).replace(['\\', '"'], "");
    objects(&output, "lexer").iter().map(line).collect()
}

#[test]
fn rules_inside_cfg_attr_are_read() {
    let file = r#"
        #[cfg_attr(feature = "lex", derive(Lexer), lexer(skip " "))]
        enum T {
            #[cfg_attr(feature = "lex", token("a"), cfg_attr(test, token("b")))] A,
            #[cfg(any())] #[regex("(")] Never,
        }"#;
    assert_eq!(checked(file, &[]), ["[feature = lex,test] 3"]);
    assert_eq!(checked(file, &["--cfg", "feature=lex"]), ["[feature = lex] 2"]);
    assert_has(&on(file, &["tokens"], "a b").clean(), "1:3     A     \"b\"");
    on(file, &["tokens", "--cfg", "feature=\"lex\""], "b").fails(1, "has 1 error");
    on(file, &["tokens", "--cfg", "test"], "").fails(2, "its `cfg` leaves out `T`");
    on(file.replace("\"b\"", "\"\""), &["check"], "").fails(1, "g.rs:4:74");
}

#[test]
fn alternatives_are_no_fault() {
    let pair = |first: &str, second: &str| {
        let variant = |condition| format!(r#"#[cfg({condition})] #[token("/")] Slash,"#);
        let mut found = checked(&lexer("", &(variant(first) + &variant(second))), &[]);
        found.sort();
        found
    };
    assert_eq!(pair("unix", "windows"), ["[unix] 1", "[windows] 1"]);
    assert_eq!(pair("x", "not(x)"), ["[] 1", "[x] 1"]);
    assert_eq!(pair("feature = \"a\"", "feature = \"b\""), ["[feature = a] 1", "[feature = b] 1"]);
    assert_eq!(pair("all(x, y)", "all(x, not(y))"), ["[x,y] 1", "[x] 1"]);

    let options =
        r#"#[cfg_attr(a, lexer(subpattern d = "1"))] #[cfg_attr(b, lexer(subpattern d = "2"))]"#;
    assert_eq!(checked(&lexer(options, r#"#[regex("(?&d)")] D"#), &[]), ["[a] 1", "[b] 1"]);
}

#[test]
fn a_fault_in_any_alternative_is_reported_once() {
    let variants = r#"#[regex("[a-z]+")] Name,
        #[cfg(a)] #[token("/")] A,
        #[cfg(b)] #[token("/")] B,
        #[cfg(all(c, not(a)))] #[regex("if")] If,"#;
    let ended = on(lexer("", variants), &["check"], "");
    ended.fails(1, "`If` (\"if\") can never win");
    assert_eq!(ended.stderr.matches("error:").count(), 1);
    let ended = on(lexer("", &variants.replace("[a-z]+", "[")), &["check"], "");
    assert_eq!((ended.status, ended.stderr.matches("error:").count()), (1, 1));
}

#[test]
fn many_options_take_few_attempts() {
    let variant = |n| format!(r#"#[cfg(feature = "f{n}")] #[token("{n}")] V{n},"#);
    let file = lexer("", &String::from_iter((0..100).map(variant)));
    assert!(matches!(&checked(&file, &[])[..], [only] if only.ends_with(" 100")));
    let variant = |n| format!(r#"#[cfg(feature = "f{n}")] #[token("a")] V{n},"#);
    let file = lexer("", &String::from_iter((0..100).map(variant)));
    on(file, &["check"], "").fails(0, "too many configurations");
}

#[test]
fn alternative_enums_are_told_apart_by_cfg() {
    let file = r#"#[cfg(x)] #[derive(Lexer)] enum T { #[token("a")] With }
        #[cfg(not(x))] #[derive(Lexer)] enum T { #[token("a")] Without }"#;
    assert_eq!(checked(file, &[]), ["[x] 1", "[] 1"]);
    assert_has(&on(file, &["tokens"], "a").clean(), " Without ");
    assert_has(&on(file, &["tokens", "--cfg", "x"], "a").clean(), " With ");
}

#[test]
fn an_imported_skip_takes_effect() {
    let is_skipped = |around: &str, callback: &str| {
        let grammar = lexer("", &format!(r#"#[token(" ", {callback})] Space"#));
        let ended = on(around.replace('@', &grammar), &["tokens"], " ");
        assert_eq!(ended.stderr.contains("callbacks are not run"), !ended.stdout.is_empty());
        ended.clean().is_empty()
    };
    assert!(is_skipped("use lexgen::skip; @", "skip"));
    assert!(is_skipped("@ use ::lexgen::{Lexer, skip as drop_it};", "callback = drop_it"));
    assert!(is_skipped("use lexgen::*; fn f() { @ }", "skip"));
    assert!(is_skipped("use lexgen::{self as lg}; @", "lg::skip"));
    assert!(is_skipped("use lexgen::skip; mod m { use super::*; @ }", "skip"));
    assert!(is_skipped("use lexgen::skip; mod m { @ }", "super::skip"));
    assert!(is_skipped("use lexgen::*; impl X { fn skip() {} } @", "skip"));
    assert!(!is_skipped("use lexgen::*; fn skip() {} @", "skip"));
    assert!(!is_skipped("use lexgen::skip; mod m { use other::skip; @ }", "skip"));
    assert!(!is_skipped("mod m { use lexgen::skip; } use a as b; use b as a; @", "a::skip"));
}
