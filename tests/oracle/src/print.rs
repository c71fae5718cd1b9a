//! A grammar as the enum that a user would write.

use lexgen_core::{Case, Grammar, Matcher, ModeChange, Rule, Text};

/// `grammar` as a `#[derive(Lexer)]` enum, with `options` in its `#[lexer(..)]`.
///
/// The rule at index 3 is the variant `R3`, whose discriminant is 3.
pub fn derive_enum(grammar: &Grammar, name: &str, options: &str) -> String {
    let mut settings = Vec::from_iter((!options.is_empty()).then(|| options.to_owned()));
    settings.extend((!grammar.utf8).then(|| "utf8 = false".to_owned()));
    settings.extend(grammar.allow_unreachable.then(|| "allow(unreachable)".to_owned()));
    if !grammar.modes.is_empty() {
        settings.push(format!("modes({})", grammar.modes.join(", ")));
    }
    settings.extend((grammar.tab_width != 8).then(|| format!("tab_width = {}", grammar.tab_width)));
    for subpattern in &grammar.subpatterns {
        let pattern = literal(&subpattern.pattern);
        settings.push(format!("subpattern {} = {pattern}", subpattern.name));
    }
    let mut variants = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let (attribute, mut arguments) = match &rule.matcher {
            Matcher::Token(text) => ("token", vec![literal(text)]),
            Matcher::Regex(text) => ("regex", vec![literal(text)]),
            Matcher::Nested(open, close) => ("nested", vec![literal(open), literal(close)]),
        };
        let is_variant = is_variant(grammar, index);
        arguments.extend((is_variant && rule.skip).then(|| "lexgen::skip".to_owned()));
        arguments.extend(rule_options(grammar, rule));
        let arguments = arguments.join(", ");
        if is_variant {
            let pattern = if rule.is_placeholder() {
                String::new()
            } else {
                format!("#[{attribute}({arguments})] ")
            };
            let layout =
                rule.layout.map(|part| format!("#[lexer(layout = {part:?})] ").to_lowercase());
            variants +=
                &format!("    {pattern}{}R{index} = {index},\n", layout.unwrap_or_default());
        } else {
            settings.push(format!("skip({arguments})"));
        }
    }
    let settings: String = settings.iter().map(|line| format!("#[lexer({line})]\n")).collect();
    let derive = "#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]";
    format!("{derive}\n{settings}pub enum {name} {{\n{variants}}}\n")
}

/// Whether [`derive_enum`] gives the rule a variant. Only skip patterns that come first have none.
fn is_variant(grammar: &Grammar, index: usize) -> bool {
    let is_skip = |rule: &Rule| rule.skip && matches!(rule.matcher, Matcher::Regex(_));
    index + 1 == grammar.rules.len() || !grammar.rules[..=index].iter().all(is_skip)
}

/// `bytes` as a Rust literal: a string if they are UTF-8.
pub fn quoted(bytes: &[u8]) -> String {
    literal(&str::from_utf8(bytes).map_or_else(|_| Text::Bytes(bytes.to_vec()), Text::from))
}

fn literal(text: &Text) -> String {
    match text {
        Text::Str(text) => format!("{text:?}"),
        Text::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

fn rule_options(grammar: &Grammar, rule: &Rule) -> impl Iterator<Item = String> {
    let mode = |mode: &lexgen_core::ModeId| grammar.modes[mode.index()].as_str();
    let options = [
        (rule.priority != 0).then(|| format!("priority = {}", rule.priority)),
        match rule.case {
            Case::Exact => None,
            Case::IgnoreAscii => Some("ignore(ascii_case)".to_owned()),
            Case::Ignore => Some("ignore(case)".to_owned()),
        },
        rule.followed_by.as_ref().map(|text| format!("followed_by = {}", literal(text))),
        rule.not_followed_by.as_ref().map(|text| format!("not_followed_by = {}", literal(text))),
        rule.until.as_ref().map(|text| format!("until = {}", literal(text))),
        rule.commit.then(|| "commit = true".to_owned()),
        rule.after.as_ref().map(|after| {
            format!("{}after({})", if after.negated { "not_" } else { "" }, after.names.join(", "))
        }),
        match &rule.modes[..] {
            [] => None,
            [only] => Some(format!("mode = {}", mode(only))),
            all => Some(format!("mode({})", all.iter().map(mode).collect::<Vec<_>>().join(", "))),
        },
        match &rule.change {
            ModeChange::Stay => None,
            ModeChange::Push(next) => Some(format!("push = {}", mode(next))),
            ModeChange::Pop => Some("pop".to_owned()),
            ModeChange::Goto(next) => Some(format!("goto = {}", mode(next))),
        },
    ];
    options.into_iter().flatten()
}
