//! The nodes for characters beyond ASCII.

use super::{Builder, Edge, Key, add_key};
use crate::ids::{ClassId, StateId};
use crate::plan::{Advance, Arm, Node, Step, Subject};

impl Builder<'_> {
    /// The arm of `state` for such characters. It may have `looped` on ASCII or `on_wide` already.
    pub(super) fn wide_arm(
        &mut self,
        state: StateId,
        edges: &[Edge],
        looped: bool,
        on_wide: bool,
    ) -> Option<Arm> {
        let wide: Vec<Edge> = self.symbols.wide.iter().map(|class| edges[class.index()]).collect();
        let (advance, target) = match wide[..] {
            [] => return None,
            // The start state will take it.
            _ if self.blanks.reach(state) => return None,
            [first, ..] if wide.iter().all(|&edge| edge == first) => {
                let is_left = !(looped && first == Edge::To(state));
                (Advance::Char, self.follow(first).filter(|_| is_left)?)
            }
            _ if !on_wide && wide.contains(&Edge::To(state)) => {
                (Advance::Stay, self.node(Key::WideLoop(state)))
            }
            _ if wide.iter().all(|&edge| edge == Edge::Dead || edge == Edge::To(state)) => {
                return None;
            }
            _ => match self.loop_started_by(state, &wide) {
                Some(next) => (Advance::Stay, self.node(Key::WideStart(state, next))),
                None => (Advance::Stay, self.node(Key::Decode(state))),
            },
        };
        Some(Arm { keys: (0x80..=0xFF).collect(), advance, target })
    }

    pub(super) fn wide_loop(&mut self, state: StateId) -> Node {
        let run = Step::RunWide(self.looping_classes(state));
        Node::straight(vec![run], self.node(Key::PastWideLoop(state)))
    }

    pub(super) fn wide_start(&mut self, state: StateId, next: StateId) -> Node {
        let target = self.node(Key::PastWideLoop(next));
        Node {
            steps: Vec::new(),
            subject: Subject::WideRun(self.looping_classes(next)),
            arms: vec![Arm { keys: vec![1], advance: Advance::Stay, target }],
            otherwise: self.node(Key::Decode(state)),
        }
    }

    /// A state whose loop takes most of the `wide` edges of the start `state`, and no other.
    fn loop_started_by(&self, state: StateId, wide: &[Edge]) -> Option<StateId> {
        let alphabet = &self.compiled.stages.alphabet;
        let edges = || self.symbols.wide.iter().zip(wide);
        let (_, &Edge::To(next)) = edges()
            .filter(|(_, edge)| **edge != Edge::Dead)
            .max_by_key(|(class, _)| alphabet.ranges(**class).len())?
        else {
            return None;
        };
        let agrees =
            |(&class, &edge)| self.edge(next, class) != Edge::To(next) || edge == Edge::To(next);
        (state == self.dfa.start(self.mode)
            && next != state
            && self.loops_on_some_wide(next)
            && edges().all(agrees))
        .then_some(next)
    }

    fn looping_classes(&self, state: StateId) -> Vec<ClassId> {
        let classes = self.compiled.stages.alphabet.classes();
        classes.filter(|&class| self.edge(state, class) == Edge::To(state)).collect()
    }

    pub(super) fn decode(&mut self, state: StateId) -> Node {
        let edges = self.edges(state);
        let mut arms = Vec::new();
        for class in self.symbols.wide.clone() {
            let target = match edges[class.index()] {
                // The wide loop has taken these already.
                Edge::To(next) if next == state => None,
                // One such character is likely to be followed by more.
                Edge::To(next) if self.loops_on_some_wide(next) => {
                    Some(self.node(Key::WideLoop(next)))
                }
                edge => self.follow(edge),
            };
            if let Some(target) = target {
                add_key(&mut arms, class.0, Advance::Decoded, target);
            }
        }
        Node { steps: Vec::new(), subject: Subject::Class, arms, otherwise: self.fail(state) }
    }

    fn loops_on_some_wide(&self, state: StateId) -> bool {
        let looping =
            self.symbols.wide.iter().filter(|&&class| self.edge(state, class) == Edge::To(state));
        !self.is_test(state)
            && !self.accepts_opener(state)
            && !self.compiled.overruns[state.index()]
            && (1..self.symbols.wide.len()).contains(&looping.count())
    }
}
