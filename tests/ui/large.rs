//! Grammars past the limits that only a very large source can reach.
//!
//! A derive sees only literals, so no macro can spell these out. They are written before each run,
//! beside their recorded messages.

use std::fs;
use std::path::Path;

/// Writes `grammars/large_*.rs`.
pub fn write() {
    let characters = || '一'..;
    let kinds: String = characters().take(20_001).collect();
    write_enum("kinds_of_character", [format!("#[token({kinds:?})]")]);

    let classes: String = characters().take(5_000).map(|c| format!("[^{c}]")).collect();
    write_enum("class_intervals", [format!("#[regex({classes:?})]")]);

    let look_ahead = |number| format!(r#"#[regex("a+", not_followed_by = "{number}")]"#);
    write_enum("look_aheads", (0..=10_000).map(look_ahead));

    write_enum("rules", (0..=20_000).map(|_| r#"#[token("a")]"#.to_owned()));
}

fn write_enum(name: &str, rules: impl IntoIterator<Item = String>) {
    // The compiler's recursion limit allows a variant 128 attributes.
    let variant =
        |(number, rules): (usize, &[String])| format!("{}\nV{number},\n", rules.join("\n"));
    let rules: String = Vec::from_iter(rules).chunks(100).enumerate().map(variant).collect();
    let source = format!(
        "#[derive(lexgen::Lexer)]\n#[lexer(allow(unreachable))]\nenum Token {{\n{rules}}}\n\nfn main() {{}}\n"
    );
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("grammars/large_{name}.rs"));
    // Rewriting a file that is already right would make the compiler read it again.
    if !fs::read_to_string(&path).is_ok_and(|written| written == source) {
        fs::write(path, source).unwrap();
    }
}
