//! Works out how to find a rule's named groups in a token that the rule has matched.
//!
//! A group holds what the `regex` crate gives for the token's text, anchored at both ends.
//! [`lexgen_format::groups`] describes the result, and runs it. The steps are:
//!
//! 1. `shape` finds the bounds that are at a fixed distance from an end of the token.
//! 2. `nfa` builds an NFA with ordered choices, and a tag for each other bound.
//! 3. `subset` turns that into a DFA with registers.
//! 4. `pack` cuts the DFA short where the tags are known, and writes its tables.

mod nfa;
mod pack;
mod shape;
mod subset;
mod too_large;

use std::ops::Range;

use lexgen_format::groups::{Bound, Group, REGISTERS, TaggedDfa};
use regex_syntax::hir::Hir;

use crate::alphabet::Alphabet;
use crate::diagnostic::Diagnostic;
use crate::grammar::Rule;
use crate::suggest::did_you_mean;
pub use crate::syntax::GroupParser;
use crate::syntax::{Expr, Patterns, matches_only_text};
use nfa::TaggedNfa;
use pack::Tables;
use too_large::TooLarge;

/// The named groups of one rule's pattern.
pub struct NamedGroups {
    hir: Hir,
    /// Whether the symbols are characters. Where it can, a lexer over bytes has those too, since a
    /// class such as `\w` would take hundreds of states.
    utf8: bool,
}

/// How to find some groups of one rule.
#[derive(Clone, Debug)]
pub struct Groups {
    /// Each group's name and bounds.
    pub groups: Vec<(String, Group)>,
    tables: Tables,
}

impl NamedGroups {
    /// `None` if the rule's pattern has an error, which compiling the grammar reports.
    pub fn new(parser: &mut GroupParser, rule: &Rule) -> Option<Self> {
        parser.parse(rule).map(|hir| Self { utf8: matches_only_text(&hir), hir })
    }

    /// Their names, in the order written. A subpattern that is used twice has its groups once.
    pub fn names(&self) -> Vec<&str> {
        shape::names(&self.hir)
    }

    /// Whether some match leaves the group `name` out.
    pub fn can_be_absent(&self, name: &str) -> bool {
        !shape::always_has(&self.hir, name)
    }

    /// Whether the group `name` is absent or empty in some match.
    pub fn can_be_empty(&self, name: &str) -> bool {
        self.can_be_absent(name) || shape::can_match_nothing(&self.hir, name)
    }

    /// Fails unless there is a group `name`.
    pub fn check_name(&self, name: &str) -> Result<(), Diagnostic> {
        let names = self.names();
        if names.contains(&name) {
            return Ok(());
        }
        let ending = match names.is_empty() {
            true => format!("; write `(?<{name}>..)` around a part of a `regex`"),
            false => did_you_mean(name, names),
        };
        Err(format!("the pattern has no group `{name}`{ending}").into())
    }

    /// Prepares to find the groups of these `names`.
    pub fn compile(&self, names: &[&str]) -> Result<Groups, Diagnostic> {
        // Each tag is a group's name, and which of its two bounds it is.
        let mut tags: Vec<(&str, usize)> = Vec::new();
        let mut groups = Vec::new();
        for &name in names {
            let fixed = shape::fixed_bounds(&self.hir, name);
            let [start, end] = [0, 1].map(|side| {
                fixed[side].unwrap_or_else(|| {
                    let known = tags.iter().position(|&tag| tag == (name, side));
                    tags.extend(known.is_none().then_some((name, side)));
                    Bound::Tag(known.unwrap_or(tags.len() - 1) as u8)
                })
            });
            groups.push((name.to_owned(), Group(start, end)));
            if tags.len() >= REGISTERS {
                return Err(TooLarge::Registers.into());
            }
        }
        let tables = if tags.is_empty() { Tables::default() } else { self.automaton(&tags)? };
        Ok(Groups { groups, tables })
    }

    fn automaton(&self, tags: &[(&str, usize)]) -> Result<Tables, Diagnostic> {
        let nfa = TaggedNfa::new(&self.hir, tags, self.utf8)?;
        let alphabet = alphabet_of(nfa.leaves(), self.utf8).ok_or(TooLarge::Automaton)?;
        if alphabet.classes().any(|class| alphabet.side(class).is_none()) {
            let problem = "groups cannot be found in a pattern that has both bytes beyond ASCII and \
                           a Unicode word boundary";
            return Err(Diagnostic::new(problem).help(r"write `(?-u:\b)`, which knows only ASCII"));
        }
        Ok(pack::pack(&subset::subset(&nfa, &alphabet, tags.len())?, &alphabet, tags.len())?)
    }
}

impl Groups {
    /// Stands for groups that are past a limit. It lists none.
    pub fn unavailable() -> Self {
        Self { groups: Vec::new(), tables: Tables::default() }
    }

    /// The automaton that the groups' tags refer to.
    pub fn dfa(&self) -> TaggedDfa<'_> {
        let Tables { narrow, wide, transitions, assignments, registers } = &self.tables;
        TaggedDfa { narrow, wide, transitions, assignments, registers: *registers }
    }

    /// Each group's name, and its range in `token`.
    pub fn find(&self, token: &[u8]) -> impl Iterator<Item = (&str, Option<Range<usize>>)> {
        self.groups.iter().map(move |(name, group)| {
            let [range] = self.dfa().find(token, [*group]);
            (name.as_str(), range)
        })
    }
}

/// The classes that these sets and assertions tell apart.
fn alphabet_of(leaves: Vec<Expr>, utf8: bool) -> Option<Alphabet> {
    let mut patterns = Patterns::single("", utf8).ok()?;
    patterns.rules[0].body = Expr::Concat(leaves);
    Alphabet::new(&patterns).ok()
}
