//! Computes the textbook's nullable, firstpos, lastpos and followpos for each rule's syntax tree.
//!
//! A *position* is a leaf that matches one symbol, or the marker at the end of a rule. Positions
//! are numbered from 0, left to right. A counted repetition is expanded, since each copy needs
//! positions of its own.

use super::budget::{Budget, Declined};
use crate::ids::RuleId;
use crate::syntax::{CharSet, Closer, Expr, Patterns};

/// The fixed cost of building a node, in [`Budget`] steps.
const NODE_STEPS: usize = 16;

/// The annotated syntax trees of a grammar's rules.
#[derive(Clone, Debug, Default)]
pub struct Positions {
    /// The nodes of all trees, children first.
    pub nodes: Vec<Node>,
    /// Each rule that is in some mode, with the node of its pattern followed by its end marker.
    pub roots: Vec<(RuleId, usize)>,
    /// The leaf at each position.
    pub leaves: Vec<Leaf>,
    /// The positions that can come next after each, sorted.
    pub followpos: Vec<Vec<usize>>,
}

/// A leaf of a syntax tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Leaf {
    /// One symbol of a set.
    Set(CharSet),
    /// The end marker of a rule: the textbook's `#`.
    End(RuleId),
}

/// A node of a syntax tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// What it does with its children.
    pub operator: Operator,
    /// Indices of nodes.
    pub children: Vec<usize>,
    /// Whether it matches the empty string.
    pub nullable: bool,
    /// The positions that a match can start with, sorted.
    pub firstpos: Vec<usize>,
    /// The positions that a match can end with, sorted.
    pub lastpos: Vec<usize>,
}

/// The kinds of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// The leaf at this position.
    Leaf(usize),
    /// The children in sequence. With no children, it matches the empty string.
    Concat,
    /// Any one child. With no children, it never matches.
    Alt,
    /// The child any number of times.
    Star,
    /// The child at least once.
    Plus,
    /// The child at most once.
    Optional,
}

impl Positions {
    /// Annotates the rules that `patterns` has in its modes.
    pub fn new(patterns: &Patterns, budget: &mut Budget) -> Result<Self, Declined> {
        let mut builder = Builder { made: Self::default(), budget };
        for id in patterns.used() {
            let rule = &patterns.rules[id.index()];
            if rule.commits || matches!(rule.closer, Some(Closer::Until(_))) {
                return Err(Declined::Unsupported("`until` or `commit`"));
            }
            if rule.parts().count() > 1 {
                return Err(Declined::Unsupported("look-ahead"));
            }
            let children = vec![builder.expr(&rule.body)?, builder.leaf(Leaf::End(id))?];
            let root = builder.node(Operator::Concat, children)?;
            builder.made.roots.push((id, root));
        }
        for follow in &mut builder.made.followpos {
            follow.sort_unstable();
            follow.dedup();
        }
        Ok(builder.made)
    }
}

struct Builder<'a> {
    made: Positions,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn expr(&mut self, expr: &Expr) -> Result<usize, Declined> {
        let (operator, parts) = match expr {
            Expr::Set(set) => return self.leaf(Leaf::Set(set.clone())),
            Expr::Look(_) => return Err(Declined::Unsupported("assertions")),
            Expr::Repeat { greedy: false, .. } => {
                return Err(Declined::Unsupported("lazy repetitions"));
            }
            Expr::Repeat { body, min, max, .. } => return self.repeat(body, *min, *max),
            Expr::Fail => (Operator::Alt, &[][..]),
            Expr::Empty => (Operator::Concat, &[][..]),
            Expr::Concat(parts) => (Operator::Concat, &parts[..]),
            Expr::Alt(branches) => (Operator::Alt, &branches[..]),
        };
        let children = parts.iter().map(|part| self.expr(part)).collect::<Result<_, _>>()?;
        self.node(operator, children)
    }

    /// `x{2,}` is `x x+`, and `x{1,3}` is `x (x x?)?`.
    fn repeat(&mut self, body: &Expr, min: u32, max: Option<u32>) -> Result<usize, Declined> {
        let copies = (0..max.unwrap_or(min.max(1))).map(|_| self.expr(body));
        let mut copies: Vec<usize> = copies.collect::<Result<_, _>>()?;
        if max.is_none() {
            let last = copies.split_off(copies.len() - 1);
            copies.push(self.node(if min == 0 { Operator::Star } else { Operator::Plus }, last)?);
        } else {
            for first in (min as usize..copies.len()).rev() {
                let rest = self.concat(copies.split_off(first))?;
                copies.push(self.node(Operator::Optional, vec![rest])?);
            }
        }
        self.concat(copies)
    }

    fn concat(&mut self, children: Vec<usize>) -> Result<usize, Declined> {
        if let [only] = children[..] { Ok(only) } else { self.node(Operator::Concat, children) }
    }

    fn leaf(&mut self, leaf: Leaf) -> Result<usize, Declined> {
        self.made.leaves.push(leaf);
        self.made.followpos.push(Vec::new());
        self.node(Operator::Leaf(self.made.leaves.len() - 1), Vec::new())
    }

    /// Earlier children have lower positions, so appending keeps each set sorted.
    fn node(&mut self, operator: Operator, children: Vec<usize>) -> Result<usize, Declined> {
        let Positions { nodes, followpos, .. } = &mut self.made;
        let mut link = |last: &[usize], first: &[usize]| {
            self.budget.spend(last.len().saturating_mul(first.len()))?;
            last.iter().for_each(|&position| followpos[position].extend(first));
            Ok(())
        };
        let mut nullable =
            matches!(operator, Operator::Concat | Operator::Star | Operator::Optional);
        let mut firstpos =
            if let Operator::Leaf(position) = operator { vec![position] } else { vec![] };
        let mut lastpos = firstpos.clone();
        for child in children.iter().map(|&child| &nodes[child]) {
            if operator == Operator::Concat {
                link(&lastpos, &child.firstpos)?;
                if nullable {
                    firstpos.extend(&child.firstpos);
                }
                if !child.nullable {
                    lastpos.clear();
                }
                nullable &= child.nullable;
            } else {
                firstpos.extend(&child.firstpos);
                nullable |= child.nullable;
            }
            lastpos.extend(&child.lastpos);
        }
        if matches!(operator, Operator::Star | Operator::Plus) {
            link(&lastpos, &firstpos)?;
        }
        self.budget.spend(NODE_STEPS + firstpos.len() + lastpos.len())?;
        nodes.push(Node { operator, children, nullable, firstpos, lastpos });
        Ok(nodes.len() - 1)
    }
}
