//! The warnings of `lexgen check`: when each comes, that its fix works, and when none comes.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Folder, assert_has, lexer, objects, on};

fn grammar(options: &str, variants: &str) -> String {
    lexer(&format!("#[lexer({options})]").replace("#[lexer()]", ""), variants)
}

/// Checks that `file` gets exactly this warning, and that `tokens` makes `scanned` of its example.
/// Returns the help.
#[track_caller]
fn warns(file: &str, lint: &str, example: &str, scanned: &[&str]) -> String {
    let found = objects(&on(file, &["check", "--json"], "").clean(), "warning");
    let [warning] = &found[..] else { panic!("not one warning: {found:#?}") };
    assert_eq!([&warning["lint"], &warning["example"]], [lint, example]);
    let listing = on(file, &["tokens"], example).stdout;
    let token = |line: &str| Vec::from_iter(line.split_whitespace().skip(1).take(2)).join(" ");
    assert_eq!(Vec::from_iter(listing.lines().map(token)), scanned);
    quiet(&file.replacen("enum", &format!("#[lexer(allow({lint}))] enum"), 1));
    warning["help"].as_str().unwrap().to_owned()
}

#[track_caller]
fn quiet(file: &str) {
    let ended = on(file, &["check", "--deny-warnings"], "");
    assert!(!ended.stderr.contains("too large"), "{}", ended.stderr);
    ended.clean();
}

