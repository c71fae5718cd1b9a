//! Joins the text of each `until` to the groups of its opener.

use lexgen_format::groups::Group;
use lexgen_format::until::Template;

use crate::diagnostic::Diagnostic;
use crate::error::{Error, Part, Place};
use crate::grammar::{Grammar, Rule};
use crate::groups::{GroupParser, Groups, NamedGroups};
use crate::ids::RuleId;
use crate::syntax::{Closer, Patterns, Until};

/// All that the search for one rule's closer needs.
#[derive(Clone, Debug)]
pub struct UntilSearch {
    until: Until,
    groups: Groups,
}

impl UntilSearch {
    /// Calls `visit` with this in the form that [`lexgen_format::until`] takes.
    pub fn with_template<R>(&self, visit: impl FnOnce(&Template) -> R) -> R {
        let texts = Vec::from_iter(self.until.texts.iter().map(Vec::as_slice));
        let groups: Vec<Group> = self.groups.groups.iter().map(|group| group.1).collect();
        let (dfa, ignores_case) = (self.groups.dfa(), self.until.ignores_case);
        visit(&Template { texts: &texts, groups: &groups, dfa, ignores_case })
    }

    fn new(parser: &mut GroupParser, rule: &Rule, until: &Until) -> Result<Self, Diagnostic> {
        let Some(named) = NamedGroups::new(parser, rule) else {
            return Err("its pattern is too large to search for groups".into());
        };
        let names = Vec::from_iter(until.groups.iter().map(String::as_str));
        names.iter().try_for_each(|name| named.check_name(name))?;
        if until.texts.concat().is_empty() && names.iter().all(|name| named.can_be_empty(name)) {
            return Err("it can be empty; make its group match at least one character".into());
        }
        Ok(Self { until: until.clone(), groups: named.compile(&names)? })
    }
}

/// The search of each rule that has an `until`. Those that are at fault are added to `errors`.
pub(crate) fn until_searches(
    grammar: &Grammar,
    patterns: &Patterns,
    errors: &mut Vec<Error>,
) -> Vec<Option<UntilSearch>> {
    let mut parser = GroupParser::new(grammar);
    let mut searches = vec![None; patterns.rules.len()];
    for (index, (rule, parsed)) in grammar.rules.iter().zip(&patterns.rules).enumerate() {
        let Some(Closer::Until(until)) = &parsed.closer else { continue };
        match UntilSearch::new(&mut parser, rule, until) {
            Ok(search) => searches[index] = Some(search),
            Err(problem) => errors.push(Error::new(
                Place::Rule(RuleId::new(index), Part::Until),
                problem.within(&format!("the `until` of {}", parsed.name)),
            )),
        }
    }
    searches
}
