//! The enums that derive `Logos`, with their attributes taken apart.

use std::ops::Range;

use lexgen_core::Text;
use proc_macro2::Delimiter;

use crate::migrate::names::Names;
use crate::migrate::tokens::{
    Attribute, Element, Kind, Token, attributes, elements, place_of, walk,
};

pub struct Lexer<'t> {
    /// From its first attribute to its closing brace.
    pub place: Range<usize>,
    pub name: &'t Token<'t>,
    /// The name of its first lifetime.
    pub lifetime: Option<&'t str>,
    pub derive: Attribute<'t>,
    /// The path in `derive`, if no import in this file says where it is from.
    pub unresolved: Option<&'t [Token<'t>]>,
    /// Each `logos(..)`.
    pub attributes: Vec<Attribute<'t>>,
    /// The skip rules, and then those of the variants.
    pub rules: Vec<Rule<'t>>,
    /// The `#[error]` of logos 0.12, and the name of its variant.
    pub error_variant: Option<(Attribute<'t>, &'t str)>,
    /// Attributes on variants that no version which can be migrated reads, such as `#[token = "a"]`.
    pub unknown_attributes: Vec<Attribute<'t>>,
    /// The first `$` among the variants.
    pub macro_variable: Option<&'t Token<'t>>,
}

pub struct Rule<'t> {
    /// The variant's name, or `None` for a skip rule.
    pub variant: Option<&'t str>,
    pub is_token: bool,
    /// The text and then the options. Never empty.
    pub arguments: Vec<Element<'t>>,
    /// For `skip "pattern"`, which has no parentheses to hold options, the word `skip`.
    pub bare: Option<&'t Token<'t>>,
    /// Whether a `cfg` may take the rule away.
    pub conditional: bool,
}

pub fn lexers<'t>(tokens: &'t [Token<'t>], names: &Names) -> Vec<Lexer<'t>> {
    let mut lexers = Vec::new();
    walk(tokens, &mut |tokens| {
        let is_end = |token: &Token| token.is(';') || token.inside(Delimiter::Brace).is_some();
        lexers.extend(tokens.split_inclusive(is_end).filter_map(|item| Lexer::read(item, names)));
    });
    lexers
}

impl<'t> Lexer<'t> {
    fn read(item: &'t [Token<'t>], names: &Names) -> Option<Self> {
        let (head, rest) = item.split_at(item.iter().position(|token| token.word() == "enum")?);
        let body = rest.last()?.inside(Delimiter::Brace)?;
        let all = attributes(head);
        let mut derives = all.iter().filter(|attribute| attribute.content.name() == "derive");
        let (derive, unresolved) = derives.find_map(|attribute| {
            Some((*attribute, logos_among(&attribute.content.list()?, names)?))
        })?;
        let attributes = Vec::from_iter(all.into_iter().filter(|it| it.content.name() == "logos"));
        let lifetime = rest.windows(2).find(|pair| pair[0].is('\'')).map(|pair| pair[1].word());
        let mut lexer = Self {
            place: place_of(item),
            name: &rest[1],
            lifetime,
            derive,
            unresolved,
            rules: attributes.iter().flat_map(skip_rules).collect(),
            attributes,
            error_variant: None,
            unknown_attributes: Vec::new(),
            macro_variable: None,
        };
        lexer.variants(body);
        Some(lexer)
    }

    fn variants(&mut self, body: &'t [Token<'t>]) {
        for variant in elements(body) {
            let all = attributes(variant.tokens);
            let name = variant.tokens.iter().map(Token::word).find(|word| !word.is_empty());
            let has_cfg = all.iter().any(|attribute| attribute.content.name() == "cfg");
            for attribute in all {
                match (attribute.content.name(), attribute.content.list()) {
                    (kind @ ("token" | "regex"), Some(arguments)) if !arguments.is_empty() => {
                        self.rules.push(Rule {
                            variant: Some(name.unwrap_or_default()),
                            is_token: kind == "token",
                            arguments,
                            bare: None,
                            conditional: has_cfg || attribute.in_cfg_attr,
                        });
                    }
                    ("error", None) if attribute.content.tokens.len() == 1 => {
                        self.error_variant = Some((attribute, name.unwrap_or_default()));
                    }
                    ("token" | "regex", None) | ("logos", _) => {
                        self.unknown_attributes.push(attribute)
                    }
                    _ => {}
                }
            }
            for pair in variant.tokens.windows(2).filter(|pair| pair[0].is('$')) {
                self.macro_variable.get_or_insert(&pair[0]);
                self.variants(pair[1].children());
            }
        }
    }

    pub fn has_option(&self, name: &str) -> bool {
        self.options().any(|option| option.name() == name)
    }

    /// The options in each `logos(..)`.
    pub fn options(&self) -> impl Iterator<Item = Element<'t>> {
        self.attributes.iter().filter_map(|attribute| attribute.content.list()).flatten()
    }
}

