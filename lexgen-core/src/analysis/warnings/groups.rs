//! A named group that nothing reads. Its author likely expects the token's field to hold it.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::ast::{self, Ast, GroupKind};

use super::subject::{CodeUses, Subject};
use crate::analysis::budget::Declined;
use crate::diagnostic::Diagnostic;
use crate::error::{Part, Place};
use crate::grammar::{Grammar, Matcher, Text};
use crate::ids::RuleId;
use crate::syntax::{Closer, Expr};

pub(super) fn check(subject: &mut Subject, code: &dyn CodeUses) -> Result<(), Declined> {
    let grammar = subject.grammar;
    // For each group, the rules that have it. One in a subpattern is used if any of them reads it.
    let mut groups = BTreeMap::<_, Vec<RuleId>>::new();
    for rule in subject.patterns.used() {
        let written = subject.written(rule);
        let body = if let Matcher::Regex(body) = &written.matcher { Some(body) } else { None };
        let parts = [
            (Part::Body, body),
            (Part::FollowedBy, written.followed_by.as_ref()),
            (Part::NotFollowedBy, written.not_followed_by.as_ref()),
        ];
        for (part, pattern) in parts {
            let Some(pattern) = pattern else { continue };
            for (place, source) in with_subpatterns(grammar, Place::Rule(rule, part), pattern) {
                subject.budget.spend(source.len())?;
                for name in group_names(&source) {
                    groups.entry((place, name)).or_default().push(rule);
                }
            }
        }
    }
    let is_read = |rule: RuleId, name: &String| match &subject.parsed(rule).closer {
        Some(Closer::Until(until)) if until.groups.contains(name) => true,
        _ => code.reads_group(rule, name),
    };
    groups.retain(|(_, name), rules| !rules.iter().any(|&rule| is_read(rule, name)));
    let unused = Vec::from_iter(groups);
    for in_one_place in unused.chunk_by(|a, b| a.0.0 == b.0.0) {
        let names = Vec::from_iter(in_one_place.iter().map(|group| group.0.1.as_str()));
        let ((place, _), rules) = &in_one_place[0];
        report(subject, *place, rules[0], &names)?;
    }
    Ok(())
}

fn report(
    subject: &mut Subject,
    place: Place,
    rule: RuleId,
    names: &[&str],
) -> Result<(), Declined> {
    let parsed = subject.parsed(rule);
    let parts = [&parsed.body].into_iter().chain(&parsed.followed_by).cloned();
    let languages = subject.languages(&[], &[&Expr::concat(parts.collect())])?;
    let texts = languages.matches(languages.expr(0), &mut subject.budget)?;
    let mut scanner = subject.probe(&[rule])?;
    let matching = texts.iter().find(|text| scanner.first(text).is_some());
    let Some(text) = matching.or(texts.first()) else { return Ok(()) };

    let (plural, listed) = (if names.len() > 1 { "s" } else { "" }, names.join("`, `"));
    let message = format!("nothing uses the group{plural} `{listed}` of {}", subject.name(rule));
    let diagnostic = Diagnostic::new(message)
        .note(format!("{}: a field gets the whole text", subject.scanned(&mut scanner, text)))
        .help(format!(
            "to fill a field with it, add `capture({})`; if it only groups, write `(?:..)`",
            names.join(", ")
        ));
    subject.warn(place, diagnostic, text);
    Ok(())
}

/// The source of `pattern`, and of every subpattern that it uses, each with its place.
fn with_subpatterns(grammar: &Grammar, place: Place, pattern: &Text) -> Vec<(Place, String)> {
    let mut sources = vec![(place, pattern.as_pattern())];
    let mut seen = BTreeSet::new();
    let mut done = 0;
    while let Some((_, source)) = sources.get(done) {
        let names = source.split("(?&").skip(1).filter_map(|rest| rest.split(')').next());
        let index_of = |name| grammar.subpatterns.iter().position(|it| it.name == name);
        let new = Vec::from_iter(names.filter_map(index_of).filter(|&index| seen.insert(index)));
        let source_of = |index: usize| grammar.subpatterns[index].pattern.as_pattern();
        sources.extend(new.into_iter().map(|index| (Place::Subpattern(index), source_of(index))));
        done += 1;
    }
    sources
}

fn group_names(source: &str) -> Vec<String> {
    let parsed = ast::parse::Parser::new().parse(&source.replace("(?&", "(?:"));
    let mut pending = Vec::from_iter(&parsed);
    let mut names = Vec::new();
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) => {
                if let GroupKind::CaptureName { name, .. } = &group.kind {
                    names.push(name.name.clone());
                }
                pending.push(&group.ast);
            }
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            Ast::Concat(concat) => pending.extend(&concat.asts),
            _ => {}
        }
    }
    names
}
