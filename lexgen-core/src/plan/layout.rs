//! Nests a reducible graph along its dominator tree (Ramsey, *Beyond Relooper*, 2022).
//!
//! A node with one way in is placed in the arm that leads to it. A node with several is placed after a
//! block that holds its dominator, and is reached by `break`. A backward edge is a `continue`.

use super::flow::{predecessors, reverse_postorder};
use super::{Exit, MOST_DEPTH, Node, Target};
use crate::ids::NodeId;

/// A subtree of more nodes than this may stand after its parent and not inside, so that a long
/// chain of states stays flat.
const LONG_SUBTREE: usize = 12;

/// A piece of structured code. Control never runs off the end of one, except out of a block.
#[derive(Clone, Debug)]
pub enum Stmt {
    /// A block that ends just before the node's code.
    Block(NodeId, Vec<Stmt>),
    /// A loop that starts with the node's code.
    Loop(NodeId, Vec<Stmt>),
    /// The node's code, with a jump for each of its [targets](Node::targets).
    Node(NodeId, Vec<Jump>),
}

/// How an arm reaches its target.
#[derive(Clone, Debug)]
pub enum Jump {
    /// The target's code is right here.
    Inline(Vec<Stmt>),
    /// Out of the target's block.
    Break(NodeId),
    /// To the start of the target's loop.
    Continue(NodeId),
    /// Out of the scanner.
    Exit(Exit),
}

/// The code of `nodes`, unless it nests too deeply.
pub(super) fn layout(nodes: &[Node]) -> Option<Vec<Stmt>> {
    let successors: Vec<Vec<usize>> = nodes.iter().map(Node::successors).collect();
    let predecessors = predecessors(&successors);
    let order = reverse_postorder(&successors, &[0], &mut vec![true; nodes.len()]);
    let mut rank = vec![0; nodes.len()];
    order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);

    // In a reducible graph the forward edges alone decide dominance, so one pass is enough.
    let mut dominator = vec![0; nodes.len()];
    let mut follows = vec![false; nodes.len()];
    for &node in &order[1..] {
        let forward = || predecessors[node].iter().copied().filter(|&from| rank[from] < rank[node]);
        let common = |mut a: usize, mut b: usize| {
            while a != b {
                if rank[a] > rank[b] { a = dominator[a] } else { b = dominator[b] }
            }
            a
        };
        dominator[node] = forward().reduce(common)?;
        follows[node] = forward().count() > 1;
    }

    let mut size = vec![1; nodes.len()];
    order[1..].iter().rev().for_each(|&node| size[dominator[node]] += size[node]);
    let mut followers = vec![Vec::new(); nodes.len()];
    for &node in &order[1..] {
        follows[node] |= size[node] > LONG_SUBTREE && 2 * size[node] > size[dominator[node]];
        if follows[node] {
            followers[dominator[node]].push(node);
        }
    }
    let heads_loop = (0..nodes.len())
        .map(|node| predecessors[node].iter().any(|&from| rank[from] >= rank[node]));
    Layout { nodes, heads_loop: heads_loop.collect(), rank, follows, followers }.subtree(0, 0)
}

struct Layout<'a> {
    nodes: &'a [Node],
    rank: Vec<usize>,
    heads_loop: Vec<bool>,
    /// Whether each node is placed after a block.
    follows: Vec<bool>,
    /// The nodes that stand after each node, in order.
    followers: Vec<Vec<usize>>,
}

impl Layout<'_> {
    fn subtree(&self, root: usize, depth: usize) -> Option<Vec<Stmt>> {
        let mut code = Vec::new();
        let mut node = root;
        loop {
            let (id, followers) = (NodeId::new(node), &self.followers[node][..]);
            match followers {
                _ if self.heads_loop[node] => {
                    code.push(Stmt::Loop(id, self.within(node, followers, depth + 1)?))
                }
                [] => code.extend(self.within(node, &[], depth)?),
                [earlier @ .., last] => {
                    code.push(Stmt::Block(
                        NodeId::new(*last),
                        self.within(node, earlier, depth + 1)?,
                    ));
                    node = *last;
                    continue;
                }
            }
            return Some(code);
        }
    }

    /// The code of `node`, and then of `followers`.
    fn within(&self, node: usize, followers: &[usize], depth: usize) -> Option<Vec<Stmt>> {
        let innermost = depth + followers.len();
        if innermost > MOST_DEPTH {
            return None;
        }
        let jump = |target| match target {
            Target::Exit(exit) => Some(Jump::Exit(exit)),
            Target::Node(next) if self.rank[next.index()] <= self.rank[node] => {
                Some(Jump::Continue(next))
            }
            Target::Node(next) if self.follows[next.index()] => Some(Jump::Break(next)),
            // An arm is placed inside an `if` and a `match`.
            Target::Node(next) => self.subtree(next.index(), innermost + 3).map(Jump::Inline),
        };
        let jumps = self.nodes[node].targets().map(jump).collect::<Option<_>>()?;
        let mut code = vec![Stmt::Node(NodeId::new(node), jumps)];
        for (index, &follower) in followers.iter().enumerate() {
            code = vec![Stmt::Block(NodeId::new(follower), code)];
            code.extend(self.subtree(follower, innermost - index - 1)?);
        }
        Some(code)
    }
}
