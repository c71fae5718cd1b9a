//! One pattern from text to [`Expr`], with its subpatterns expanded.
//!
//! `(?&name)` is rewritten to `(?:name)`, which has the same length, so that `regex-syntax` parses
//! it as a group and every offset still holds. That group then takes the subpattern's tree.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, Flag, FlagsItem, FlagsItemKind, GroupKind};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use super::expr::Expr;
use super::message::{pointing, range, syntax_error, too_deep};
use super::{ascii_case, flags, lower};
use crate::diagnostic::Diagnostic;
use crate::error::{Error, Place};
use crate::grammar::{Case, Subpattern, Text};
use crate::hash::Map;
use crate::limits::{GRAMMAR_WEIGHT, NESTING, PATTERN_WEIGHT};
use crate::suggest::did_you_mean;

/// Why a pattern has no tree.
pub(super) enum Failure {
    /// An error in the pattern itself.
    Own(Diagnostic),
    /// An error that is reported elsewhere: in a subpattern, or where the grammar grew too large.
    Inherited,
}

pub(super) struct Parser<'g> {
    subpatterns: &'g [Subpattern],
    by_name: Map<&'g str, usize>,
    trees: Vec<Progress>,
    /// The subpatterns being prepared, each with the ones that it still waits for.
    open: Vec<(usize, Vec<usize>)>,
    /// The weight of all patterns so far.
    weight: usize,
    pub(super) errors: Vec<Error>,
}

enum Progress {
    Waiting,
    Open,
    Done(Tree),
    Failed,
}

struct Tree {
    ast: Ast,
    depth: usize,
    weight: usize,
}

/// A pattern whose references are being replaced.
struct Expansion<'a> {
    source: &'a str,
    unicode: bool,
    references: Vec<Range<usize>>,
    depth: usize,
    weight: usize,
}

impl<'g> Parser<'g> {
    /// Checks every subpattern, used or not.
    pub(super) fn new(subpatterns: &'g [Subpattern]) -> Self {
        let trees = subpatterns.iter().map(|_| Progress::Waiting).collect();
        let (by_name, open, errors) = Default::default();
        let mut parser = Self { subpatterns, by_name, trees, open, weight: 0, errors };
        for (index, Subpattern { name, .. }) in subpatterns.iter().enumerate() {
            if *parser.by_name.entry(name).or_insert(index) != index {
                let message = format!("the subpattern `{name}` is declared twice");
                parser.errors.push(Error::new(Place::Subpattern(index), message));
            }
        }
        // Depth first with a stack of its own, since a chain of subpatterns can be of any length.
        for index in 0..subpatterns.len() {
            parser.enter(index);
            while let Some((index, needed)) = parser.open.last_mut() {
                match (*index, needed.pop()) {
                    (_, Some(needed)) => parser.enter(needed),
                    (index, None) => parser.prepare(index),
                }
            }
        }
        parser
    }

    /// Counts `weight` towards the whole grammar's limit.
    pub(super) fn spend(&mut self, weight: usize) -> Result<(), Failure> {
        if self.weight > GRAMMAR_WEIGHT {
            return Err(Failure::Inherited);
        }
        self.weight += weight;
        if self.weight > GRAMMAR_WEIGHT {
            return Err(Failure::Own(format!(
                "with their classes and subpatterns expanded, the patterns up to here are past the limit of {GRAMMAR_WEIGHT} elements"
            ).into()));
        }
        Ok(())
    }

    pub(super) fn parse(&mut self, text: &Text, case: Case) -> Result<Expr, Failure> {
        let mut ast = self.folded(text, case)?;
        let is_lazy = flags::has_lazy_repetition(&mut ast);
        let expr = lower::lower(&translate(&ast, text, case)?);
        Ok(if is_lazy { expr.kept_lazy() } else { expr })
    }

    pub(super) fn parse_with_groups(&mut self, text: &Text, case: Case) -> Result<Hir, Failure> {
        translate(&self.folded(text, case)?, text, case)
    }

    /// The tree of `text`, with `ignore(ascii_case)` applied, which `translate` cannot do.
    fn folded(&mut self, text: &Text, case: Case) -> Result<Ast, Failure> {
        let mut ast = self.tree(text)?.ast;
        if case == Case::IgnoreAscii {
            ascii_case::fold(&mut ast);
        }
        Ok(ast)
    }

    fn enter(&mut self, index: usize) {
        if matches!(self.trees[index], Progress::Waiting) {
            self.trees[index] = Progress::Open;
            let source = self.subpatterns[index].pattern.as_pattern();
            let named = |place| self.by_name.get(name_at(&source, place)).copied();
            self.open.push((index, references(&source).iter().rev().filter_map(named).collect()));
        }
    }

    /// Builds the tree of the innermost open subpattern.
    fn prepare(&mut self, index: usize) {
        let Subpattern { name, pattern } = &self.subpatterns[index];
        let checked = |tree: Tree| translate(&tree.ast, pattern, Case::Exact).map(|_| tree);
        self.trees[index] = match self.tree(pattern).and_then(checked) {
            Ok(tree) => Progress::Done(tree),
            Err(Failure::Inherited) => Progress::Failed,
            Err(Failure::Own(problem)) => {
                let message = problem.within(&format!("the subpattern `{name}`"));
                self.errors.push(Error::new(Place::Subpattern(index), message));
                Progress::Failed
            }
        };
        self.open.pop();
    }

