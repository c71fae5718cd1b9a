use std::ffi::OsString;
use std::io::Write;

use crate::listing::{FAILED, FAULTY, list, run};
use crate::{SAMPLE, Token};

/// The exit status, and what went to standard error.
fn run_into(arguments: &[OsString], out: impl Write) -> (u8, String) {
    let mut log = Vec::new();
    (
        run(arguments, SAMPLE, |source, out, log| list::<Token>(source, out, log), out, &mut log),
        String::from_utf8(log).unwrap(),
    )
}

/// The exit status, standard output and standard error for a file of these bytes.
fn run_on(name: &str, bytes: &[u8]) -> (u8, String, String) {
    let path = std::env::temp_dir().join(format!("lexgen-{}-{name}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let mut out = Vec::new();
    let (status, log) = run_into(&[path.clone().into()], &mut out);
    std::fs::remove_file(&path).unwrap();
    (status, String::from_utf8(out).unwrap(), log.replace(path.to_str().unwrap(), "FILE"))
}

#[test]
fn with_no_file_it_lists_the_sample() {
    let mut out = Vec::new();
    assert_eq!(run_into(&[], &mut out), (0, String::new()));
    let out = String::from_utf8(out).unwrap();
    let tokens = Vec::from_iter(out.lines().flat_map(|line| line.split_whitespace().nth(1)));
    assert_eq!(tokens[..4], ["Keyword", "Name", "Operator", "Float(2.5)"]);
    assert_eq!(tokens[8..11], ["Int(1)", "Operator", "Int(16)"]);
}

#[test]
fn it_goes_on_after_an_error_and_prints_no_control_character() {
    let out = "1:1     Name           \"é\"\n2:3     Text           \"'\\u{1b}'\"\n";
    let log = "error: 2:1: unexpected character '€'\nerror: 2:6: input ends inside a token\n";
    let source = "\u{FEFF}é\r\n€ '\x1B'/*";
    assert_eq!(run_on("faulty", source.as_bytes()), (FAULTY, out.into(), log.into()));
}

#[test]
fn a_file_that_is_not_utf8_is_refused() {
    let refused = |message: &str| (FAILED, String::new(), format!("error: FILE is {message}\n"));
    assert_eq!(run_on("latin", b"caf\xE9"), refused("not UTF-8: bad byte at offset 3"));
    assert_eq!(run_on("wide", b"\xFF\xFEa\0"), refused("UTF-16; save it as UTF-8"));
}

#[test]
fn a_missing_file_and_a_second_file_are_refused() {
    let (status, log) = run_into(&["no/such/file".into()], Vec::new());
    assert!(status == FAILED && log.starts_with("error: cannot read no/such/file: "), "{log}");
    let (status, log) = run_into(&["a".into(), "b".into()], Vec::new());
    assert!(status == FAILED && log.contains("expected one file"), "{log}");
}

#[test]
fn a_closed_pipe_ends_it_quietly_and_a_full_disk_does_not() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(run_into(&[], writer), (0, String::new()));
    let (status, log) = run_into(&[], &mut [0; 10][..]);
    assert!(status == FAILED && log.starts_with("error: cannot write the tokens: "), "{log}");
}
