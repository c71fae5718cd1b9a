//! `lexgen check`

use crate::{WORDS, assert_has, lexer, objects, on};

#[test]
fn every_fault_has_its_excerpt() {
    let variants = r#"#[regex("[a-z]+", prioirty = 3)] A,
#[regex("[0-9]+")] B,
#[regex("[0-7]+")] C,
/* é */ #[regex("a(")] D,"#;
    let ended = on(lexer("", variants), &["check"], "");
    for part in
        ["did you mean `priority`?\n --> g.rs:4:19", "`C` (\"[0-7]+\") can never win", "g.rs:7:17"]
    {
        ended.fails(1, part);
    }
    ended.fails(1, "6 | #[regex(\"[0-7]+\")] C,\n  |         ^^^^^^^^\n");
    assert_eq!((ended.stderr.matches("error:").count(), ended.stdout.as_str()), (3, ""));
}

#[test]
fn all_lexers_are_checked_unless_one_is_named() {
    let file = format!("#[derive(Lexer)] struct Wrong;{WORDS}");
    let ended = on(&file, &["check"], "");
    ended.fails(1, "not for a struct");
    assert_has(&ended.stdout, "`Token` has no faults");
    on(&file, &["check", "--enum", "Token"], "").clean();
}

#[test]
fn the_back_end_is_the_one_that_the_derive_takes() {
    let check =
        |options, pattern| on(lexer(options, &format!("#[regex({pattern:?})] A")), &["check"], "");
    assert_has(&check("", "a+").clean(), "back end       direct\n");
    assert_has(&check("#[lexer(backend = table)]", "a+").clean(), "table, as asked");
    assert_has(&check("", "[^,]{1,2000}").clean(), "table, since");
    check("#[lexer(backend = direct)]", "[^,]{1,6000}").fails(1, "g.rs:2:");
    check("", "[ab]*a[ab]{40}").fails(1, "is too large");
}

#[test]
fn each_tie_has_its_texts_and_its_reason() {
    let variants = r#"
        #[regex("[0-9a-f]+")] Hex,
        #[regex("[a-z][a-z0-9]*")] Name,
        #[regex("[x-z]+", priority = 2)] Axis,
        #[regex("[ !]")] Bang,
        #[regex("=", followed_by = "=")] Equals,
        #[regex(r"=[=>]\b")] Arrow,"#;
    let report = on(lexer(r#"#[lexer(skip " +")]"#, variants), &["check"], "").clean();
    let expected = r#"4 ties
  the skip rule " +" wins over `Bang` ("[ !]")
    because  skip rules count as written first
    on       [ ]
    example  " "
  `Hex` ("[0-9a-f]+") wins over `Name` ("[a-z][a-z0-9]*")
    because  it is written first
    on       [a-f][0-9a-f]*
    example  "a"
  `Axis` ("[x-z]+") wins over `Name` ("[a-z][a-z0-9]*")
    because  priority 2 is above 0
    on       [x-z]+
    example  "x"
  `Equals` ("=") wins over `Arrow` (r"=[=>]\b")
    because  it is written first
    on       ==
    example  "=="
    note     the texts include the `followed_by`
    note     only where the assertions and `not_followed_by` of both allow
"#;
    assert_eq!(report.split_once("\n\n").unwrap().1, expected);
}

#[test]
fn too_many_ties_are_not_listed() {
    let variants: String = (0..2_000).map(|index| format!("#[regex(\"a+\")] V{index},")).collect();
    let report = on(lexer("#[lexer(allow(unreachable))]", &variants), &["check"], "").clean();
    assert_has(&report, "The ties are not listed");
}

#[test]
fn json_has_an_object_for_each_error_warning_and_lexer() {
    let sound = lexer(r#"#[lexer(skip ".")]"#, r#"#[regex("[0-9]+")] Number"#);
    let file = format!("{sound}\n#[derive(Lexer)] enum Bad {{ /* é */ #[regex(\"\x1B(\")] A }}");
    let ended = on(file, &["check", "--json"], "");
    assert_eq!((ended.status, ended.stderr.as_str()), (1, ""));
    assert!(!ended.stdout.contains('\x1B'));
    let [errors, warnings, lexers] =
        ["error", "warning", "lexer"].map(|kind| objects(&ended.stdout, kind));
    assert_eq!([errors.len(), warnings.len(), lexers.len()], [1; 3]);
    let place = ["file", "line", "column", "end_column"].map(|key| errors[0][key].to_string());
    assert_eq!(place, ["\"g.rs\"", "6", "45", "49"]);
    assert_eq!([&warnings[0]["lint"], &warnings[0]["example"]], ["skipped_token", "0"]);
    assert_eq!([&lexers[0]["rules"], &lexers[0]["warnings"]], [2, 1]);
    let tie = &lexers[0]["ties"][0];
    assert!(tie["winner"].is_null());
    assert_eq!([&tie["loser"], &tie["regex"]], ["Number", "[0-9]"]);
}
