//! From the rules to the root of an old logos's graph. A pattern is built from its end backwards.

use regex_syntax::hir::Class;
use regex_syntax::utf8::Utf8Sequences;

use super::graph::{ByteRange, Chain, Node, NodeId, Switch};
use super::merge::Builder;
use crate::migrate::patterns::Unrolled;
use crate::migrate::patterns::negated::as_bytes;
use crate::migrate::version::Version;

/// A rule as logos has it.
pub struct Rule {
    pub form: Form,
    pub score: u64,
}

pub enum Form {
    /// A `#[token]` with no `ignore`.
    Literal(Vec<u8>),
    Pattern(Unrolled),
}

/// Where a piece of a pattern sits.
#[derive(Clone, Copy)]
struct Site {
    /// What follows a match of the piece.
    next: NodeId,
    /// Where to go if its first byte does not match.
    fallback: Option<NodeId>,
    /// The id that its first node must have, because a loop leads back to it.
    reserved: Option<NodeId>,
    /// Whether it is directly inside a repetition or an option.
    repeated: bool,
}

/// Returns the root. logos merges all patterns before the literals, and the order matters.
pub fn build(rules: &[Rule], version: Version, builder: &mut Builder) -> NodeId {
    builder.scores = rules.iter().map(|rule| rule.score).collect();
    let (mut patterns, mut literals) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        let accept = builder.nodes.intern(Node::Accept(index));
        match &rule.form {
            Form::Literal(bytes) => literals.push(Chain::new(steps_of(bytes), accept, None)),
            Form::Pattern(tree) => {
                patterns.push(piece(builder, version, tree, Site::before(accept)))
            }
        }
    }
    let mut root = Switch::default();
    for pattern in patterns {
        let first = builder.nodes.as_switch(pattern);
        root = builder.union(&root, &first);
    }
    for literal in literals {
        let first = builder.nodes.first_step(&literal);
        root = builder.union(&root, &first);
    }
    // The root has no fallback, which is how an empty match is ignored.
    while let Some(fallback) = root.fallback.take() {
        builder.limited(fallback, |builder| {
            let inner = builder.nodes.as_switch(fallback);
            if !inner.edges.is_empty() {
                root = builder.union(&root, &inner);
            }
            fallback
        });
    }
    builder.put(None, Node::Switch(root))
}

impl Site {
    fn before(next: NodeId) -> Self {
        Self { next, fallback: None, reserved: None, repeated: false }
    }
}

/// Builds `tree`, and returns its first node.
fn piece(builder: &mut Builder, version: Version, tree: &Unrolled, site: Site) -> NodeId {
    builder.limited(site.next, |builder| match tree {
        Unrolled::Empty => site.next,
        Unrolled::Literal(bytes) => chain(builder, steps_of(bytes), site),
        Unrolled::Class(members) => class(builder, version, members, site),
        Unrolled::Sequence(parts) => sequence(builder, version, parts, site),
        Unrolled::Star(body) => star(builder, version, body, site),
        Unrolled::Optional(body) => {
            let fallback = builder.merge_optional(site.fallback, Some(site.next));
            piece(builder, version, body, Site { fallback, repeated: true, ..site })
        }
        Unrolled::Choice(branches) => {
            let mut switch = Switch { edges: Vec::new(), fallback: site.fallback };
            let inner = Site { repeated: site.repeated, ..Site::before(site.next) };
            for branch in branches.iter() {
                let first = piece(builder, version, branch, inner);
                let first = builder.nodes.as_switch(first);
                switch = builder.union(&switch, &first);
            }
            builder.put(site.reserved, Node::Switch(switch))
        }
    })
}

fn star(builder: &mut Builder, version: Version, body: &Unrolled, site: Site) -> NodeId {
    let round = |id, next, fallback| Site { next, fallback, reserved: Some(id), repeated: true };
    let first = site.reserved.unwrap_or_else(|| builder.nodes.reserve());
    // Since 0.14, only the first round can take the fallback of what encloses the loop.
    let next = match site.fallback {
        Some(_) if version >= Version::V14 => {
            let later = builder.nodes.reserve();
            piece(builder, version, body, round(later, later, Some(site.next)))
        }
        _ => first,
    };
    let fallback = builder.merge_optional(site.fallback, Some(site.next));
    piece(builder, version, body, round(first, next, fallback))
}

/// Neighbours that each match one range of bytes become one chain.
fn sequence(builder: &mut Builder, version: Version, parts: &[Unrolled], site: Site) -> NodeId {
    let fixed_steps = |part: &Unrolled| match part {
        Unrolled::Literal(bytes) => Some(steps_of(bytes)),
        Unrolled::Class(class) => {
            byte_ranges(class, version, site.repeated).filter(|it| it.len() == 1)
        }
        _ => None,
    };
    let steps = Vec::from_iter(parts.iter().map(fixed_steps));
    let (mut end, mut next) = (parts.len(), site.next);
    while end > 0 {
        let fixed = steps[..end].iter().rev().take_while(|steps| steps.is_some()).count();
        let start = end - fixed.max(1);
        let here =
            if start == 0 { Site { next, repeated: false, ..site } } else { Site::before(next) };
        next = match fixed {
            0 => piece(builder, version, &parts[start], here),
            _ => chain(
                builder,
                steps[start..end].iter().flatten().flatten().copied().collect(),
                here,
            ),
        };
        end = start;
    }
    next
}

fn class(builder: &mut Builder, version: Version, class: &Class, site: Site) -> NodeId {
    let mut switch = Switch { edges: Vec::new(), fallback: site.fallback };
    if let Some(ranges) = byte_ranges(class, version, site.repeated) {
        ranges.into_iter().for_each(|range| switch.append(range, site.next));
    } else if let Class::Unicode(class) = class {
        let sequences =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        let encodings: Vec<Vec<ByteRange>> = sequences
            .map(|it| it.as_slice().iter().map(|at| (at.start, at.end)).collect())
            .collect();
        if let [only] = &encodings[..] {
            return chain(builder, only.clone(), site);
        }
        for steps in encodings {
            let first = builder.nodes.first_step(&Chain::new(steps, site.next, None));
            switch = builder.union(&switch, &first);
        }
    }
    builder.put(site.reserved, Node::Switch(switch))
}

fn chain(builder: &mut Builder, steps: Vec<ByteRange>, site: Site) -> NodeId {
    builder.put(site.reserved, Node::Chain(Chain::new(steps, site.next, site.fallback)))
}

/// The members of `class`, if logos tests them with a single byte.
fn byte_ranges(class: &Class, version: Version, repeated: bool) -> Option<Vec<ByteRange>> {
    let bytes = match class {
        Class::Bytes(bytes) => bytes.clone(),
        Class::Unicode(chars) => as_bytes(chars, version, repeated)?,
    };
    Some(bytes.iter().map(|range| (range.start(), range.end())).collect())
}

fn steps_of(bytes: &[u8]) -> Vec<ByteRange> {
    bytes.iter().map(|&byte| (byte, byte)).collect()
}