    fn tree(&mut self, text: &Text) -> Result<Tree, Failure> {
        self.spend(0)?;
        let source = text.as_pattern();
        let references = references(&source);
        let mut masked = source.clone();
        for reference in &references {
            masked.replace_range(reference.start..reference.start + 3, "(?:");
        }
        let parsed = ast::parse::ParserBuilder::new()
            .nest_limit(NESTING as u32)
            .build()
            .parse_with_comments(&masked)
            .map_err(|error| Failure::Own(syntax_error(&error, &source)))?;
        let unicode = matches!(text, Text::Str(_));
        let mut expansion = Expansion { source: &source, unicode, references, depth: 0, weight: 0 };
        let mut ast = parsed.ast;
        let expanded = self.expand(&mut ast, 0, &mut expansion);
        expanded.and(self.spend(expansion.weight.min(PATTERN_WEIGHT)))?;
        Ok(Tree { ast, depth: expansion.depth, weight: expansion.weight })
    }

    fn expand(&self, ast: &mut Ast, depth: usize, at: &mut Expansion) -> Result<(), Failure> {
        let place = range(ast.span());
        at.grow(depth, 1)?;
        match ast {
            Ast::Group(group) if at.reference_in(place.start..place.start + 1).is_some() => {
                let index = self.resolve(at.source, place)?;
                let Progress::Done(tree) = &self.trees[index] else {
                    return Err(Failure::Inherited);
                };
                at.grow(depth + 1 + tree.depth, tree.weight)?;
                *group.ast = tree.ast.clone();
                if at.unicode != matches!(self.subpatterns[index].pattern, Text::Str(_)) {
                    group.kind = unicode_group(group.span, !at.unicode);
                }
                Ok(())
            }
            Ast::Group(group) => self.expand(&mut group.ast, depth + 1, at),
            Ast::Repetition(repetition) => self.expand(&mut repetition.ast, depth + 1, at),
            Ast::Alternation(alternation) => {
                alternation.asts.iter_mut().try_for_each(|ast| self.expand(ast, depth + 1, at))
            }
            Ast::Concat(concat) => {
                concat.asts.iter_mut().try_for_each(|ast| self.expand(ast, depth + 1, at))
            }
            Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_) => {
                if let Some(reference) = at.reference_in(place.clone()) {
                    let problem = "a subpattern is a group, and cannot stand inside a class; \
                                   write `(?:[..]|(?&name))`";
                    return Err(Failure::Own(pointing(problem, at.source, reference)));
                }
                // An escape may stand for hundreds of ranges.
                let escapes = ["\\p", "\\P", "\\w", "\\W"]
                    .map(|e| at.source[place.clone()].matches(e).count());
                at.grow(depth, place.len() + 250 * escapes.iter().sum::<usize>())
            }
            _ => Ok(()),
        }
    }

    /// The subpattern that the reference at `place` names.
    fn resolve(&self, source: &str, place: Range<usize>) -> Result<usize, Failure> {
        let name = name_at(source, &place);
        let problem = match self.by_name.get(name) {
            None => {
                let names = self.subpatterns.iter().map(|subpattern| subpattern.name.as_str());
                format!("unknown subpattern `{name}`{}", did_you_mean(name, names))
            }
            Some(&index) if matches!(self.trees[index], Progress::Open) => {
                let circle = self.open.iter().map(|open| open.0).skip_while(|&open| open != index);
                let circle: Vec<&str> = circle.map(|open| &*self.subpatterns[open].name).collect();
                format!("the subpattern `{name}` is circular: {} → {name}", circle.join(" → "))
            }
            Some(&index) => return Ok(index),
        };
        Err(Failure::Own(pointing(&problem, source, place)))
    }
}

impl Expansion<'_> {
    fn reference_in(&self, place: Range<usize>) -> Option<Range<usize>> {
        let first = self.references.partition_point(|reference| reference.start < place.start);
        self.references.get(first).filter(|reference| reference.start < place.end).cloned()
    }

    fn grow(&mut self, depth: usize, weight: usize) -> Result<(), Failure> {
        self.depth = self.depth.max(depth);
        self.weight += weight;
        if self.depth > NESTING {
            Err(Failure::Own(too_deep()))
        } else if self.weight > PATTERN_WEIGHT {
            Err(Failure::Own(format!(
                "with its classes and subpatterns expanded, it is past the limit of {PATTERN_WEIGHT} elements"
            ).into()))
        } else {
            Ok(())
        }
    }
}

/// Where `(?&name)` appears in `source` with its parenthesis not escaped.
fn references(source: &str) -> Vec<Range<usize>> {
    let found = source.match_indices("(?&").filter_map(|(start, _)| {
        let backslashes = source[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &source[start + 3..];
        let name = rest.find(|c: char| c != '_' && !c.is_alphanumeric())?;
        (backslashes % 2 == 0 && name > 0 && rest[name..].starts_with(')'))
            .then_some(start..start + name + 4)
    });
    found.collect()
}

fn name_at<'a>(source: &'a str, reference: &Range<usize>) -> &'a str {
    &source[reference.start + 3..reference.end - 1]
}

/// `(?u:` or `(?-u:`
fn unicode_group(span: ast::Span, unicode: bool) -> GroupKind {
    let kinds = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)];
    let items = kinds.into_iter().skip(usize::from(unicode)).map(|kind| FlagsItem { span, kind });
    GroupKind::NonCapturing(ast::Flags { span, items: items.collect() })
}

fn translate(ast: &Ast, text: &Text, case: Case) -> Result<Hir, Failure> {
    let source = text.as_pattern();
    let translated = TranslatorBuilder::new()
        .utf8(false)
        .unicode(matches!(text, Text::Str(_)))
        .case_insensitive(case == Case::Ignore)
        .build()
        .translate(&source, ast);
    translated.map_err(|error| {
        Failure::Own(pointing(&error.kind().to_string(), &source, range(error.span())))
    })
}
