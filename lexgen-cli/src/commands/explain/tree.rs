//! The syntax tree, its followpos table, and the DFA that comes straight from them.

use std::io;

use lexgen_core::analysis::{Leaf, Operator, Positions, Printer, followpos};
use lexgen_core::syntax::Expr;

use super::report::{BUDGET, Report, live_states, set};
use crate::diagram::shortened;
use crate::table::{self, counted};

/// Past this depth a tree is indented no further, so that its size stays linear.
const MAX_INDENT: usize = 40;

impl Report<'_> {
    pub(super) fn tree_and_followpos(&mut self) -> io::Result<()> {
        let (pattern, shown) = (self.pattern, self.shown);
        let printer = &pattern.printer;
        let positions = match Positions::new(&pattern.patterns, &mut { BUDGET }) {
            Ok(positions) => positions,
            Err(declined) => {
                self.section("Syntax tree")?;
                let rows = outline(&pattern.patterns.rules[0].body, children);
                let rows = rows.into_iter().map(|(indent, expr)| [indent + &name(expr, printer)]);
                table::write(self.out, None, rows, shown)?;
                self.section("followpos")?;
                return self.declined(declined);
            }
        };
        // The textbook counts positions from 1.
        let numbered =
            |positions: &[usize]| set(positions.iter().map(|position| position + 1), shown);
        let symbol = |position: usize| match &positions.leaves[position] {
            Leaf::Set(set) if set.few(1) == Some(vec!['#'.into()]) => r"\#".to_owned(),
            Leaf::Set(set) => shortened(&printer.set(set)),
            Leaf::End(_) => "#".to_owned(),
        };

        self.section("Syntax tree, with the end marker #")?;
        let below = |node: usize| positions.nodes[node].children.clone();
        let rows = outline(positions.roots[0].1, below).into_iter().map(|(indent, node)| {
            let node = &positions.nodes[node];
            let (name, position) = match (node.operator, node.children.is_empty()) {
                (Operator::Leaf(position), _) => (symbol(position), (position + 1).to_string()),
                (operator, is_empty) => {
                    (operator_name(operator, is_empty).to_owned(), String::new())
                }
            };
            let nullable = if node.nullable { "yes" } else { "no" }.to_owned();
            [indent + &name, position, nullable, numbered(&node.firstpos), numbered(&node.lastpos)]
        });
        self.table(["node", "position", "nullable", "firstpos", "lastpos"], rows)?;

        self.section("followpos")?;
        let rows = positions.followpos.iter().enumerate();
        let rows = rows.map(|(at, follow)| [(at + 1).to_string(), symbol(at), numbered(follow)]);
        self.table(["position", "symbol", "followpos"], rows)?;

        match followpos(&positions, &pattern.patterns, &pattern.stages.alphabet, &mut { BUDGET }) {
            Ok(direct) => {
                self.section(&format!(
                    "DFA from followpos: {}",
                    counted(live_states(&direct.dfa), "state")
                ))?;
                self.dfa(&direct.dfa, "positions", &|state| numbered(&direct.sets[state]))
            }
            Err(declined) => {
                self.section("DFA from followpos")?;
                self.declined(declined)
            }
        }
    }
}

/// The nodes in preorder, each with the box-drawing prefix of its line.
fn outline<T: Copy>(root: T, children: impl Fn(T) -> Vec<T>) -> Vec<(String, T)> {
    let mut rows = Vec::new();
    let mut waiting = vec![(String::new(), ("", ""), root)];
    while let Some((mut indent, (branch, trunk), node)) = waiting.pop() {
        rows.push((format!("{indent}{branch}"), node));
        if indent.chars().count() < 2 * MAX_INDENT {
            indent += trunk;
        }
        for (from_last, child) in children(node).into_iter().rev().enumerate() {
            waiting.push((
                indent.clone(),
                if from_last == 0 { ("└ ", "  ") } else { ("├ ", "│ ") },
                child,
            ));
        }
    }
    rows
}

fn operator_name(operator: Operator, is_empty: bool) -> &'static str {
    match operator {
        Operator::Concat if is_empty => "empty",
        Operator::Alt if is_empty => "nothing",
        Operator::Concat => "concat",
        Operator::Alt => "alt",
        Operator::Star => "star",
        Operator::Plus => "plus",
        Operator::Optional => "optional",
        Operator::Leaf(_) => "leaf",
    }
}

fn children(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Concat(parts) | Expr::Alt(parts) => parts.iter().collect(),
        Expr::Repeat { body, .. } => vec![body],
        _ => Vec::new(),
    }
}

fn name(expr: &Expr, printer: &Printer) -> String {
    let is_empty = matches!(expr, Expr::Fail | Expr::Empty);
    match expr {
        Expr::Empty | Expr::Concat(_) => operator_name(Operator::Concat, is_empty).to_owned(),
        Expr::Fail | Expr::Alt(_) => operator_name(Operator::Alt, is_empty).to_owned(),
        Expr::Set(set) => shortened(&printer.set(set)),
        Expr::Look(look) => printer.look(*look),
        Expr::Repeat { min, max, greedy, .. } => {
            format!("repeat {}", Printer::times(*min, *max, *greedy))
        }
    }
}
