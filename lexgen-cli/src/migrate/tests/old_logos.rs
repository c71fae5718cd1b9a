//! What is said of an old logos. That it is true is tested against logos, in `lexgen-migration-tests`.

use super::super::Severity::{self, Note, Warning};
use super::Version::{self, V13, V14, V16};
use super::migrated;

fn remarks(version: Version, variants: &str) -> Vec<(Severity, String, String)> {
    let text = format!("#[derive(Logos)] enum T {{ {variants} }}");
    let remarks = migrated(&text, Some(version)).remarks.into_iter();
    remarks.map(|it| (it.severity, text[it.place].to_owned(), it.diagnostic.message)).collect()
}

#[test]
fn a_wrong_token_is_named_at_its_rule_with_an_example() {
    let variants = r#"#[token("let")] Let, #[regex("[a-z]+")] Name, #[regex("[a-z]+(:[a-z]+)+", priority = 9)] Path"#;
    let found = remarks(V14, variants);
    let at_let =
        found.iter().find(|remark| remark.1 == r#""let""#).unwrap_or_else(|| panic!("{found:?}"));
    assert_eq!(at_let.0, Warning);
    assert_eq!(
        at_let.2,
        r#"in "let:", logos 0.14 returns `Name` for "let", but lexgen returns `Let` for "let""#
    );
    assert_eq!(remarks(V16, variants), []);
}

#[test]
fn a_character_that_is_taken_apart() {
    let found = remarks(V13, r#"#[regex(".")] Any"#);
    let expected =
        r#"in "é", logos 0.13 returns `Any` for b"\xc3", but lexgen returns `Any` for "é""#;
    assert_eq!(found, [(Warning, r#"".""#.to_owned(), expected.to_owned())]);
    assert_eq!(remarks(V14, r#"#[regex(".")] Any"#), []);
}

#[test]
fn the_length_of_an_error_gets_one_note() {
    let found =
        remarks(V14, r#"#[token("true")] True, #[token("false")] False, #[token(",")] Comma"#);
    assert!(
        matches!(&found[..], [(Note, _, text)] if text.contains(r#"an error for "fa""#)),
        "{found:?}"
    );
}

#[test]
fn a_grammar_that_logos_gets_right_has_no_remark() {
    let variants = r#"#[token("if")] If, #[regex("[a-z]+")] Name, #[regex("[0-9]+")] Int, #[token("=")] #[token("==")] Is"#;
    assert_eq!(remarks(V14, variants), []);
}
