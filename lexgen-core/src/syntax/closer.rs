//! What ends the token of a `nested` or an `until` rule.
//!
//! No finite automaton can count, or repeat text that it has read. So the automaton matches only such
//! a rule's *opener*, and the scanner then searches for its *closer*.

use lexgen_format::until::MOST_GROUPS;

use crate::grammar::{Case, Matcher, Rule, Text};

/// How the end of a token is found, once its opener has matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Closer {
    /// By counting these delimiters until they balance.
    Nested {
        /// The opener.
        open: Vec<u8>,
        /// The closer.
        close: Vec<u8>,
    },
    /// By the first occurrence of a text.
    Until(Until),
}

/// The text of an `until`, taken apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Until {
    /// Literal texts. The text of one of `groups` comes between each two.
    pub texts: Vec<Vec<u8>>,
    /// The names in braces, in order.
    pub groups: Vec<String>,
    /// Whether the case of ASCII letters is ignored.
    pub ignores_case: bool,
}

impl Until {
    /// Reads `text`, the `until` of `rule`, or says what is wrong with it.
    pub(super) fn parse(text: &Text, rule: &Rule) -> Result<Self, String> {
        let (mut texts, mut groups, mut literal) = (Vec::new(), Vec::new(), Vec::new());
        let mut rest = text.as_bytes();
        loop {
            rest = match rest {
                [] => break,
                [brace @ b'{', b'{', rest @ ..] | [brace @ b'}', b'}', rest @ ..] => {
                    literal.push(*brace);
                    rest
                }
                [b'}', ..] => {
                    return Err("this `}` closes no `{name}`; for a brace, write `}}`".into());
                }
                [b'{', rest @ ..] => {
                    let (name, rest) = group_name(rest)
                        .ok_or("this `{` opens no `{name}`; for a brace, write `{{`")?;
                    texts.push(std::mem::take(&mut literal));
                    groups.push(name.to_owned());
                    rest
                }
                [byte, rest @ ..] => {
                    literal.push(*byte);
                    rest
                }
            };
        }
        texts.push(literal);
        if groups.len() > MOST_GROUPS {
            return Err(format!(
                "it is past the limit of {MOST_GROUPS} names in braces; join neighbouring groups into one"
            ));
        }
        let ignores_case = ignores_case(&texts.concat(), rule)?;
        Ok(Self { texts, groups, ignores_case })
    }
}

/// The name before the next `}`, and what follows that brace.
fn group_name(text: &[u8]) -> Option<(&str, &[u8])> {
    let length = text.iter().position(|&byte| byte == b'}')?;
    let name = str::from_utf8(&text[..length]).ok()?;
    let is_name =
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c));
    is_name.then_some((name, &text[length + 1..]))
}

/// Whether a closer with these `literals` ignores case. One with no letters of its own does not, so
/// that the tag in SQL's `$tag$` stays exact in a lexer that ignores the case of its keywords.
fn ignores_case(literals: &[u8], rule: &Rule) -> Result<bool, String> {
    let opts_out =
        matches!(&rule.matcher, Matcher::Regex(it) if it.as_bytes().starts_with(b"(?-i)"));
    if rule.case == Case::Exact || opts_out {
        return Ok(false);
    }
    let has_cases = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
    if rule.case == Case::Ignore && String::from_utf8_lossy(literals).contains(has_cases) {
        return Err("a closer can ignore the case of ASCII letters only; give the rule \
                    `ignore(ascii_case)`"
            .into());
    }
    Ok(literals.iter().any(u8::is_ascii_alphabetic))
}
