//! Migration from text to text. The package `lexgen-migration-tests` runs the results beside logos.

mod attributes;
mod code;
mod names;
mod old_logos;
mod patterns;
mod remarks;
mod ties;

use super::{Migration, Version, migrate};
use crate::source::Source;

/// Also asserts that a second run changes nothing.
#[track_caller]
fn migrated(text: &str, version: Option<Version>) -> Migration {
    let run = |text: &str| {
        migrate(&Source::decode(String::new(), text.into()).unwrap(), version).unwrap()
    };
    let migration = run(text);
    assert_eq!(run(&migration.text).text, migration.text, "the second run");
    migration
}

/// The old text and the new one, from a text that has each change as `«old→new»`.
pub(super) fn unmarked(marked: &str) -> (String, String) {
    let mut pieces = marked.split('«');
    let mut old = pieces.next().unwrap().to_owned();
    let mut new = old.clone();
    for piece in pieces {
        let (change, rest) = piece.split_once('»').unwrap();
        let (before, after) = change.split_once('→').unwrap();
        old += &format!("{before}{rest}");
        new += &format!("{after}{rest}");
    }
    (old, new)
}

#[track_caller]
fn check_under(version: Version, marked: &str) {
    let (old, new) = unmarked(marked);
    assert_eq!(migrated(&old, Some(version)).text, new);
    let crlf = |text: &str| text.replace('\n', "\r\n");
    assert_eq!(migrated(&crlf(&old), Some(version)).text, crlf(&new));
}

#[track_caller]
fn check(marked: &str) {
    check_under(Version::V16, marked);
}

/// As [`check_under`], for the attributes and the variants of an enum.
#[track_caller]
fn check_enum(version: Version, attributes: &str, variants: &str) {
    let head = "#[derive(«logos::Logos→lexgen::Lexer»)] #[«logos→lexer»(error = E)]";
    check_under(version, &format!("{head}\n{attributes}\nenum T<'a> {{\n{variants}\n}}\n"));
}
