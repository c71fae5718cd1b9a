//! Turns a grammar into a Rust module: its enum, and the measured loop as the function `scan`.

use crate::Grammar;

/// A way to scan in Rust.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// lexgen as it comes, which is direct code for all but huge grammars.
    Lexgen,
    /// lexgen with `backend = table`.
    Table,
    /// lexgen through `Token::reader`.
    Reader,
    /// logos.
    Logos,
}

const IN_MEMORY: &str = "
#[inline(never)]
pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    let mut tally = Tally::default();
    let mut lexer = Token::lexer(source);
    while let Some(token) = lexer.next() {
        let span = lexer.span();
        tally.add(log, token.map_or(ERROR, |token| token as usize), span.start, span.end);
    }
    tally
}
";

const STREAMING: &str = r#"
pub fn scan(source: &str, log: &mut [Lexeme]) -> Tally {
    stream(&mut source.as_bytes(), log)
}

/// Scans a stream to its end.
#[inline(never)]
pub fn stream(source: &mut dyn std::io::Read, log: &mut [Lexeme]) -> Tally {
    let mut tally = Tally::default();
    let mut lexer = Token::reader(source);
    while let Some(token) = lexer.next_token().expect("the input is valid UTF-8 in memory") {
        let kind = token.map_or(ERROR, |token| token as usize);
        let span = lexer.span();
        tally.add(log, kind, span.start as usize, span.end as usize);
    }
    tally
}
"#;

impl Dialect {
    /// The name in tables and benchmark ids.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Table => "table",
            Self::Reader => "reader",
            Self::Logos => "logos",
        }
    }

    /// The enum `source` as this engine derives it, after the import of the derive.
    pub fn derive(self, source: &str) -> String {
        let (derive, source) = match self {
            Self::Lexgen | Self::Reader => ("lexgen::Lexer", source.to_owned()),
            Self::Table => {
                ("lexgen::Lexer", source.replace("pub enum", "#[lexer(backend = table)]\npub enum"))
            }
            Self::Logos => ("logos::Logos as Lexer", source.lines().map(for_logos).collect()),
        };
        format!("use {derive};\n\n{source}")
    }

    /// The body of a module that scans with the enum `source`.
    pub fn module(self, source: &str) -> String {
        let scan = if self == Self::Reader { STREAMING } else { IN_MEMORY };
        format!(
            "use lexgen_bench_grammars::{{ERROR, Lexeme, Tally}};\n{}{scan}",
            self.derive(source)
        )
    }

    /// For a build script: a module for each grammar, and the expressions of their `Scanner`s.
    pub fn modules<'g>(self, grammars: impl IntoIterator<Item = &'g Grammar>) -> (String, String) {
        let engine = self.name();
        let each = |Grammar { name, source }: &Grammar| {
            let module = self.module(source);
            (
                format!("pub(crate) mod {engine}_{name} {{\n{module}}}\n"),
                format!(
                    "Scanner::new({engine:?}, {name:?}, |input, log| {engine}_{name}::scan(input.text(), log)),\n"
                ),
            )
        };
        grammars.into_iter().map(each).unzip()
    }
}

/// logos takes a pattern that runs to the end of the line only with `allow_greedy`.
fn for_logos(line: &str) -> String {
    let line = line.replace("#[lexer(", "#[logos(");
    match line.strip_suffix(")]").filter(|it| it.contains(r"[^\n]*")) {
        Some(open) => match open.strip_prefix("#[logos(skip ") {
            Some(pattern) => format!("#[logos(skip({pattern}, allow_greedy = true))]\n"),
            None => format!("{open}, allow_greedy = true)]\n"),
        },
        None => line + "\n",
    }
}
