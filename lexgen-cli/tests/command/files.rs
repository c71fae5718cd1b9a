//! Finding the enum, in files as people save them and in files that nobody should.

use crate::{Folder, WORDS, assert_has, lexgen, on};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_and_line_ends_change_nothing() {
    let saved = |text: &str| {
        let (crlf, marked) = (text.replace('\n', "\r\n"), format!("\u{FEFF}{text}"));
        [
            crlf.into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into_bytes(),
        ]
    };
    let input = "let été\n𐐀";
    let expected = on(WORDS, &["tokens"], input).clean();
    assert_has(&expected, "2:1     Word  \"𐐀\"");
    for (grammar, input) in saved(WORDS).into_iter().zip(saved(input)) {
        assert_eq!(on(grammar, &["tokens"], input).clean(), expected);
    }
    // The compiler reads CRLF as LF, also in a raw string.
    let grammar = "#!/bin/sh 'x\r\n#[derive(Lexer)] enum T { #[token(r\"a\r\nb\")] A }";
    assert_has(&on(grammar, &["tokens"], "a\nb").clean(), r#""a\nb""#);
}

#[test]
fn what_cannot_be_decoded_gets_its_offset() {
    let inputs: [(&[u8], &str); 5] = [
        (b"let\ncaf\xE9", "invalid UTF-8 at byte offset 7 (line 2): the byte 0xE9"),
        (b"\xEF\xBB\xBFa\xFF", "invalid UTF-8 at byte offset 4"),
        (
            b"\xFF\xFEa\0\0\xD8a\0",
            "invalid UTF-16 at byte offset 4 (line 1): the lone surrogate 0xD800",
        ),
        (b"\xFE\xFF\0a\0", "invalid UTF-16 at byte offset 4"),
        (b"\xFF\xFE\0\0a\0\0\0", "is UTF-32"),
    ];
    for (bytes, message) in inputs {
        on(WORDS, &["tokens"], bytes).fails(1, message);
        on(bytes, &["check"], "").fails(1, message);
    }
    let unmarked = utf16(WORDS, u16::to_le_bytes);
    on(&unmarked, &["check"], "").fails(1, "looks like UTF-16 with no byte-order mark");
    on(WORDS, &["tokens"], &unmarked).fails(1, "looks like UTF-16 with no byte-order mark");
}

#[test]
fn enums_are_found_anywhere_and_chosen_by_their_path() {
    let file = r#"
        use lexgen::{Lexer as Scan};
        #[derive(Debug)] enum Other { #[token("x")] X }
        fn unfinished() { let = ; }
        mod a {
            /// Docs.
            #[derive(Debug, lexgen::Lexer)]
            pub(crate) enum Token<const N: usize = { 1 }> where fn() -> u8: Copy { #[token("x")] InA }
            mod b { #[cfg_attr(test, derive(Lexer))] pub enum Token { #[token("x")] r#InB } }
        }
        fn main<T>(_: [u8; 1]) { #[derive(Scan)] enum Local { #[token("x")] InMain } }
    "#;
    for (name, variant) in [("a::Token", " InA "), ("b::Token", " InB "), ("Local", " InMain ")] {
        assert_has(&on(file, &["tokens", "--enum", name], "x").clean(), variant);
    }
    on(file, &["tokens"], "").fails(2, "several lexers: `a::Token`, `a::b::Token`, `main::Local`");
    on(file, &["graph", "--enum", "Token"], "")
        .fails(2, "several lexers: `a::Token`, `a::b::Token`\n");
    on(file, &["check", "--enum", "oken"], "").fails(2, "has no lexer `oken`; it has `a::Token`");
}

#[test]
fn a_file_without_a_lexer_says_why() {
    on("", &["check"], "").fails(2, "g.rs has no enum that derives `Lexer`");
    on("\n", &["check"], "").fails(2, "g.rs is empty");
    let old_mac = |text: &str| on(text.replace('\n', "\r"), &["check"], "");
    old_mac(&format!("// Words.{WORDS}")).fails(2, "ends its lines with CR alone");
    old_mac(&WORDS.replace("Let,", "Let, // A keyword.")).fails(1, "ends its lines with CR alone");
    on("#[derive(Logos)] enum T {}", &["check"], "").fails(2, "lexgen migrate");
    let in_macro = "macro_rules! m { ($v:vis $n:ident) => { #[derive(Lexer)] $v enum $n {} } }";
    on(in_macro, &["check"], "").fails(2, "macros are not expanded");
    on("fn f() {\n  (]\n}", &["check"], "").fails(1, "g.rs:2:");
    let conditional = r#"#[derive(Lexer)] enum T { #[cfg(unix)] #[token("a")] A }"#;
    on(conditional, &["check"], "").fails(0, "`cfg` is not evaluated in `T`");
}

#[test]
fn wrong_calls_and_unreadable_files() {
    lexgen(&[]).fails(2, "Usage");
    lexgen(&["tokens"]).fails(2, "Usage");
    lexgen(&["check", "missing.rs"]).fails(2, "cannot read missing.rs");
    lexgen(&["tokens", "."]).fails(2, "cannot read .");
    lexgen(&["check", "."]).fails(2, "has no enum that derives `Lexer`");
    lexgen(&["tokens", "-"]).fails(2, "cannot both be standard input");
    on(WORDS, &["tokens", "missing.txt"], "").fails(2, "cannot read missing.txt");
    assert_has(&lexgen(&["--help"]).clean(), "Exit status");
    assert_has(&Folder::new().run(&["check", "-"], WORDS).clean(), "no faults");
}

#[test]
fn messages_have_no_raw_control_characters() {
    let escape = "\x1B]0;x\x07\u{9B}\r";
    let grammar = format!("#[derive(Lexer)] enum T {{ #[regex(\"\x1B(\")] A /* {escape} */ }}");
    let calls = [
        on(grammar, &["check"], ""),
        lexgen(&["check", escape]),
        lexgen(&[escape]),
        lexgen(&["explain", escape]),
        lexgen(&["graph", "--pattern", "\x1B\u{9B}"]),
    ];
    for text in calls.map(|ended| ended.stdout + &ended.stderr) {
        assert!(
            !text.is_empty() && !text.contains(|c: char| c.is_control() && c != '\n'),
            "{text:?}"
        );
    }
}

#[test]
fn deep_code_is_read_or_refused() {
    let shapes = [
        ("", "(", "1", ")"),
        ("", "- ", "1", ""),
        ("x as ", "&", "T", ""),
        ("x::", "<A", "", ">"),
        ("", "|a, b| ", "1", ""),
    ];
    for (start, open, middle, close) in shapes {
        let file = |depth: usize| {
            let body = [start, &open.repeat(depth), middle, &close.repeat(depth)].concat();
            format!(r#"#[derive(Lexer)] enum T {{ #[token("a", |_| {body})] A }}"#)
        };
        on(file(600), &["check"], "").clean();
        on(file(20_000), &["check"], "").fails(1, "nests past the limit of 2000 tokens");
    }
    let buried = ["{".repeat(20_000), WORDS.to_owned(), "}".repeat(20_000)].concat();
    on(buried, &["tokens"], "let").clean();
}

#[test]
fn what_is_not_rust_is_named() {
    let faults = [
        ("#[token(“a”)] A", "the character `“` (U+201C) is out of place", "4:9"),
        ("#[token(\"a\")] A,\u{200B}", r"`\u{200b}` (U+200B)", "4:17"),
        ("#[token(\"a\")]\u{A0}A", "(U+00A0)", "4:14"),
        (r"#[regex(\d)] A", r"the character `\` (U+005C)", "4:9"),
        (r#"#[regex("\\\d+")] A"#, r"`\d` is no escape in a string", "4:12"),
        ("#[token('let')] A", "a string takes double quotes", "4:9"),
        ("#[token(\"a)] A", "this string is never closed", "4:9"),
        ("#[token(\"a\"] A", "this `]` does not match", "4:12"),
        ("/* A", "this comment is never closed", "4:1"),
    ];
    for (variant, message, place) in faults {
        let ended = on(crate::lexer("", variant), &["check"], "");
        ended.fails(1, message);
        ended.fails(1, &format!("g.rs:{place}\n"));
    }
    // Inside a literal or a comment, any character is at home.
    on(crate::lexer("// \u{A0}", "/// \u{A0}\n#[token(\"\u{A0}\")] A"), &["check"], "").clean();
}

#[test]
fn completions_name_the_subcommands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = lexgen(&["completions", shell]).clean();
        ["migrate", "deny-warnings"].iter().for_each(|word| assert_has(&script, word));
    }
    lexgen(&["completions", "dos"]).fails(2, "possible values");
}
