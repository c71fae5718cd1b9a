use super::super::Severity::{self, Error, Note, Warning};
use super::Version::{self, V15, V16};
use super::migrated;

/// Asserts that there is one remark without an example: of this severity, at this place, with these words in it.
#[track_caller]
fn check(version: Option<Version>, text: &str, (severity, place, words): (Severity, &str, &str)) {
    let mut remarks = migrated(text, version).remarks;
    remarks.retain(|remark| remark.example.is_none());
    let [remark] = &remarks[..] else { panic!("{text}\n{remarks:#?}") };
    assert_eq!((remark.severity, &text[remark.place.clone()]), (severity, place), "{remark:?}");
    assert!(remark.diagnostic.to_string().contains(words), "{remark:?}");
}

#[test]
fn on_rules() {
    for (version, variants, expected) in [
        (V16, r#"#[regex("<.*?>")] A"#, (Note, r#""<.*?>""#, "greedily")),
        (V15, r#"#[regex("a*")] A"#, (Warning, r#""a*""#, "now needs one")),
        (V15, r#"#[regex("a*b*")] A"#, (Warning, r#""a*b*""#, "empty string")),
        (V15, r#"#[regex("[^a]", ignore(ascii_case))] A"#, (Warning, r#""[^a]""#, "negated")),
        (V16, r#"#[regex("(")] A"#, (Error, r#""(""#, "unclosed group")),
        (V16, r#"#[regex("[ab]*a[ab]{40}")] A"#, (Error, r#""[ab]*a[ab]{40}""#, "too large")),
        (V16, r#"#[token("a")] A, #[regex("a|b")] B"#, (Warning, r#""a|b""#, "ties with `A`")),
        (V16, r#"#[token("a", priority = 1)] A, #[regex(".")] B"#, (Note, r#""a""#, "never win")),
        (V16, r#"#[token("a", colour = 1)] A"#, (Error, "colour = 1", "no option")),
        (V15, r#"#[token("a")] A, #[error] B"#, (Error, "#[error]", "unmatched")),
        (V16, r#"#[token("a")] A, $(#[$m] $name,)*"#, (Warning, "$", "out of sight")),
        (V16, "#[token($text)] A", (Warning, "$text", "not written out")),
        (V16, "A", (Error, "T", "no rules")),
    ] {
        check(Some(version), &format!("#[derive(Logos)] enum T {{ {variants} }}"), expected);
    }
}

#[test]
fn on_options() {
    for (option, severity, words) in [
        ("source = Rope", Error, "`str` and `[u8]`"),
        ("crate = my::logos", Note, "direct dependency"),
        ("export_dir = \"a\"", Note, "lexgen graph"),
    ] {
        let text = format!(r#"#[derive(Logos)] #[logos({option})] enum T {{ #[token("a")] A }}"#);
        check(Some(V15), &text, (severity, option, words));
    }
}

#[test]
fn on_code() {
    for (text, expected) in [
        ("impl logos::Source for Rope {}", (Error, "Source", "`str` or `[u8]`")),
        ("use logos::source::Chunk;", (Error, "Chunk", "nothing like")),
        (
            "fn f<S: logos::Source<Slice = str>>() {}",
            (Error, "Source<Slice = str>", "Source = str"),
        ),
        (
            "use logos::internal::LexerInternal; fn f() { lex.trivia() }",
            (Error, "trivia", "nothing like"),
        ),
        (
            "impl<T> Mine for logos::Lexer<'_, T> { fn rewind() {} }",
            (Warning, "rewind", "called instead"),
        ),
        ("fn f<S: logos::Source>() { source.slice(r) }", (Error, "slice", "has no")),
        ("use logos::Source; fn f() { s.find_boundary(1) }", (Error, "find_boundary", "has no")),
        ("impl<'s> logos::Logos<'s> for T {}", (Error, "Logos", "by hand")),
        ("fn f() { logos::Lexer::new_partial(s) }", (Error, "new_partial", "stream")),
        ("m! { #[logos(extras = X)] T }", (Error, "#[logos(extras = X)]", "in sight")),
        ("//! use logos::Logos;\n", (Note, "//! use logos::Logos;", "comments are left")),
    ] {
        check(Some(V16), text, expected);
    }
}

#[test]
fn on_a_version_that_would_matter() {
    let text = r#"#[derive(Logos)] enum T { #[regex("[ab]{3}")] A, #[regex("aa.*")] B }"#;
    check(None, text, (Warning, "T", "--logos 0.13"));
}
