//! `lexgen tokens`

#[path = "compiled.rs"]
mod compiled;

use std::fmt::Debug;
use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::process::Stdio;

use compiled::{Packet, Program};
use lexgen::Lexer;
use serde_json::{Value, json};

use crate::{Folder, WORDS, assert_has, on};

const COMPILED: &str = include_str!("compiled.rs");

fn objects(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn assert_as_derived<T: Debug, E>(
    name: &str,
    input: &[u8],
    derived: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
) {
    let expected: Vec<Value> = derived
        .map(|(token, span)| json!([token.ok().map(|it| format!("{it:?}")), span.start, span.end]))
        .collect();
    let ended = on(COMPILED, &["tokens", "--json", "--enum", name], input);
    let actual =
        objects(&ended.stdout).into_iter().map(|it| json!([it["token"], it["start"], it["end"]]));
    assert_eq!(actual.collect::<Vec<_>>(), expected, "{}", ended.stderr);
    assert_eq!(ended.status, i32::from(expected.iter().any(|token| token[0].is_null())));
}

#[test]
fn it_gives_the_tokens_of_the_derive() {
    let too_deep = "{".repeat(257);
    let programs = [
        "",
        "\u{FEFF}IF iffy f (1. 2..3) /* a /* b */ */ € été",
        r#""a{ x "b{y}" }c" } /* open"#,
        &too_deep,
    ];
    for text in programs {
        assert_as_derived("Program", text.as_bytes(), Program::lexer(text).spanned());
    }
    let packets: [&[u8]; 2] = [b"\xFF\xFEab\xC3\xA9\x01\x80\xFF", b"\xEF\xBB\xBFa\x00\xC3\x01\x80"];
    for bytes in packets {
        assert_as_derived("Packet", bytes, Packet::lexer(bytes).spanned());
    }
}

#[test]
fn positions_count_characters_and_every_kind_of_line_end() {
    let listing = on(WORDS, &["tokens"], "\u{FEFF}été let\r\n a\rb\n\nc").clean();
    let places: Vec<&str> = listing.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(places, ["1:1", "1:5", "2:2", "3:1", "5:1"]);
}

#[test]
fn json_has_every_field() {
    let ended = on(WORDS, &["tokens", "--json"], "é\n\"");
    ended.fails(1, "standard input has 1 error");
    let expected = [
        json!({"token": "Word", "start": 0, "end": 2, "text": "é", "line": 1, "column": 1}),
        json!({"token": null, "start": 3, "end": 4, "text": "\"", "line": 2, "column": 1, "error": "unexpected input"}),
    ];
    assert_eq!(objects(&ended.stdout), expected);

    let bytes = on(COMPILED, &["tokens", "--json", "--enum", "Packet"], b"\xFF\xFE").clean();
    assert_eq!(objects(&bytes)[0]["bytes"], json!([255, 254]));
    assert_has(
        &on(COMPILED, &["tokens", "--enum", "Packet"], b"\xFF\xFE").clean(),
        r#""\xFF\xFE""#,
    );
}

#[test]
fn it_needs_no_whole_automaton() {
    let grammar = r#"#[derive(Lexer)] enum T { #[regex("[ab]*a[ab]{40}")] Long }"#;
    let tokens =
        objects(&on(grammar, &["tokens", "--json"], "ba".to_owned() + &"b".repeat(40)).clean());
    assert_eq!((tokens.len(), &tokens[0]["end"]), (1, &json!(42)));
}

#[test]
fn it_says_when_callbacks_are_not_run() {
    let grammar = r#"#[derive(Lexer)] enum T { #[token("a", |_| false)] A, #[token("b")] B }"#;
    on(grammar, &["tokens"], "a")
        .fails(0, "callbacks are not run, so the compiled `T` may differ at `A`\n");
    assert_eq!(on(COMPILED, &["tokens", "--enum", "Program"], "a").stderr, "");
}

#[test]
fn control_characters_are_never_raw() {
    let grammar = r#"#[derive(Lexer)] enum T { #[regex("(?s)a.*")] A }"#;
    let input = "a\x1B[2J\x07\x7F\u{9B}\u{202E}\r\n\0";
    let listing = on(grammar, &["tokens"], input).clean();
    assert_eq!(listing, "1:1     A     \"a\\u{1b}[2J\\u{7}\\u{7f}\\u{9b}\\u{202e}\\r\\n\\u{0}\"\n");
    let line = on(grammar, &["tokens", "--json"], input).clean();
    assert!(line.trim_end().bytes().all(|byte| byte.is_ascii_graphic()), "{line:?}");
    assert_eq!(objects(&line)[0]["text"], input);
}

#[test]
fn colour_only_on_request_or_on_a_terminal() {
    assert_eq!(on(WORDS, &["tokens"], "let").clean(), "1:1     Let   \"let\"\n");
    let coloured = on(WORDS, &["tokens", "--color", "always"], "let").clean();
    assert_eq!(coloured, "\x1B[2m1:1    \x1B[0m \x1B[34mLet  \x1B[0m \"let\"\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new().with("g.rs", WORDS).with("input", "let ".repeat(100_000));
    let mut command = folder.lexgen(&["tokens", "g.rs", "input"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_has(&first, "Let");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn captures_are_shown() {
    let grammar = r#"#[derive(Lexer)] enum T {
        #[regex("(?<h>[0-9]+):(?<m>[0-9]+)?", capture(h, m))] Time(u8, Option<u8>),
        #[regex("<(?<tag>[a-z]+)>", until = "</{tag}>", capture(tag))] Element(String),
    }"#;
    let (folder, input) = (Folder::new().with("t.rs", grammar), "12:<b><i></b>");
    let text = folder.run(&["tokens", "t.rs"], input).clean();
    assert_has(&text, r#""12:" h="12" m=None"#);
    assert_has(&text, r#""<b><i></b>" tag="b""#);
    let tokens = objects(&folder.run(&["tokens", "t.rs", "--json"], input).clean());
    let hour = json!({ "start": 0, "end": 2, "text": "12" });
    assert_eq!(tokens[0]["captures"], json!({ "h": hour, "m": null }));
    assert_eq!(tokens[1]["captures"], json!({ "tag": { "start": 4, "end": 5, "text": "b" } }));
}