#[test]
fn a_warning_fails_only_under_deny_warnings() {
    let file = grammar(r#"skip ".""#, r#"#[regex("[0-9]+")] Number"#);
    let ended = on(&file, &["check"], "");
    ended.fails(
        0,
        "warning: the skip rule \".\" eats tokens of `Number` (\"[0-9]+\")\n --> g.rs:2:14",
    );
    ended.fails(0, "note: \"0\" is scanned as skipped \"0\"");
    assert_has(&ended.stdout, "`T` has no faults, but 1 warning\n");
    on(&file, &["check", "--deny-warnings"], "").fails(1, "fails on 1 warning");
}

#[test]
fn a_swallowed_opener() {
    let julia = |line: &str| {
        grammar(
            &format!(r##"skip " ", skip r"{line}", skip(nested("#=", "=#"))"##),
            r#"#[regex("[a-z]+")] Name"#,
        )
    };
    warns(&julia("#.*"), "swallowed_opener", "#= a =# b", &[]);
    warns(&julia(r"#\S*"), "swallowed_opener", "#=a=#a", &[]);
    quiet(&julia(r"#([^=\n].*)?"));
    quiet(&grammar(r#"skip "//.*", skip(nested("/*", "*/"))"#, r#"#[regex("[+*/-]+")] Operator"#));
    quiet(&grammar(
        r#"skip(nested("{-", "-}"))"#,
        r#"#[regex(r"\{-#[^#]*#-\}", priority = 1)] Pragma"#,
    ));
    let apart = r##"#[nested("#=", "=#", goto = B)] Block, #[regex("#.*", mode = B)] Line"##;
    quiet(&grammar("modes(A, B)", apart));
}

#[test]
fn a_shorter_match_gets_round_not_followed_by() {
    let number = |forbidden: &str, more: &str| {
        grammar(
            "",
            &format!(r#"#[regex("[0-9]+", not_followed_by = "{forbidden}")] Number, {more}"#),
        )
    };
    warns(
        &number("%", ""),
        "shorter_match",
        "00%",
        &["Number \"0\"", "error \"0\"", "error \"%\""],
    );
    quiet(&number("[0-9%]", ""));
    // Only the texts that no longer rule takes go wrong.
    let percent = r#"#[regex("[0-9]+%")] Percent"#;
    quiet(&number("%", percent));
    warns(
        &number("[%~]", percent),
        "shorter_match",
        "00~",
        &["Number \"0\"", "error \"0\"", "error \"~\""],
    );
    quiet(&grammar("", r#"#[regex(r"[0-9]+\.", not_followed_by = r"\.")] Float"#));
}

#[test]
fn followed_by_takes_a_keyword() {
    let calls = |keyword: &str| {
        let call = r#"#[regex("[a-z]+", followed_by = r" *\(")] Call, #[token("(")] Open,"#;
        grammar("", &format!("{call} {keyword}"))
    };
    let token = r#"#[token("while")] While"#;
    let help = warns(&calls(token), "taken_keyword", "while(", &["Call \"while\"", "Open \"(\""]);
    assert_has(&help, r#"add `followed_by = r" *\("` to the copy"#);
    let mended = calls(&format!(r#"#[token("while", followed_by = r" *\(")] {token}"#));
    quiet(&mended);
    assert_has(&on(&mended, &["tokens"], "while(").clean(), "While");

    let regex = r#"#[regex("if|else")] Keyword"#;
    let help = warns(&calls(regex), "taken_keyword", "if(", &["Call \"if\"", "Open \"(\""]);
    assert_has(&help, "and `priority = 1`");
    quiet(&calls(&format!(r#"#[regex("if|else", followed_by = r" *\(", priority = 1)] {regex}"#)));
    quiet(&calls(r#"#[regex("[a-z]+")] Name, #[token("SELECT")] Select"#));
    quiet(&grammar("", r#"#[token("get", followed_by = ":")] Getter, #[token("get")] Get"#));
}

#[test]
fn a_skip_rule_eats_tokens() {
    let number = r#"#[regex("[0-9]+")] Number"#;
    let help = warns(&grammar(r#"skip "(?s).""#, number), "skipped_token", "0", &[]);
    assert_eq!(help, "give it `priority = -1`");
    quiet(&grammar(r#"skip("(?s).", priority = -1)"#, number));
    let run = grammar(r#"skip("[^a-z]+", priority = -1)"#, number);
    warns(&run, "skipped_token", "A0", &[]);
    let imported = format!(r#"#[regex(".", skip)] Junk, {number}"#);
    warns(&format!("use lexgen::skip; {}", grammar("", &imported)), "skipped_token", "0", &[]);
    warns(&grammar(r#"skip b".", utf8 = false"#, number), "skipped_token", "0", &[]);

    let newline = r#"#[token("\n")] Newline"#;
    warns(&grammar(r#"skip r"\s+""#, newline), "skipped_token", " \n", &[]);
    quiet(&grammar(r#"skip r"[^\S\n]+""#, newline));
    quiet(&grammar(r#"skip r"\s+""#, r#"#[regex("[^<]+")] Text"#));
    quiet(&grammar(r##"skip "#.*""##, r##"#[token("#[")] Attribute"##));
    quiet(&grammar(r#"skip "[ \t]+""#, r#"#[regex("(?m)^ +", priority = 1)] Indent"#));
}

#[test]
fn an_escaped_bracket() {
    let rule =
        |pattern: &str, more: &str| grammar("", &format!(r#"#[regex(r"{pattern}")] A, {more}"#));
    let name = r#"#[regex("[a-z]+")] Name,"#;
    let marks = r#"#[regex("[<>]")] Mark,"#;
    warns(
        &rule(r"\<[a-z]+\>", ""),
        "escaped_bracket",
        "<a>",
        &["error \"<\"", "A \"a\"", "error \">\""],
    );
    warns(
        &rule(r"\</?b\>", marks),
        "escaped_bracket",
        "<b>",
        &["Mark \"<\"", "A \"b\"", "Mark \">\""],
    );
    let minus =
        grammar(r#"subpattern gt = r"\>""#, r#"#[token("-", not_followed_by = "(?&gt)")] Minus"#);
    warns(&minus, "escaped_bracket", "->", &["Minus \"-\"", "error \">\""]);
    quiet(&rule(r"<[a-z]+>", ""));
    quiet(&rule(r"\b{start}[a-z]+\b{end}", ""));
    quiet(&rule(r"\\<[a-z]+\\>", ""));
    quiet(&rule(r"\<if\>", name));
    quiet(&rule(r"#[0-9]+\>", ""));
    quiet(&rule(r"\<[a-z]+\>", marks));
}

#[test]
fn an_unused_group() {
    let hex = |pattern: &str| {
        grammar(r#"subpattern d = "(?<digits>[0-9]+)""#, &format!(r#"#[regex("{pattern}")] Hex"#))
    };
    warns(&hex("0x(?P<value>[0-9]+)"), "unused_group", "0x0", &["Hex \"0x0\""]);
    warns(&hex("0x(?&d)"), "unused_group", "0x0", &["Hex \"0x0\""]);
    quiet(&hex("0x([0-9]+)[(?<a>)]"));
}

#[test]
fn an_unused_mode() {
    let quoted = |options: &str| {
        let text = r#"#[regex("[a-z]+", mode = Quoted)] Text, #[token("'", mode = Quoted, push = Quoted)] End"#;
        grammar("modes(Code, Quoted)", &format!(r#"#[token("'"{options})] Quote, {text}"#))
    };
    warns(&quoted(""), "unused_mode", "a", &["error \"a\""]);
    quiet(&quoted(", push = Quoted"));
    quiet(&quoted(", |lex| lex.set_mode(TMode::Quoted)"));
    let conditional = r#"#[cfg(x)] #[token("'", goto = B)] With, #[cfg(not(x))] #[token("'")] Without,
        #[token("b", mode = B)] B"#;
    quiet(&grammar("modes(A, B)", conditional));
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The number of lexers that `check` finds no warning in.
fn count_quiet(folder: &Folder, paths: &[PathBuf]) -> usize {
    let output =
        folder.lexgen(&["check", "--json", "--deny-warnings"]).args(paths).output().unwrap();
    let [report, notes] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    let problems = [objects(&report, "error"), objects(&report, "warning")].concat();
    assert!(output.status.success() && !notes.contains("too large"), "{problems:#?}\n{notes}");
    objects(&report, "lexer").len()
}

#[test]
fn the_examples_and_the_benchmark_grammars_have_none() {
    let paths = ["examples", "examples/ecosystem", "benches/grammars/enums"];
    for (path, at_least) in paths.into_iter().zip([7, 5, 8]) {
        assert!(count_quiet(&Folder::new(), &[repository().join(path)]) >= at_least, "{path}");
    }
}

#[test]
fn the_grammars_of_the_manual_have_none() {
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|it| it.unwrap().path());
    let pages = pages.filter(|path| path.is_file()).chain([repository().join("README.md")]);
    let mut folder = Folder::new();
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let blocks =
            text.split("```").skip(1).step_by(2).filter_map(|it| it.strip_prefix("rust\n"));
        for (number, block) in blocks.enumerate() {
            let shown = |line: &str| format!("{}\n", line.strip_prefix("# ").unwrap_or(line));
            // A directory for each, so that no example's code enters the modes of another.
            let name = format!("{}-{number}/main.rs", page.file_name().unwrap().display());
            folder = folder.with(&name, String::from_iter(block.lines().map(shown)));
        }
    }
    assert!(count_quiet(&folder, std::slice::from_ref(&folder.0)) >= 30);
}
