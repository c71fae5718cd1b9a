//! The conditions of `#[cfg(..)]` and `#[cfg_attr(..)]`.
//!
//! The command does not know which features or target a crate will be built with. So a condition
//! is evaluated with three values, true, false and unknown, and the caller decides what to assume.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use super::token::{is_word, list, string};

/// How deeply conditions and `cfg_attr` are followed. What lies deeper counts as unknown.
const MAX_DEPTH: usize = 64;

/// A configuration predicate.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition {
    /// An option such as `unix` or `feature = "std"`, in that spelling.
    Option(String),
    Not(Box<Condition>),
    /// With no parts, this is `true`.
    All(Vec<Condition>),
    /// With no parts, this is `false`.
    Any(Vec<Condition>),
}

impl Condition {
    fn parse(tokens: &[TokenTree], depth: usize) -> Self {
        let unknown = || Self::Option("an unreadable condition".to_owned());
        let [TokenTree::Ident(name), rest @ ..] = tokens else { return unknown() };
        match (name.to_string().as_str(), rest) {
            ("true", []) => Self::All(Vec::new()),
            ("false", []) => Self::Any(Vec::new()),
            (name, []) => Self::Option(name.to_owned()),
            (name, [_, value]) => {
                string(value).map_or_else(unknown, |it| Self::Option(format!("{name} = {it:?}")))
            }
            (name, [TokenTree::Group(group)]) if depth < MAX_DEPTH => {
                let parts = list(group.stream());
                let mut parts = parts.iter().map(|part| Self::parse(part, depth + 1));
                match name {
                    "all" => Self::All(parts.collect()),
                    "any" => Self::Any(parts.collect()),
                    "not" => parts.next().map_or_else(unknown, |it| Self::Not(Box::new(it))),
                    _ => unknown(),
                }
            }
            _ => unknown(),
        }
    }

    /// Whether the condition holds, given what `is_set` knows of each option.
    pub fn holds(&self, is_set: &dyn Fn(&str) -> Option<bool>) -> Option<bool> {
        let (parts, deciding) = match self {
            Self::Option(option) => return is_set(option),
            Self::Not(inner) => return inner.holds(is_set).map(|value| !value),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
        };
        let values = Vec::from_iter(parts.iter().map(|part| part.holds(is_set)));
        if values.contains(&Some(deciding)) {
            return Some(deciding);
        }
        values.iter().all(Option::is_some).then_some(!deciding)
    }

    /// The options that it names.
    pub fn options(&self) -> BTreeSet<String> {
        match self {
            Self::Option(option) => [option.clone()].into(),
            Self::Not(inner) => inner.options(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::options).collect(),
        }
    }

    /// Its value, if that is the same in every configuration.
    pub fn constant(&self) -> Option<bool> {
        self.holds(&|_| None)
    }
}

/// An attribute with any `cfg_attr` around it taken off.
pub struct Attribute {
    /// When it applies.
    pub condition: Condition,
    /// The tokens between `#[` and `]`.
    pub tokens: Vec<TokenTree>,
}

impl Attribute {
    /// The attributes that `#[tokens]` expands to: itself, or those inside its `cfg_attr`.
    pub fn expand(tokens: Vec<TokenTree>) -> Vec<Self> {
        let mut attributes = Vec::new();
        let mut pending = vec![(Vec::new(), tokens)];
        while let Some((mut conditions, tokens)) = pending.pop() {
            match &tokens[..] {
                [TokenTree::Ident(name), TokenTree::Group(arguments)]
                    if name == "cfg_attr" && conditions.len() < MAX_DEPTH =>
                {
                    let mut items = list(arguments.stream()).into_iter();
                    conditions.extend(items.next().map(|first| Condition::parse(&first, 0)));
                    pending.extend(items.rev().map(|item| (conditions.clone(), item)));
                }
                _ => attributes.push(Self { condition: Condition::All(conditions), tokens }),
            }
        }
        attributes
    }

    /// As [`expand`](Self::expand), for an attribute that `syn` has parsed.
    pub fn expand_parsed(attribute: &syn::Attribute) -> Vec<Self> {
        Self::expand(attribute.meta.to_token_stream().into_iter().collect())
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.tokens.first().is_some_and(|first| is_word(first, name))
    }

    pub fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    /// If this is a `cfg`, the condition under which its item is compiled.
    pub fn requirement(&self) -> Option<Condition> {
        let [TokenTree::Ident(name), TokenTree::Group(arguments)] = &self.tokens[..] else {
            return None;
        };
        let required = list(arguments.stream()).pop().filter(|_| name == "cfg")?;
        let not_applied = Condition::Not(Box::new(self.condition.clone()));
        Some(Condition::Any(vec![not_applied, Condition::parse(&required, 0)]))
    }
}