impl<'t> Rule<'t> {
    /// `None` if it is not a literal.
    pub fn text(&self) -> Option<Text> {
        if let [literal] = self.arguments[0].tokens { literal.text() } else { None }
    }

    pub fn place(&self) -> Range<usize> {
        self.arguments[0].place()
    }

    /// The option `name = ..` or `name(..)`.
    pub fn option(&self, name: &str) -> Option<&Element<'t>> {
        self.arguments[1..].iter().find(|option| option.name() == name && is_named(option))
    }

    /// Its callback, with or without `callback =`.
    pub fn callback(&self) -> Option<&'t [Token<'t>]> {
        let unnamed = self.arguments[1..].iter().find(|option| !is_named(option));
        self.option("callback").and_then(Element::value).or(unnamed.map(|option| option.tokens))
    }

    /// Whether every match of it is skipped.
    pub fn is_skipped(&self) -> bool {
        match self.callback() {
            None => self.variant.is_none(),
            Some(callback) => {
                let is_path =
                    callback.iter().all(|it| it.is_path_separator() || !it.word().is_empty());
                is_path && callback.last().is_some_and(|last| last.word() == "skip")
            }
        }
    }

    /// The flag of its `ignore`, or the empty string.
    pub fn ignored(&self) -> &'t str {
        let flags = self.option("ignore").and_then(Element::list).unwrap_or_default();
        flags.first().map_or("", Element::name)
    }

    /// Its `priority`, if that is a number.
    pub fn priority(&self) -> Option<u64> {
        let [Token { kind: Kind::Literal(number), .. }] = self.option("priority")?.value()? else {
            return None;
        };
        number.parse().ok()
    }
}

/// Whether `option` has the form `name = ..` or `name(..)`.
pub fn is_named(option: &Element) -> bool {
    !option.name().is_empty() && option.value().is_some() || option.list().is_some()
}

/// `Some` if one of the derives is logos's, with its path if that is only a guess from its name.
fn logos_among<'t>(derives: &[Element<'t>], names: &Names) -> Option<Option<&'t [Token<'t>]>> {
    derives.iter().find_map(|path| {
        let last = path.tokens.last()?;
        match names.mentions.get(&last.place.start) {
            Some(mention) => (mention.item == "Logos").then_some(None),
            None if names.migrated.contains(last.word()) => None,
            None => (last.word() == "Logos").then_some(Some(path.tokens)),
        }
    })
}

fn skip_rules<'t>(attribute: &Attribute<'t>) -> Vec<Rule<'t>> {
    let skips =
        attribute.content.list().into_iter().flatten().filter(|option| option.name() == "skip");
    let rule = |skip: Element<'t>| {
        let (arguments, bare) = match skip.list() {
            Some(arguments) => (arguments, None),
            None => (elements(&skip.tokens[1..]), Some(&skip.tokens[0])),
        };
        let conditional = attribute.in_cfg_attr;
        let rule = Rule { variant: None, is_token: false, arguments, bare, conditional };
        (!rule.arguments.is_empty()).then_some(rule)
    };
    skips.filter_map(rule).collect()
}
