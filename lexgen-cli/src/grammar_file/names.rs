//! How the command refers to a grammar's rules and classes.

use lexgen_core::analysis::Printer;
use lexgen_core::{Grammar, Matcher, RuleId, Text};
use syn::Ident;
use syn::ext::IdentExt;

/// How many names a message lists.
const MAX_NAMES: usize = 12;

/// The name of the variant that `rule` yields, or `skip`.
pub fn rule_name(grammar: &Grammar, rule: RuleId) -> &str {
    grammar.rules[rule.index()].name.as_deref().unwrap_or("skip")
}

/// `ident` without an `r#`.
pub fn plain_name(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// A printer that knows the class names in `grammar`.
pub fn printer(grammar: &Grammar) -> Printer {
    let patterns = grammar.rules.iter().flat_map(|rule| {
        let body = if let Matcher::Regex(pattern) = &rule.matcher { Some(pattern) } else { None };
        body.into_iter().chain(&rule.followed_by).chain(&rule.not_followed_by)
    });
    let patterns = patterns.chain(grammar.subpatterns.iter().map(|subpattern| &subpattern.pattern));
    let sources: Vec<String> = patterns.map(Text::as_pattern).collect();
    Printer::new(grammar.utf8, sources.iter().map(String::as_str))
}

/// The first few of `names`, each in backticks.
pub fn listed(names: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    let more = names.len().saturating_sub(MAX_NAMES);
    let shown: Vec<String> =
        names.take(MAX_NAMES).map(|name| format!("`{}`", name.as_ref())).collect();
    shown.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
}
