//! How an old logos joins two nodes into one that tries both.
//!
//! The union of two switches is sound. The wrong tokens come from the shortcuts for chains, which
//! keep one fallback where there were two, or move a fallback to another position.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::graph::{Chain, Node, NodeId, Nodes, Switch};

/// logos itself does not end on some grammars, so the model has limits.
const MAX_STEPS: usize = 2_000_000;
const MAX_DEPTH: usize = 400;

#[derive(Default)]
pub struct Builder {
    pub nodes: Nodes,
    /// Each rule's priority.
    pub scores: Vec<u64>,
    /// Whether two rules with the same priority have met, which is a compile error in logos.
    pub has_conflict: bool,
    /// Whether a limit was reached. What has been built since is meaningless.
    pub gave_up: bool,
    merged: HashMap<(NodeId, NodeId), NodeId>,
    /// For a reserved id, the nodes to merge with it once it is filled, and where each result goes.
    waiting: HashMap<NodeId, Vec<(NodeId, NodeId)>>,
    steps: usize,
    depth: usize,
}

impl Builder {
    /// Runs one level of a recursion, or returns `otherwise` if a limit is reached.
    pub fn limited(&mut self, otherwise: NodeId, work: impl FnOnce(&mut Self) -> NodeId) -> NodeId {
        self.steps += 1;
        self.gave_up |= self.steps > MAX_STEPS || self.depth > MAX_DEPTH;
        if self.gave_up {
            return otherwise;
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Stores `node` under a reserved id, or interns it.
    pub fn put(&mut self, reserved: Option<NodeId>, node: Node) -> NodeId {
        let Some(id) = reserved else { return self.nodes.intern(node) };
        self.nodes.fill(id, node);
        for (other, result) in self.waiting.remove(&id).unwrap_or_default() {
            self.merge_into(result, id, other);
        }
        id
    }

    pub fn merge(&mut self, a: NodeId, b: NodeId) -> NodeId {
        let pair = |a: NodeId, b: NodeId| (a.min(b), a.max(b));
        if let Some(known) = self.merged.get(&pair(a, b)).copied().or((a == b).then_some(a)) {
            return known;
        }
        let [first, second] = [a, b].map(|id| self.nodes.get(id).cloned());
        if let (Some(&Node::Accept(x)), Some(&Node::Accept(y))) =
            (first.as_deref(), second.as_deref())
        {
            let order = self.scores[x].cmp(&self.scores[y]);
            self.has_conflict |= order == Ordering::Equal;
            return if order == Ordering::Less { b } else { a };
        }
        let result = self.nodes.reserve();
        self.merged.extend([pair(a, b), pair(a, result), pair(b, result)].map(|key| (key, result)));
        match (first, second) {
            (Some(_), Some(_)) => self.merge_into(result, a, b),
            (None, Some(_)) => self.waiting.entry(a).or_default().push((b, result)),
            (Some(_), None) => self.waiting.entry(b).or_default().push((a, result)),
            // logos panics here.
            (None, None) => self.gave_up = true,
        }
        result
    }

    /// The merge of both, or whichever there is.
    pub fn merge_optional(&mut self, a: Option<NodeId>, b: Option<NodeId>) -> Option<NodeId> {
        a.zip(b).map(|(a, b)| self.merge(a, b)).or(a).or(b)
    }

    /// A switch with the edges and the fallbacks of both.
    pub fn union(&mut self, a: &Switch, b: &Switch) -> Switch {
        let fallback = self.merge_optional(a.fallback, b.fallback);
        let ranges = a.edges.iter().chain(&b.edges).map(|edge| edge.0);
        let mut cuts =
            Vec::from_iter(ranges.flat_map(|(low, high)| [low.into(), u16::from(high) + 1]));
        cuts.sort_unstable();
        cuts.dedup();
        let mut union = Switch { edges: Vec::new(), fallback };
        for cut in cuts.windows(2) {
            let (low, high) = (cut[0] as u8, (cut[1] - 1) as u8);
            if let Some(target) = self.merge_optional(a.target(low), b.target(low)) {
                union.append((low, high), target);
            }
        }
        union
    }

    fn merge_into(&mut self, result: NodeId, a: NodeId, b: NodeId) {
        self.limited(result, |this| {
            let [first, second] = [a, b].map(|id| this.nodes.get(id).cloned());
            let chain = match (first.as_deref(), second.as_deref()) {
                (Some(Node::Chain(chain)), _) => this.merge_as_chain(chain, b),
                (_, Some(Node::Chain(chain))) => this.merge_as_chain(chain, a),
                _ => None,
            };
            let node =
                chain.map_or_else(|| Node::Switch(this.merge_as_switch(result, a, b)), Node::Chain);
            this.put(Some(result), node)
        });
    }

    /// The union, with the edges of its fallback, and of that one's fallback, drawn into it.
    fn merge_as_switch(&mut self, result: NodeId, a: NodeId, b: NodeId) -> Switch {
        let [a, b] = [a, b].map(|id| self.nodes.as_switch(id));
        let mut switch = self.union(&a, &b);
        let mut absorbed = vec![result];
        while let Some(fallback) =
            switch.fallback.filter(|id| !absorbed.contains(id) && !self.gave_up)
        {
            absorbed.push(fallback);
            if self.nodes.get(fallback).is_none_or(|node| matches!(**node, Node::Accept(_))) {
                break;
            }
            let inner = self.nodes.as_switch(fallback);
            if inner.fallback.is_some_and(|id| self.nodes.get(id).is_none()) {
                break;
            }
            switch.fallback = None;
            switch = self.union(&switch, &inner);
        }
        switch
    }

    /// `None` where logos has no shortcut.
    fn merge_as_chain(&mut self, chain: &Chain, other: NodeId) -> Option<Chain> {
        let (shared, next, fallback_of) = match self.nodes.get(other).cloned().as_deref() {
            None | Some(Node::Accept(_)) => {
                let with_fallback = Chain::new(chain.steps.clone(), chain.next, Some(other));
                return chain.fallback.is_none().then_some(with_fallback);
            }
            // A keyword and the loop of an identifier: they share the steps that the loop also takes.
            Some(Node::Switch(switch)) => {
                let loops = Vec::from_iter(switch.edges.iter().filter(|edge| edge.1 == other));
                let is_looped = |step: &&(u8, u8)| {
                    loops.iter().any(|((low, high), _)| *low <= step.0 && step.1 <= *high)
                };
                let shared = chain.steps.iter().take_while(is_looped).count();
                if shared == 0 || chain.fallback.is_some() {
                    return None;
                }
                let rest = self.nodes.rest_of(chain, shared, false);
                (shared, self.merge(rest, other), (Some(other), true))
            }
            Some(Node::Chain(second)) => {
                let shared =
                    chain.steps.iter().zip(&second.steps).take_while(|(a, b)| a == b).count();
                if shared == 0 || chain.fallback.is_some() && second.fallback.is_some() {
                    return None;
                }
                let [a, b] = [chain, second].map(|it| self.nodes.rest_of(it, shared, true));
                let owner = if chain.fallback.is_some() { chain } else { second };
                (shared, self.merge(a, b), (owner.fallback, owner.falls_back_anywhere))
            }
        };
        let (fallback, falls_back_anywhere) = fallback_of;
        Some(Chain { steps: chain.steps[..shared].to_vec(), next, fallback, falls_back_anywhere })
    }
}
