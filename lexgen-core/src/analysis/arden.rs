//! State elimination: solves an automaton's equations by Arden's rule.
//!
//! Each state is an unknown with an equation such as `X = aY | bZ`. If `X = rX | s` then `X = r*s`,
//! which is substituted for `X` in the other equations. The size of the result depends heavily on
//! the order of elimination, so several orders are tried.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::budget::{Budget, Declined};
use super::simplify::{alt, concat, size, star};
use crate::syntax::Expr;

/// The deepest nesting in a result, so that the pattern parser still accepts it.
const MAX_DEPTH: usize = 80;
/// The fixed cost of building a term, in [`Budget`] steps. Each of its nodes costs one more.
const TERM_STEPS: usize = 16;

/// A system of right-linear equations: an automaton whose edges are regular expressions.
#[derive(Clone, Debug)]
pub struct Equations {
    /// Each unknown's equation: a map from the unknowns on its right side to their coefficient and
    /// its size. Two more entries follow the unknowns: the answer, which no equation uses, and the
    /// constant term, which has no equation.
    terms: Vec<BTreeMap<usize, (Expr, usize)>>,
    /// The equations that use each unknown.
    users: Vec<BTreeSet<usize>>,
}

/// The order in which unknowns are eliminated.
#[derive(Clone, Copy)]
enum Order {
    /// Always the one whose elimination adds the least text.
    Lightest,
    LastFirst,
    FirstFirst,
}

impl Equations {
    /// `count` unknowns, each of which matches nothing so far.
    pub fn new(count: usize) -> Self {
        Self { terms: vec![BTreeMap::new(); count + 2], users: vec![BTreeSet::new(); count + 2] }
    }

    /// Adds an edge from `from` to `to`, as the alternative `label to` in the equation of `from`.
    pub fn add(&mut self, from: usize, label: Expr, to: usize) {
        let label = match self.terms[from].remove(&to) {
            Some((earlier, _)) => alt(vec![earlier, label]),
            None => label,
        };
        let size = size(&label);
        self.terms[from].insert(to, (label, size));
        self.users[to].insert(from);
    }

    /// Adds the empty string to the equation of `unknown`.
    pub fn accept(&mut self, unknown: usize) {
        self.add(unknown, Expr::Empty, self.terms.len() - 1);
    }

    /// The smallest expression found for `unknown`, if it has at most `max_nodes` nodes.
    pub fn solve(
        &self,
        unknown: usize,
        max_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Expr, Declined> {
        let orders = [Order::Lightest, Order::LastFirst, Order::FirstFirst];
        smallest(orders, max_nodes, budget, |order, max_nodes, budget| {
            budget.spend(self.terms.len())?;
            self.clone().solve_in(order, unknown, max_nodes, budget)
        })
    }

    fn solve_in(
        mut self,
        order: Order,
        wanted: usize,
        max_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Expr, Declined> {
        let (answer, constant) = (self.terms.len() - 2, self.terms.len() - 1);
        self.add(answer, Expr::Empty, wanted);
        let mut weights: Vec<usize> = (0..answer).map(|each| self.weight(each, order)).collect();
        let mut queue: BTreeSet<_> =
            weights.iter().copied().zip((0..answer).map(Reverse)).collect();
        while let Some((_, Reverse(unknown))) = queue.pop_first() {
            for neighbour in self.eliminate(unknown, max_nodes, budget)? {
                if neighbour < answer && queue.remove(&(weights[neighbour], Reverse(neighbour))) {
                    budget.spend(self.terms[neighbour].len() + self.users[neighbour].len())?;
                    weights[neighbour] = self.weight(neighbour, order);
                    queue.insert((weights[neighbour], Reverse(neighbour)));
                }
            }
        }
        Ok(self.terms[answer].remove(&constant).map_or(Expr::Fail, |term| term.0))
    }

    /// Substitutes the solution of `unknown` into the other equations, and returns its neighbours.
    fn eliminate(
        &mut self,
        unknown: usize,
        max_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Declined> {
        let mut terms = std::mem::take(&mut self.terms[unknown]);
        let mut users = std::mem::take(&mut self.users[unknown]);
        users.remove(&unknown);
        let self_loop = terms.remove(&unknown).map_or(Expr::Empty, |(label, _)| star(label));
        for &user in &users {
            let Some((before, _)) = self.terms[user].remove(&unknown) else { continue };
            for (&next, (after, _)) in &terms {
                self.add(
                    user,
                    concat(vec![before.clone(), self_loop.clone(), after.clone()]),
                    next,
                );
                let (label, size) = &self.terms[user][&next];
                budget.spend(TERM_STEPS + size)?;
                if *size > max_nodes || depth(label) > MAX_DEPTH {
                    return Err(Declined::TooLarge);
                }
            }
        }
        for &next in terms.keys() {
            self.users[next].remove(&unknown);
        }
        Ok(users.into_iter().chain(terms.into_keys()).collect())
    }

    /// The unknown with the lowest weight is eliminated first.
    fn weight(&self, unknown: usize, order: Order) -> usize {
        match order {
            Order::LastFirst => return 0,
            Order::FirstFirst => return unknown,
            Order::Lightest => {}
        }
        let size = |from: usize, to: usize| self.terms[from].get(&to).map_or(0, |term| term.1);
        let users = self.users[unknown].iter().filter(|&&user| user != unknown);
        let nexts = self.terms[unknown].keys().filter(|&&next| next != unknown);
        let (ins, outs) = (users.clone().count(), nexts.clone().count());
        // Elimination makes one term for each pair of an incoming and an outgoing edge. This counts
        // the nodes in the extra copies of their labels.
        users.map(|&user| size(user, unknown)).sum::<usize>() * outs.saturating_sub(1)
            + nexts.map(|&next| size(unknown, next)).sum::<usize>() * ins.saturating_sub(1)
            + size(unknown, unknown) * (ins * outs).saturating_sub(1)
    }
}

/// Calls `solve` with each of `ways`, and returns the smallest result. Once there is a result, a
/// later attempt is abandoned when it grows to about twice that size.
pub(super) fn smallest<T>(
    ways: impl IntoIterator<Item = T>,
    max_nodes: usize,
    budget: &mut Budget,
    solve: impl Fn(T, usize, &mut Budget) -> Result<Expr, Declined>,
) -> Result<Expr, Declined> {
    let mut best: Option<Expr> = None;
    for way in ways {
        let max_nodes = best.as_ref().map_or(max_nodes, |best| max_nodes.min(2 * size(best) + 8));
        let answer = budget.share(2, |budget| solve(way, max_nodes, budget));
        best = best.into_iter().chain(answer).min_by_key(size);
    }
    best.ok_or(Declined::TooLarge)
}

fn depth(expr: &Expr) -> usize {
    1 + match expr {
        Expr::Concat(parts) | Expr::Alt(parts) => parts.iter().map(depth).max().unwrap_or(0),
        Expr::Repeat { body, .. } => depth(body),
        _ => 0,
    }
}
