//! `after` and `not_after`: which rules apply, given the mode and the last token.
//!
//! Tokens that no rule tells apart as the last token share a *context*. Each pair of a mode and a
//! context has its own set of rules, and so its own *start* in the automaton. The later stages treat
//! a start exactly like a mode, and the scanner only has to remember the context, which is one byte.

use crate::error::{Error, Part, Place};
use crate::grammar::{Grammar, Layout};
use crate::hash::Map;
use crate::ids::{ModeId, RuleId};
use crate::limits;
use crate::suggest::did_you_mean;

/// The starts of a grammar. The first are its modes, in the context of no last token.
#[derive(Clone, Debug)]
pub struct Starts {
    /// For each context, the names of its tokens. Context 0 also has all other tokens, and none.
    pub contexts: Vec<Vec<String>>,
    /// The start for each mode and context, at `mode * contexts.len() + context`.
    pub table: Vec<u8>,
    /// For each start, its mode and the first context that has it.
    pub origins: Vec<(ModeId, usize)>,
}

impl Starts {
    /// The starts of a grammar with no `after` or `not_after`.
    pub(super) fn of_modes(modes: usize) -> Self {
        Self {
            contexts: vec![Vec::new()],
            table: (0..modes).map(|mode| mode as u8).collect(),
            origins: (0..modes).map(|mode| (ModeId::new(mode), 0)).collect(),
        }
    }

    /// Turns the rules of each mode in `members` into the rules of each start.
    pub(super) fn new(grammar: &Grammar, members: &mut Vec<Vec<RuleId>>) -> Result<Self, Error> {
        let mut starts = Self::of_modes(members.len());
        if grammar.rules.iter().all(|rule| rule.after.is_none()) {
            return Ok(starts);
        }
        let listed_by;
        (starts.contexts, listed_by) = contexts(grammar);
        if starts.contexts.len() > limits::STARTS {
            return Err(too_many());
        }
        starts.table.clear();
        let condition = |rule: &RuleId| grammar.rules[rule.index()].after.as_ref();
        for (mode, all) in members.clone().into_iter().enumerate() {
            let conditional = Vec::from_iter(all.iter().filter(|rule| condition(rule).is_some()));
            let mut known: Map<Vec<bool>, usize> = Map::default();
            for (context, listed_by) in listed_by.iter().enumerate() {
                let applies = |rule: &RuleId| {
                    condition(rule)
                        .is_none_or(|it| listed_by.binary_search(rule).is_ok() != it.negated)
                };
                let key = conditional.iter().copied().map(applies).collect();
                let start = *known.entry(key).or_insert_with(|| {
                    let rules = all.iter().copied().filter(applies).collect();
                    if context == 0 {
                        members[mode] = rules;
                        return mode;
                    }
                    members.push(rules);
                    starts.origins.push((ModeId::new(mode), context));
                    members.len() - 1
                });
                starts.table.push(u8::try_from(start).map_err(|_| too_many())?);
            }
        }
        Ok(starts)
    }

    /// How messages and pictures refer to the last tokens of `start`, unless it is a mode's own.
    pub fn describe_context(&self, start: usize) -> Option<String> {
        let names = &self.contexts[self.origins.get(start)?.1];
        Some(format!("after {}{}", names.first()?, if names.len() > 1 { ", …" } else { "" }))
    }

    /// The context that a token of this name leaves.
    pub fn context_after(&self, name: Option<&str>) -> usize {
        let has_name = |names: &Vec<String>| names.iter().any(|known| Some(&**known) == name);
        self.contexts.iter().position(has_name).unwrap_or(0)
    }

    /// The start for `mode` in `context`, which the later stages know as a mode.
    pub fn get(&self, mode: ModeId, context: usize) -> ModeId {
        ModeId::new(self.table[mode.index() * self.contexts.len() + context].into())
    }
}

/// Groups the names by the rules that list them, and returns each group's names and those rules.
fn contexts(grammar: &Grammar) -> (Vec<Vec<String>>, Vec<Vec<RuleId>>) {
    let (mut names, mut rules_of) = (Vec::new(), Map::<&str, Vec<RuleId>>::default());
    for (index, rule) in grammar.rules.iter().enumerate() {
        for name in rule.after.iter().flat_map(|after| &after.names) {
            let rules = rules_of.entry(name).or_default();
            names.extend(rules.is_empty().then_some(name));
            rules.push(RuleId::new(index));
        }
    }
    let (mut contexts, mut listed_by) = (vec![Vec::new()], vec![Vec::new()]);
    let mut known = Map::<&[RuleId], usize>::default();
    for name in names {
        let context = *known.entry(&rules_of[&**name]).or_insert_with_key(|rules| {
            contexts.push(Vec::new());
            listed_by.push(rules.to_vec());
            contexts.len() - 1
        });
        contexts[context].push(name.clone());
    }
    (contexts, listed_by)
}

fn too_many() -> Error {
    let message = format!(
        "the modes and the lists of `after` and `not_after` make more than the limit of {} \
         combinations; let more rules share one list",
        limits::STARTS
    );
    Error::new(Place::Grammar, message)
}

/// An error for each rule that lists a name which can never be that of the last token.
pub(super) fn check_names(grammar: &Grammar, errors: &mut Vec<Error>) {
    if grammar.rules.iter().all(|rule| rule.after.is_none()) {
        return;
    }
    let mut counts: Map<&str, bool> =
        grammar.callback_tokens.iter().map(|name| (&**name, true)).collect();
    let named = || grammar.rules.iter().filter_map(|rule| Some((rule.name.as_deref()?, rule)));
    for (name, rule) in named() {
        *counts.entry(name).or_default() |= !rule.skip && rule.layout != Some(Layout::Trivia);
    }
    for (index, rule) in grammar.rules.iter().enumerate() {
        let mut names = rule.after.iter().flat_map(|after| &after.names);
        let Some(name) = names.find(|&name| counts.get(&**name) != Some(&true)) else { continue };
        let problem = if counts.contains_key(&**name) {
            format!("`{name}` is skipped or is trivia, so it is never the last token; remove it")
        } else {
            format!("unknown token `{name}`{}", did_you_mean(name, named().map(|it| it.0)))
        };
        let message = format!("in {}: {problem}", rule.describe());
        errors.push(Error::new(Place::Rule(RuleId::new(index), Part::After), message));
    }
}
