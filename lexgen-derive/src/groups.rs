//! The data that finds named groups, as source text.

use lexgen_attrs::Definition;
use lexgen_core::compile::Compiled;
use lexgen_core::tables::Image;
use lexgen_format::groups::{Group, TaggedDfa};

use crate::literal::Statics;

/// The place of `rule` in the automaton's `GROUPS`, if it has one.
pub fn index_of(definition: &Definition, rule: usize) -> Option<usize> {
    definition.actions[rule].groups.as_ref()?;
    Some(definition.actions[..rule].iter().filter(|action| action.groups.is_some()).count())
}

/// Whether some callback can ask for a group.
pub fn callbacks_have_groups(definition: &Definition) -> bool {
    definition.actions.iter().any(|action| action.groups.is_some() && action.callback.is_some())
}

/// The automaton's type `Running`.
pub fn running_type(definition: &Definition) -> &'static str {
    if callbacks_have_groups(definition) { "__rt::Option<__rt::GroupMatch>" } else { "()" }
}

/// The constant `GROUPS` of the `Automaton` impl, unless it would be empty.
pub fn emit(
    definition: &Definition,
    compiled: &Compiled,
    image: &Image,
    statics: &mut Statics,
) -> String {
    let mut rules = String::new();
    for (action, opener) in definition.actions.iter().zip(&compiled.stages.nfa.openers) {
        let Some(groups) = &action.groups else { continue };
        let named: String =
            groups.groups.iter().map(|(name, it)| format!("({name:?}, {}),", group(it))).collect();
        let opener =
            opener.map_or("None".to_owned(), |entry| format!("Some({})", image.start(entry)));
        let dfa = tagged_dfa(groups.dfa(), statics);
        rules += &format!(
            "__rt::RuleGroups {{ named: &[{named}], dfa: {dfa}, opener: __rt::{opener} }},"
        );
    }
    if rules.is_empty() {
        rules
    } else {
        format!("const GROUPS: &'static [__rt::RuleGroups] = &[{rules}];")
    }
}

pub fn group(Group(start, end): &Group) -> String {
    format!("__rt::Group(__rt::Bound::{start:?}, __rt::Bound::{end:?})")
}

pub fn tagged_dfa(dfa: TaggedDfa, statics: &mut Statics) -> String {
    let TaggedDfa { narrow, wide, transitions, assignments, registers } = dfa;
    let tables = [
        ("narrow", narrow),
        ("wide", wide),
        ("transitions", transitions),
        ("assignments", assignments),
    ];
    format!("__rt::TaggedDfa {{ registers: {registers}, {} }}", statics.fields(&tables))
}
