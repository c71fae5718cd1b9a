//! A pattern as logos before 0.16 sees it, with counted repetitions written out.
//!
//! Which texts such a logos gets wrong depends on the form of this tree, and not only on what the
//! pattern matches. Since 0.14 the form is the one that `regex-syntax` simplifies a pattern to, in
//! which `a|b` is a class. Before that, it is the pattern as written.

use std::rc::Rc;

use lexgen_core::{Case, Text};
use regex_syntax::ast::Ast;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

use super::flags::Flags;
use super::text::{bounds, parse};
use crate::migrate::version::Version;

/// Cloning is cheap, since parts are shared.
#[derive(Clone)]
pub enum Unrolled {
    Empty,
    Literal(Rc<[u8]>),
    Class(Rc<Class>),
    Sequence(Rc<[Unrolled]>),
    Choice(Rc<[Unrolled]>),
    Star(Rc<Unrolled>),
    Optional(Rc<Unrolled>),
}

impl Unrolled {
    /// The tree of a pattern without subpatterns, which lexgen has found to be within its limits.
    ///
    /// Returns `None` if the pattern has an assertion, which these versions reject.
    pub fn new(pattern: &Text, case: Case, version: Version) -> Option<Self> {
        let (source, mut flags) = (pattern.as_pattern(), Flags::new(pattern, case));
        let ast = parse(&source)?;
        let both_cases = case == Case::IgnoreAscii && matches!(pattern, Text::Str(_));
        let reader = Reader { source: &source, both_cases };
        match version <= Version::V13 {
            true => reader.as_written(&ast, &mut flags),
            false => reader.simplified(&flags.translate(&source, &ast)?),
        }
    }

    /// `parts` in turn, with the sequences among them opened up at every depth.
    fn sequence(mut parts: Vec<Self>) -> Self {
        parts.retain(|part| !matches!(part, Self::Empty));
        if parts.len() <= 1 {
            return parts.pop().unwrap_or(Self::Empty);
        }
        let mut flat = Vec::new();
        parts.reverse();
        while let Some(part) = parts.pop() {
            match part {
                Self::Sequence(inner) => parts.extend(inner.iter().rev().cloned()),
                part => flat.push(part),
            }
        }
        Self::Sequence(flat.into())
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let (star, optional) =
            (Self::Star(self.clone().into()), Self::Optional(self.clone().into()));
        let more = match (min, max) {
            (0, None) => return star,
            (0, Some(1)) => return optional,
            (_, None) => vec![star],
            (_, Some(max)) => vec![optional; (max - min) as usize],
        };
        Self::Sequence(std::iter::repeat_n(self, min as usize).chain(more).collect())
    }
}

struct Reader<'a> {
    source: &'a str,
    /// Whether `ascii_case` has to be applied to the tree.
    both_cases: bool,
}

impl Reader<'_> {
    fn simplified(&self, hir: &Hir) -> Option<Unrolled> {
        let all =
            |parts: &[Hir]| parts.iter().map(|it| self.simplified(it)).collect::<Option<Vec<_>>>();
        Some(match hir.kind() {
            HirKind::Look(_) => return None,
            HirKind::Empty => Unrolled::Empty,
            HirKind::Literal(literal) if self.both_cases => {
                Unrolled::Sequence(literal.0.iter().map(|&byte| in_both_cases(byte)).collect())
            }
            HirKind::Literal(literal) => Unrolled::Literal(literal.0.clone().into()),
            HirKind::Class(class) => self.class(class.clone()),
            HirKind::Capture(group) => self.simplified(&group.sub)?,
            HirKind::Repetition(times) => {
                self.simplified(&times.sub)?.repeated(times.min, times.max)
            }
            HirKind::Alternation(branches) => Unrolled::Choice(all(branches)?.into()),
            HirKind::Concat(parts) => Unrolled::sequence(all(parts)?),
        })
    }

    fn as_written(&self, ast: &Ast, flags: &mut Flags) -> Option<Unrolled> {
        let mut all = |parts: &[Ast]| {
            parts.iter().map(|it| self.as_written(it, flags)).collect::<Option<Vec<_>>>()
        };
        Some(match ast {
            Ast::Concat(concat) => Unrolled::sequence(all(&concat.asts)?),
            Ast::Alternation(alternation) => Unrolled::Choice(all(&alternation.asts)?.into()),
            Ast::Flags(set) => {
                *flags = flags.with(&set.flags);
                Unrolled::Empty
            }
            Ast::Group(group) => self.as_written(&group.ast, &mut flags.inside(group))?,
            Ast::Repetition(repetition) => {
                let (min, max) = bounds(repetition);
                self.as_written(&repetition.ast, flags)?.repeated(min, max)
            }
            leaf => {
                let hir = flags.translate(self.source, leaf)?;
                match (leaf, hir.kind()) {
                    (Ast::Literal(_), HirKind::Literal(literal)) => match *literal.0 {
                        [byte] if self.both_cases => in_both_cases(byte),
                        _ => Unrolled::Literal(literal.0.clone().into()),
                    },
                    // `[a]` was not yet simplified to `a`.
                    (_, HirKind::Literal(literal)) => self.class(class_of(&literal.0)),
                    _ => self.simplified(&hir)?,
                }
            }
        })
    }

    fn class(&self, mut class: Class) -> Unrolled {
        match &mut class {
            Class::Bytes(bytes) if self.both_cases => bytes.case_fold_simple(),
            Class::Unicode(chars) if self.both_cases => {
                let has = |c: &char| chars.iter().any(|it| (it.start()..=it.end()).contains(c));
                let letters = ('a'..='z').map(|c| [c, c.to_ascii_uppercase()]);
                let letters = letters.filter(|pair| pair.iter().any(has)).flatten();
                let letters = ClassUnicode::new(letters.map(|c| ClassUnicodeRange::new(c, c)));
                chars.union(&letters);
            }
            _ => {}
        }
        Unrolled::Class(class.into())
    }
}

fn in_both_cases(byte: u8) -> Unrolled {
    let literal = |byte: u8| Unrolled::Literal([byte].into());
    match byte.is_ascii_alphabetic() {
        true => Unrolled::Choice(
            [byte.to_ascii_uppercase(), byte.to_ascii_lowercase()].map(literal).into(),
        ),
        false => literal(byte),
    }
}

/// The class of the one character or byte that `bytes` are.
fn class_of(bytes: &[u8]) -> Class {
    match str::from_utf8(bytes) {
        Ok(text) => {
            Class::Unicode(ClassUnicode::new(text.chars().map(|c| ClassUnicodeRange::new(c, c))))
        }
        Err(_) => Class::Bytes(ClassBytes::new(bytes.iter().map(|&b| ClassBytesRange::new(b, b)))),
    }
}
