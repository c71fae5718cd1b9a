//! The attributes among a run of tokens, with `cfg_attr` opened up.

use proc_macro2::Delimiter;

use super::tree::{Element, Token};

/// One attribute, or one of those in a `cfg_attr`.
#[derive(Clone, Copy)]
pub struct Attribute<'t> {
    pub content: Element<'t>,
    /// The `#` and the brackets.
    pub whole: &'t [Token<'t>],
    pub in_cfg_attr: bool,
}

pub fn attributes<'t>(tokens: &'t [Token<'t>]) -> Vec<Attribute<'t>> {
    let mut found = Vec::new();
    for whole in tokens.windows(2).filter(|pair| pair[0].is('#')) {
        if let Some(tokens @ [_, ..]) = whole[1].inside(Delimiter::Bracket) {
            let content = Element { tokens, comma: None };
            expand(Attribute { content, whole, in_cfg_attr: false }, &mut found);
        }
    }
    found
}

fn expand<'t>(attribute: Attribute<'t>, found: &mut Vec<Attribute<'t>>) {
    match attribute.content.list().filter(|_| attribute.content.name() == "cfg_attr") {
        Some(list) => list.into_iter().skip(1).for_each(|content| {
            expand(Attribute { content, in_cfg_attr: true, ..attribute }, found);
        }),
        None => found.push(attribute),
    }
}
