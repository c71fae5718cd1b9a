//! Runs the core on a definition, and puts its errors at the attributes that caused them.

use lexgen_core::compile::{Compiled, compile};
use lexgen_core::limits::Limits;
use lexgen_core::plan::{self, MOST_DEPTH, MOST_STATES, Plan, QUICK_STATES};
use lexgen_core::{
    Diagnostic, Errors, Grammar, Matcher, ModeChange, ModeId, Part, Place, RuleId, syntax,
};
use proc_macro2::Span;
use syn::Error;

use crate::definition::{Backend, Definition};
use crate::report::Report;

impl Definition {
    /// The error, among those reported, that may have cost the enum the option of this name.
    pub fn doubt(&self, option: &str) -> Option<&Error> {
        self.doubts.options.iter().find(|doubt| doubt.0 == option).map(|doubt| &doubt.1)
    }

    /// Builds the automata, or reports every fault in the patterns.
    ///
    /// After [`read`](crate::read) has reported errors, this may fail with none of its own.
    pub fn compile(&self) -> Result<Compiled, Vec<Report>> {
        if self.doubts.any() || self.grammar.rules.is_empty() {
            return Err(self.certain_faults());
        }
        compile(&self.grammar, Limits::default()).map_err(|errors| self.locate(&errors))
    }

    /// Puts each of the core's errors about this grammar at the literal or name at fault.
    pub fn locate(&self, errors: &Errors) -> Vec<Report> {
        let certain = errors.iter().filter(|error| !self.may_follow_from_doubt(error.place));
        certain.map(|error| self.report(error.place, error.diagnostic.clone())).collect()
    }

    /// Puts an error or a warning about a piece of the grammar at that piece's literal or name.
    pub fn report(&self, place: Place, diagnostic: Diagnostic) -> Report {
        let diagnostic = match self.spans.origin(place) {
            Some(origin) => diagnostic.within(origin),
            None => diagnostic,
        };
        Report { span: self.span_of(place), diagnostic }
    }

    /// The direct code of each mode, or `None` where the scanner is to use tables.
    pub fn plans(&self, compiled: &Compiled) -> syn::Result<Option<Vec<Plan>>> {
        let rules = self.grammar.rules.iter().zip(&self.actions);
        let silent: Vec<bool> =
            rules.map(|(rule, action)| action.dropped && rule.change == ModeChange::Stay).collect();
        match self.backend {
            Some((Backend::Table, _)) => Ok(None),
            None => Ok(plan::plans(compiled, &silent, QUICK_STATES)),
            Some((Backend::Direct, span)) => plan::plans(compiled, &silent, MOST_STATES)
                .map(Some)
                .ok_or_else(|| Error::new(span, too_large(compiled))),
        }
    }

    /// The faults that would remain however the faulty attributes were mended.
    fn certain_faults(&self) -> Vec<Report> {
        let mut grammar = self.grammar.clone();
        // Whatever is a pattern over text is one over bytes.
        grammar.utf8 &= self.doubt("utf8").is_none();
        grammar.allow_unreachable |= self.doubt("allow").is_some();
        let parse_errors = syntax::parse(&grammar).err();
        let parse_errors = Vec::from_iter(parse_errors.iter().flat_map(Errors::iter).cloned());

        // Leaving a rule out cannot make another lose.
        let mut sound = Vec::from_iter((0..grammar.rules.len()).map(RuleId::new));
        sound.retain(|rule| !self.doubts.rules.contains(rule));
        grammar.rules = sound.iter().map(|rule| grammar.rules[rule.index()].clone()).collect();
        let mut faults =
            Vec::from_iter(parse_errors.into_iter().map(|it| (it.place, it.diagnostic)));
        for error in errors_of(&grammar).iter().flat_map(Errors::iter) {
            if let Place::Rule(rule, part) = error.place {
                faults.push((Place::Rule(sound[rule.index()], part), error.diagnostic.clone()));
            }
        }
        lexgen_core::sort::sort_by_key(&mut faults, |fault| fault.0);
        faults.dedup_by_key(|fault| fault.0);
        faults.retain(|fault| !self.may_follow_from_doubt(fault.0));
        faults.into_iter().map(|(place, text)| self.report(place, text)).collect()
    }

    fn may_follow_from_doubt(&self, place: Place) -> bool {
        let pattern = match place {
            Place::Grammar => None,
            Place::Mode(_) => return self.doubts.any(),
            Place::Subpattern(index) => Some(&self.grammar.subpatterns[index].pattern),
            Place::Rule(rule, part) => {
                let rule = &self.grammar.rules[rule.index()];
                match (part, &rule.matcher) {
                    (Part::Body, Matcher::Regex(pattern)) => Some(pattern),
                    (Part::FollowedBy, _) => rule.followed_by.as_ref(),
                    (Part::NotFollowedBy, _) => rule.not_followed_by.as_ref(),
                    (Part::After | Part::Layout, _) => return self.doubts.any(),
                    _ => None,
                }
            }
        };
        self.doubt("subpattern").is_some()
            && pattern.is_some_and(|pattern| pattern.as_pattern().contains("(?&"))
    }

    fn span_of(&self, place: Place) -> Span {
        match place {
            Place::Grammar => self.name.span(),
            Place::Mode(mode) => self.modes[mode.index()].span(),
            Place::Subpattern(index) => self.spans.subpatterns[index].0,
            Place::Rule(rule, part) => self.spans.rules[rule.index()].of(part),
        }
    }
}

fn errors_of(grammar: &Grammar) -> Option<Errors> {
    if grammar.rules.is_empty() { None } else { compile(grammar, Limits::default()).err() }
}

fn too_large(compiled: &Compiled) -> String {
    let dfa = &compiled.stages.dfa;
    let states_of = |mode| dfa.reachable(&[dfa.start(ModeId::new(mode))], &|_| true).len();
    let states: usize = (0..compiled.patterns.modes.len()).map(states_of).sum();
    let problem = match states > MOST_STATES {
        true => format!("needs {states} states, past the limit of {MOST_STATES}"),
        false => format!("would nest deeper than the limit of {MOST_DEPTH} levels"),
    };
    format!("as direct code this lexer {problem}; remove `backend = direct` to get tables")
}
