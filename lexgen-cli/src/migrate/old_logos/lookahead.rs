//! What an old logos works out about each node before it generates code, since tokens depend on it.
//!
//! To save bounds checks, a switch asks for as many bytes as the shortest way from it to a match
//! reads, and fails if the input has fewer. The figure comes from one depth-first search, so inside a
//! loop it depends on the order of the search, and it is not always right.

use super::graph::{Node, NodeId, Nodes};

/// How long a path the search follows.
const MAX_DEPTH: usize = 1_500;

#[derive(Clone, Default)]
pub struct Facts {
    /// How many bytes must be left in the input.
    pub bytes_needed: usize,
    /// The nodes that lead back to this one. If there are any, it is the head of a loop.
    pub back_edges: Vec<NodeId>,
    closes_loop: bool,
    visited: bool,
    on_path: bool,
}

/// The facts of each node. `None` if the graph is too deep, or has an id that was never filled.
pub fn analyse(nodes: &Nodes, root: NodeId) -> Option<Vec<Facts>> {
    let mut search = Search { nodes, facts: vec![Facts::default(); nodes.count()] };
    search.visit(root, 0)?;
    Some(search.facts)
}

struct Search<'a> {
    nodes: &'a Nodes,
    facts: Vec<Facts>,
}

impl Search<'_> {
    fn visit(&mut self, id: NodeId, depth: usize) -> Option<()> {
        let node = self.nodes.get(id).filter(|_| depth < MAX_DEPTH)?;
        (self.facts[id].visited, self.facts[id].on_path) = (true, true);
        let mut needed = None;
        for (bytes, target) in edges(node).into_iter().chain(node.fallback().map(|it| (0, it))) {
            if self.facts[target].on_path {
                self.facts[target].back_edges.push(id);
                self.facts[id].closes_loop = true;
            } else if !self.facts[target].visited {
                self.visit(target, depth + 1)?;
            }
            let through = self.needed_through(bytes, target);
            needed = Some(needed.map_or(through, |needed| through.min(needed)));
        }
        (self.facts[id].bytes_needed, self.facts[id].on_path) = (needed.unwrap_or(0), false);

        // The loop's ends are then worked out again, and this time their fallbacks are overlooked.
        let mut ends = self.facts[id].back_edges.clone();
        ends.sort_unstable();
        ends.dedup();
        for end in ends {
            let edges = edges(self.nodes.get(end)?).into_iter();
            let needed = edges.map(|(bytes, target)| self.needed_through(bytes, target)).min();
            self.facts[end].bytes_needed = needed.unwrap_or(0);
        }
        Some(())
    }

    fn needed_through(&self, bytes: usize, target: NodeId) -> usize {
        let target = &self.facts[target];
        bytes + if target.closes_loop { 0 } else { target.bytes_needed }
    }
}

/// How many bytes each edge of `node` takes, and where it leads.
fn edges(node: &Node) -> Vec<(usize, NodeId)> {
    match node {
        Node::Accept(_) => Vec::new(),
        Node::Switch(switch) => switch.edges.iter().map(|edge| (1, edge.1)).collect(),
        Node::Chain(chain) => vec![(chain.steps.len(), chain.next)],
    }
}
