//! The tree of a regular expression.
//!
//! Built through its constructors, a tree either is [`Expr::Fail`] or has no `Fail` in it. Every
//! state of its NFA can therefore reach the end, which the extent of an error token relies on.

use super::charset::CharSet;
use crate::look::Look;

/// Until a pattern is encoded as bytes, a lone byte `b` beyond ASCII is the symbol `RAW_BYTES + b`.
pub(super) const RAW_BYTES: u32 = 0x11_0000;

/// A regular expression over characters or bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// Matches nothing.
    Fail,
    /// Matches the empty string.
    Empty,
    /// One symbol of a set.
    Set(CharSet),
    /// An assertion.
    Look(Look),
    /// Each part in turn.
    Concat(Vec<Expr>),
    /// Any branch. Their order matters only in a lazy pattern.
    Alt(Vec<Expr>),
    /// `body{min,max}`
    Repeat {
        /// What is repeated.
        body: Box<Expr>,
        /// The least number of times.
        min: u32,
        /// The greatest, if there is one.
        max: Option<u32>,
        /// Whether more is preferred to less.
        greedy: bool,
    },
}

/// The least and the greatest length of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    /// The least.
    pub min: usize,
    /// The greatest, if there is one.
    pub max: Option<usize>,
}

impl Length {
    /// The one length, if all matches have it.
    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }
}

impl Expr {
    /// One symbol of `set`.
    pub fn set(set: CharSet) -> Self {
        if set.ranges().is_empty() { Self::Fail } else { Self::Set(set) }
    }

    /// Each of `parts` in turn.
    pub fn concat(parts: Vec<Self>) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match part {
                Self::Fail => return Self::Fail,
                Self::Empty => {}
                Self::Concat(inner) => flat.extend(inner),
                part => flat.push(part),
            }
        }
        if flat.len() > 1 { Self::Concat(flat) } else { flat.pop().unwrap_or(Self::Empty) }
    }

    /// Any of `branches`.
    pub fn alt(mut branches: Vec<Self>) -> Self {
        branches.retain(|branch| !matches!(branch, Self::Fail));
        if branches.len() > 1 { Self::Alt(branches) } else { branches.pop().unwrap_or(Self::Fail) }
    }

    /// `body{min,max}`
    pub fn repeat(body: Self, min: u32, max: Option<u32>, greedy: bool) -> Self {
        match body {
            Self::Fail if min > 0 => Self::Fail,
            Self::Fail | Self::Empty => Self::Empty,
            _ if max == Some(0) => Self::Empty,
            body => Self::Repeat { body: Box::new(body), min, max, greedy },
        }
    }

    /// The same language, as a lazy pattern. Simplifying `x{0}?` or `x{1}?` leaves no repetition,
    /// but a pattern that has one still takes its preferred match and not its longest.
    pub(super) fn kept_lazy(self) -> Self {
        if self.is_lazy() {
            return self;
        }
        let body = Box::new(Self::Empty);
        Self::concat(vec![self, Self::Repeat { body, min: 0, max: Some(0), greedy: false }])
    }

    /// Calls `visit` on this node and every node below it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::Concat(parts) | Self::Alt(parts) => {
                parts.iter().for_each(|part| part.walk(visit))
            }
            Self::Repeat { body, .. } => body.walk(visit),
            _ => {}
        }
    }

    /// Whether this node or one below it passes `test`.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found = found || test(expr));
        found
    }

    /// Whether the expression has a lazy repetition.
    pub fn is_lazy(&self) -> bool {
        self.any(&|expr| matches!(expr, Self::Repeat { greedy: false, .. }))
    }

    /// Whether the expression matches the empty string wherever its assertions hold.
    pub fn is_nullable(&self) -> bool {
        self.length(false).min == 0
    }

    /// The length of a match: in bytes of UTF-8 if `encoded`, and otherwise in symbols.
    pub fn length(&self, encoded: bool) -> Length {
        let width = |symbol: u32| match symbol {
            0x80.. if encoded => 2 + usize::from(symbol >= 0x800) + usize::from(symbol >= 0x10000),
            _ => 1,
        };
        let (min, max) = match self {
            Self::Fail => (usize::MAX, Some(0)),
            Self::Empty | Self::Look(_) => (0, Some(0)),
            Self::Set(set) => {
                let ranges = set.ranges();
                (width(ranges[0].0), Some(width(ranges[ranges.len() - 1].1)))
            }
            Self::Concat(parts) => parts.iter().fold((0usize, Some(0usize)), |(min, max), part| {
                let part = part.length(encoded);
                (min.saturating_add(part.min), max.zip(part.max).map(|(a, b)| a.saturating_add(b)))
            }),
            Self::Alt(parts) => parts.iter().fold((usize::MAX, Some(0)), |(min, max), part| {
                let part = part.length(encoded);
                (min.min(part.min), max.zip(part.max).map(|(a, b)| a.max(b)))
            }),
            Self::Repeat { body, min, max, .. } => {
                let body = body.length(encoded);
                let most =
                    body.max.zip(*max).map(|(each, times)| each.saturating_mul(times as usize));
                (
                    body.min.saturating_mul(*min as usize),
                    most.or(body.max.filter(|&each| each == 0)),
                )
            }
        };
        Length { min, max }
    }
}
