//! The closer of an `until` rule, spelt out and then compared at each position.

use std::ops::Range;

use lexgen_core::{Case, Grammar, Rule};

use super::GroupOracle;

pub(super) struct Until {
    template: String,
    groups: GroupOracle,
    ignores_case: bool,
}

impl Until {
    pub(super) fn new(grammar: &Grammar, rule: &Rule) -> Option<Self> {
        let template = String::from_utf8(rule.until.as_ref()?.as_bytes().to_vec()).unwrap();
        let has_letters = fill(&template, |_| Vec::new()).iter().any(u8::is_ascii_alphabetic);
        let ignores_case = rule.case != Case::Exact && has_letters;
        Some(Self { template, groups: GroupOracle::new(grammar, rule), ignores_case })
    }

    /// The end of the first closer after `opener`.
    pub(super) fn end(&self, source: &[u8], opener: Range<usize>) -> Option<usize> {
        let text = &source[opener.clone()];
        let closer = fill(&self.template, |name| {
            let group = self.groups.named(text, &[name.to_owned()]).unwrap().remove(0);
            group.map_or(Vec::new(), |range| text[range].to_vec())
        });
        let is_closer =
            |it: &[u8]| it == closer || self.ignores_case && it.eq_ignore_ascii_case(&closer);
        let distance = source[opener.end..].windows(closer.len()).position(is_closer)?;
        Some(opener.end + distance + closer.len())
    }
}

fn fill(mut template: &str, group: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
    let mut closer = Vec::new();
    while let Some(brace) = template.find(['{', '}']) {
        let (literal, rest) = template.split_at(brace);
        closer.extend(literal.bytes());
        if rest.starts_with("{{") || rest.starts_with("}}") {
            closer.push(rest.as_bytes()[0]);
            template = &rest[2..];
        } else {
            let name;
            (name, template) = rest[1..].split_once('}').unwrap();
            closer.extend(group(name));
        }
    }
    [&closer, template.as_bytes()].concat()
}
