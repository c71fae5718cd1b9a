//! Rewrites a grammar's enum into the forms that parsers use. It works on lines, since the enums
//! have one attribute or variant on each, or a `#[token]` and its variant.

use std::collections::BTreeMap;

/// The enum with ASCII in place of Unicode's identifier classes, over which logos takes minutes.
pub fn ascii_names(source: &str) -> String {
    source.replace(r"\p{XID_Start}", "[a-zA-Z]").replace(r"\p{XID_Continue}", "[a-zA-Z0-9_]")
}

/// The enum with its first skip rule as the variant `Space`, and the others as `Trivia`.
pub fn keep_trivia(source: &str) -> String {
    let (skips, rest): (Vec<_>, Vec<_>) = source.lines().partition(|it| it.starts_with(SKIP));
    let rules: Vec<_> = skips.iter().map(|it| it.replace(SKIP, "    #[regex(")).collect();
    let mut variants = format!("{}\n    Space,\n", rules[0]);
    if rules.len() > 1 {
        variants += &format!("{}\n    Trivia,\n", rules[1..].join("\n"));
    }
    add_variants(&rest.join("\n"), &variants)
}

const SKIP: &str = "#[lexer(skip ";

/// The enum with `variants` after its own.
pub fn add_variants(source: &str, variants: &str) -> String {
    let body = source.trim_end().strip_suffix('}').expect("a grammar is one enum");
    format!("{body}{variants}}}\n")
}

/// The enum with the traits that the measured loops need.
pub fn copyable(source: &str) -> String {
    source.replace("#[derive(Lexer)]", "#[derive(Lexer, Clone, Copy, Debug)]")
}

/// The enum with a `&str` field in each name, number, string and comment.
pub fn with_fields(source: &str) -> String {
    let line = |line: &str| match Variant::of(line) {
        Some(variant) if variant.has_field() => format!("    {}(&'s str),\n", variant.name),
        _ => line.replace("pub enum Token", "pub enum Token<'s>") + "\n",
    };
    source.lines().map(line).collect()
}

/// Python's enum with `layout` on its line ends, blocks and brackets.
pub fn with_layout(source: &str) -> String {
    let line = |line: &str| {
        let part = Variant::of(line).and_then(|variant| match (variant.name, variant.method) {
            (name @ ("Newline" | "Indent" | "Dedent"), _) => Some(name.to_lowercase()),
            (_, bracket @ ("open" | "close")) => Some(bracket.to_owned()),
            _ => None,
        });
        part.map_or(String::new(), |part| format!("    #[lexer(layout = {part})]\n")) + line + "\n"
    };
    source.lines().map(line).collect()
}

/// The arms of a `match` on a token of [`with_fields`]. Each calls a method of `caller` with the
/// span that the expression `span` gives.
pub fn arms(source: &str, span: &str) -> String {
    let mut classes: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for variant in source.lines().filter_map(Variant::of) {
        let (field, argument) = if variant.has_field() { ("(text)", "text, ") } else { ("", "") };
        let pattern = format!("Token::{}{field}", variant.name);
        classes.entry((variant.method, argument)).or_default().push(pattern);
    }
    let arm = |((method, argument), patterns): (_, Vec<String>)| {
        format!("Ok({}) => caller.{method}({argument}{span}),\n", patterns.join(" | "))
    };
    classes.into_iter().map(arm).collect::<String>() + &format!("Err(_) => caller.error({span}),")
}

struct Variant<'g> {
    name: &'g str,
    /// The method of `Caller` that takes it.
    method: &'static str,
}

impl<'g> Variant<'g> {
    fn of(line: &'g str) -> Option<Self> {
        let line = line.trim();
        let name = line.strip_suffix(',')?.rsplit(' ').next()?;
        let method = match line.strip_prefix("#[token(\"").map(|it| it.as_bytes()[0]) {
            Some(b'(' | b'[' | b'{') => "open",
            Some(b')' | b']' | b'}') => "close",
            Some(b',' | b';') => "separator",
            Some(first) if first.is_ascii_alphabetic() || first == b'_' => "keyword",
            Some(_) => "operator",
            None => match name {
                "Identifier" | "Lifetime" | "Name" | "Word" => "name",
                "Float" | "FloatConstant" | "Integer" | "IntegerConstant" | "Number" => "number",
                "Indent" => "open",
                "Dedent" => "close",
                "Newline" | "Punctuation" => "separator",
                "Other" | "Symbol" => "operator",
                "Space" => "space",
                _ => "text",
            },
        };
        Some(Self { name, method })
    }

    fn has_field(&self) -> bool {
        matches!(self.method, "name" | "number" | "text")
    }
}
