//! Runs an old logos's graph as its generated code would.
//!
//! That code keeps the token's end, and reads some way ahead of it. It moves the end forward at a loop
//! and wherever it notes a place to go back to. Once the end has moved, nothing before it can be
//! returned to, and that is why a failed long attempt can swallow a shorter match.

use super::graph::{Node, NodeId, Nodes};
use super::lookahead::{Facts, analyse};
use super::merge::Builder;
use super::rules::{Rule, build};
use crate::migrate::version::Version;

pub struct Model {
    nodes: Nodes,
    facts: Vec<Facts>,
    root: NodeId,
    /// Whether logos rejects the grammar, because two rules tie at one priority.
    pub has_conflict: bool,
}

/// What a scanner finds at the start of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// A match of the rule with this index.
    Match(usize),
    Error,
    /// No further token. logos also says so where the rest of the input is too short for any.
    End,
    /// logos would never return.
    Hang,
}

/// Everything that decides how a scan goes on, apart from its distances.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Progress {
    node: NodeId,
    /// How many bytes of a chain have matched.
    steps_done: usize,
    backtrack: Option<NodeId>,
    is_ahead: bool,
    has_moved: bool,
}

#[derive(Default)]
struct Cursor {
    /// The token's end so far.
    end: usize,
    /// How many bytes past `end` have matched.
    ahead: usize,
    /// Where to go on from `end`, if a node fails and has no fallback of its own.
    backtrack: Option<NodeId>,
    has_moved: bool,
}

impl Model {
    /// Returns `None` if logos would crash on these rules, or if they are past the model's limits.
    pub fn new(rules: &[Rule], version: Version) -> Option<Self> {
        let mut builder = Builder::default();
        let root = build(rules, version, &mut builder);
        let facts = analyse(&builder.nodes, root).filter(|_| !builder.gave_up)?;
        Some(Self { nodes: builder.nodes, facts, root, has_conflict: builder.has_conflict })
    }

    /// The first token of `input`, and its length.
    pub(super) fn first_token(&self, input: &[u8]) -> (Verdict, usize) {
        self.run(input, false).unwrap_or((Verdict::End, 0))
    }

    /// Where the scan of a longer input would be after `prefix`, unless it ends within that.
    pub(super) fn progress(&self, prefix: &[u8]) -> Option<Progress> {
        self.run(prefix, true).err()
    }

    /// The most bytes that any node asks for.
    pub(super) fn most_bytes_needed(&self) -> usize {
        self.facts.iter().map(|facts| facts.bytes_needed).max().unwrap_or(0)
    }

    fn run(&self, input: &[u8], is_prefix: bool) -> Result<(Verdict, usize), Progress> {
        let (mut id, mut cursor) = (self.root, Cursor::default());
        // Fallbacks can form a circle. A scan that ends takes a few of them for each byte at most.
        for _ in 0..64 * (input.len() + 1) {
            let (Some(node), facts) = (self.nodes.get(id), &self.facts[id]) else { break };
            let is_loop = !facts.back_edges.is_empty();
            let noted = node.fallback().filter(|_| is_loop || cursor.backtrack.is_none());
            cursor.backtrack = noted.or(cursor.backtrack);
            if (noted.is_some() || is_loop || facts.bytes_needed == 0) && cursor.ahead > 0 {
                cursor.end += std::mem::take(&mut cursor.ahead);
                cursor.has_moved = true;
            }
            let rest = &input[cursor.end + cursor.ahead..];
            let paused = |steps_done| {
                let Cursor { backtrack, has_moved, ahead, .. } = cursor;
                Err(Progress { node: id, steps_done, backtrack, is_ahead: ahead > 0, has_moved })
            };
            let step = match &**node {
                Node::Accept(rule) => return Ok((Verdict::Match(*rule), cursor.end)),
                Node::Chain(chain) => {
                    let pairs = chain.steps.iter().zip(rest);
                    let done =
                        pairs.take_while(|&(&(low, high), it)| (low..=high).contains(it)).count();
                    if is_prefix && done == rest.len() && done < chain.steps.len() {
                        return paused(done);
                    }
                    (done == chain.steps.len()).then_some((done, chain.next))
                }
                Node::Switch(_) if is_prefix && rest.is_empty() => return paused(0),
                // A loop of one node runs on the token's end itself, and does not count as a move.
                Node::Switch(switch) if is_loop && switch.edges.iter().all(|edge| edge.1 == id) => {
                    let run =
                        rest.iter().take_while(|&&byte| switch.target(byte).is_some()).count();
                    if is_prefix && run == rest.len() {
                        return paused(0);
                    }
                    cursor.end += run;
                    None
                }
                Node::Switch(_) if !is_prefix && rest.len() < facts.bytes_needed.max(1) => {
                    if id == self.root {
                        return Ok((Verdict::End, 0));
                    }
                    None
                }
                Node::Switch(switch) => switch.target(rest[0]).map(|target| (1, target)),
            };
            id = match (step, node.fallback()) {
                (Some((bytes, next)), _) => {
                    cursor.ahead += bytes;
                    next
                }
                (None, Some(fallback)) => fallback,
                (None, None) => {
                    let Some(earlier) = cursor.backtrack.take() else {
                        return Ok((Verdict::Error, cursor.end + usize::from(!cursor.has_moved)));
                    };
                    cursor.ahead = 0;
                    earlier
                }
            };
        }
        Ok((Verdict::Hang, 0))
    }
}
