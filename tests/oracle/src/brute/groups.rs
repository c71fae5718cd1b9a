//! What a rule's groups hold, by the engine of the `regex` crate.

use std::ops::Range;

use lexgen_core::{Grammar, Rule};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_syntax::hir::{Hir, Look};

use crate::syntax::Trees;

/// One rule's pattern, anchored at both ends.
pub struct GroupOracle(PikeVM);

impl GroupOracle {
    /// Panics if the pattern is not valid.
    pub fn new(grammar: &Grammar, rule: &Rule) -> Self {
        let body = Trees::new(grammar, rule).body;
        let anchored = Hir::concat(vec![Hir::look(Look::Start), body, Hir::look(Look::End)]);
        let config = thompson::Config::new().utf8(false);
        let nfa = thompson::Compiler::new().configure(config).build_from_hir(&anchored).unwrap();
        Self(PikeVM::new_from_nfa(nfa).unwrap())
    }

    /// The ranges in `token` of the groups `g0`, `g1` and so on, up to `count`. `None` if `token`
    /// does not match by itself, as where an assertion needs the text beside it.
    pub fn groups(&self, token: &[u8], count: usize) -> Option<Vec<Option<Range<usize>>>> {
        self.named(token, &Vec::from_iter((0..count).map(|number| format!("g{number}"))))
    }

    /// The same for the groups of these `names`.
    pub(super) fn named(
        &self,
        token: &[u8],
        names: &[String],
    ) -> Option<Vec<Option<Range<usize>>>> {
        let mut found = self.0.create_captures();
        self.0.captures(&mut self.0.create_cache(), token, &mut found);
        let range = |name: &String| found.get_group_by_name(name).map(|it| it.range());
        found.is_match().then(|| names.iter().map(range).collect())
    }
}
