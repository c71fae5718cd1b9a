//! State elimination: solves an automaton's equations by Arden's rule.
//!
//! Each state is an unknown, `X = aY | bZ | ..`. If `X = rX | s` then `X = r*s`, and that can be
//! put in for `X` everywhere. The order decides how long the answer is.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::budget::{Budget, Declined};
use super::simplify::{alt, concat, size, star};
use crate::syntax::Expr;

/// How deeply an answer may nest, so that the pattern parser takes it back.
const MOST_DEPTH: usize = 80;
/// What making a term costs beside its nodes, in steps.
const TERM_STEPS: usize = 16;

/// A system of right-linear equations: an automaton whose edges are regular expressions.
#[derive(Clone, Debug)]
pub struct Equations {
    /// For each unknown, the coefficient of each other and its size. After the unknowns come the
    /// answer, which no equation uses, and the constant term, which has no equation.
    terms: Vec<BTreeMap<usize, (Expr, usize)>>,
    /// The equations that use each unknown.
    users: Vec<BTreeSet<usize>>,
}

/// Which unknown goes next.
#[derive(Clone, Copy)]
enum Order {
    /// The one that adds the least text.
    Lightest,
    LastFirst,
    FirstFirst,
}

impl Equations {
    /// `count` unknowns, each of which matches nothing so far.
    pub fn new(count: usize) -> Self {
        Self { terms: vec![BTreeMap::new(); count + 2], users: vec![BTreeSet::new(); count + 2] }
    }

    /// Adds the branch `label to` to the equation of `from`.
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

    /// The smallest expression found for `unknown`, if it has at most `most_nodes` nodes.
    pub fn solve(
        &self,
        unknown: usize,
        most_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Expr, Declined> {
        let orders = [Order::Lightest, Order::LastFirst, Order::FirstFirst];
        smallest(orders, most_nodes, budget, |order, most_nodes, budget| {
            budget.spend(self.terms.len())?;
            self.clone().solve_in(order, unknown, most_nodes, budget)
        })
    }

    fn solve_in(
        mut self,
        order: Order,
        wanted: usize,
        most_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Expr, Declined> {
        let (answer, constant) = (self.terms.len() - 2, self.terms.len() - 1);
        self.add(answer, Expr::Empty, wanted);
        let mut weights: Vec<usize> = (0..answer).map(|each| self.weight(each, order)).collect();
        let mut queue: BTreeSet<_> =
            weights.iter().copied().zip((0..answer).map(Reverse)).collect();
        while let Some((_, Reverse(unknown))) = queue.pop_first() {
            for neighbour in self.eliminate(unknown, most_nodes, budget)? {
                if neighbour < answer && queue.remove(&(weights[neighbour], Reverse(neighbour))) {
                    budget.spend(self.terms[neighbour].len() + self.users[neighbour].len())?;
                    weights[neighbour] = self.weight(neighbour, order);
                    queue.insert((weights[neighbour], Reverse(neighbour)));
                }
            }
        }
        Ok(self.terms[answer].remove(&constant).map_or(Expr::Fail, |term| term.0))
    }

    /// Puts the solution of `unknown` in wherever it is used, and returns its neighbours.
    fn eliminate(
        &mut self,
        unknown: usize,
        most_nodes: usize,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Declined> {
        let mut terms = std::mem::take(&mut self.terms[unknown]);
        let mut users = std::mem::take(&mut self.users[unknown]);
        users.remove(&unknown);
        let turns = terms.remove(&unknown).map_or(Expr::Empty, |(turn, _)| star(turn));
        for &user in &users {
            let Some((before, _)) = self.terms[user].remove(&unknown) else { continue };
            for (&next, (after, _)) in &terms {
                self.add(user, concat(vec![before.clone(), turns.clone(), after.clone()]), next);
                let (label, size) = &self.terms[user][&next];
                budget.spend(TERM_STEPS + size)?;
                if *size > most_nodes || depth(label) > MOST_DEPTH {
                    return Err(Declined::TooLarge);
                }
            }
        }
        for &next in terms.keys() {
            self.users[next].remove(&unknown);
        }
        Ok(users.into_iter().chain(terms.into_keys()).collect())
    }

    /// The lowest goes first.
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
        // Each label is copied once for every way through that it is not on already.
        users.map(|&user| size(user, unknown)).sum::<usize>() * outs.saturating_sub(1)
            + nexts.map(|&next| size(unknown, next)).sum::<usize>() * ins.saturating_sub(1)
            + size(unknown, unknown) * (ins * outs).saturating_sub(1)
    }
}

/// The smallest answer that any of `ways` gives. Once there is one, a way that strays far above its
/// size is given up.
pub(super) fn smallest<T>(
    ways: impl IntoIterator<Item = T>,
    most_nodes: usize,
    budget: &mut Budget,
    solve: impl Fn(T, usize, &mut Budget) -> Result<Expr, Declined>,
) -> Result<Expr, Declined> {
    let mut best: Option<Expr> = None;
    for way in ways {
        let most_nodes =
            best.as_ref().map_or(most_nodes, |best| most_nodes.min(2 * size(best) + 8));
        let answer = budget.share(2, |budget| solve(way, most_nodes, budget));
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
