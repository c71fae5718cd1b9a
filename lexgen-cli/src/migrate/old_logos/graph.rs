//! The nodes of an old logos's graph.

use std::collections::HashMap;
use std::rc::Rc;

pub type NodeId = usize;
/// Inclusive.
pub type ByteRange = (u8, u8);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    /// This rule has matched.
    Accept(usize),
    Switch(Switch),
    Chain(Chain),
}

/// Reads one byte and chooses the next node by it. logos calls this a fork.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Switch {
    /// Sorted, disjoint and as long as they can be.
    pub edges: Vec<(ByteRange, NodeId)>,
    /// Where to go, without taking the byte, if it has no edge.
    pub fallback: Option<NodeId>,
}

/// Reads several bytes, all or none. logos calls this a rope.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Chain {
    /// Never empty.
    pub steps: Vec<ByteRange>,
    pub next: NodeId,
    pub fallback: Option<NodeId>,
    /// Whether the rest of the chain keeps the fallback when its first step is split off.
    pub falls_back_anywhere: bool,
}

/// The nodes by id. An id can be handed out before its node is known, which is how loops are built.
#[derive(Default)]
pub struct Nodes {
    slots: Vec<Option<Rc<Node>>>,
    interned: HashMap<Rc<Node>, NodeId>,
}

impl Node {
    pub fn fallback(&self) -> Option<NodeId> {
        match self {
            Self::Accept(_) => None,
            Self::Switch(Switch { fallback, .. }) | Self::Chain(Chain { fallback, .. }) => {
                *fallback
            }
        }
    }
}

impl Switch {
    pub fn target(&self, byte: u8) -> Option<NodeId> {
        let index = self.edges.partition_point(|((_, high), _)| *high < byte);
        self.edges.get(index).filter(|((low, _), _)| *low <= byte).map(|edge| edge.1)
    }

    /// Adds an edge above all the others.
    pub fn append(&mut self, (low, high): ByteRange, target: NodeId) {
        match self.edges.last_mut() {
            Some(((_, end), last)) if *last == target && end.checked_add(1) == Some(low) => {
                *end = high
            }
            _ => self.edges.push(((low, high), target)),
        }
    }
}

impl Chain {
    pub fn new(steps: Vec<ByteRange>, next: NodeId, fallback: Option<NodeId>) -> Self {
        Self { steps, next, fallback, falls_back_anywhere: false }
    }
}

impl Nodes {
    pub fn count(&self) -> usize {
        self.slots.len()
    }

    /// `None` while the id is only reserved.
    pub fn get(&self, id: NodeId) -> Option<&Rc<Node>> {
        self.slots[id].as_ref()
    }

    pub fn reserve(&mut self) -> NodeId {
        self.slots.push(None);
        self.slots.len() - 1
    }

    pub fn fill(&mut self, id: NodeId, node: Node) {
        self.slots[id] = Some(node.into());
    }

    /// The id of an equal node that was interned before, or else a new one.
    pub fn intern(&mut self, node: Node) -> NodeId {
        *self.interned.entry(node.into()).or_insert_with_key(|node| {
            self.slots.push(Some(node.clone()));
            self.slots.len() - 1
        })
    }

    /// What is left of `chain` after `count` steps: a shorter chain, or the node that follows it.
    pub fn rest_of(&mut self, chain: &Chain, count: usize, keep_fallback: bool) -> NodeId {
        if count == chain.steps.len() {
            return chain.next;
        }
        let fallback = chain.fallback.filter(|_| keep_fallback);
        self.intern(Node::Chain(Chain { steps: chain.steps[count..].to_vec(), fallback, ..*chain }))
    }

    /// A switch that does the first step of `chain`.
    pub fn first_step(&mut self, chain: &Chain) -> Switch {
        let rest = self.rest_of(chain, 1, chain.falls_back_anywhere);
        Switch { edges: vec![(chain.steps[0], rest)], fallback: chain.fallback }
    }

    /// A switch that does what node `id` does.
    pub fn as_switch(&mut self, id: NodeId) -> Switch {
        match self.get(id).cloned().as_deref() {
            Some(Node::Switch(switch)) => switch.clone(),
            Some(Node::Chain(chain)) => self.first_step(chain),
            Some(Node::Accept(_)) | None => Switch { edges: Vec::new(), fallback: Some(id) },
        }
    }
}
