//! Turns the states of one mode into nodes.

mod loops;
mod predicates;
mod wide;

use super::blanks::Blanks;
use super::fallback::{Latest, latest_accepts};
use super::symbols::Symbols;
use super::{Advance, Arm, Exit, Node, Step, Subject, Target};
use crate::compile::Compiled;
use crate::dfa::{Dfa, Kind, NO, YES};
use crate::hash::Map;
use crate::ids::{ClassId, ModeId, NodeId, PredicateId, RuleId, StateId};
use crate::nfa::Trail;

const BEGIN: Target = Target::Node(NodeId(0));
/// Past this many ranges of bytes, a table lookup beats a chain of comparisons.
const MOST_COMPARISONS: usize = 6;
/// An edge that takes this many ASCII bytes is taken to be the start of a name.
const NAME_STARTS: usize = 16;
/// A table's entries are bytes, which also have to number the tokens of one byte.
const MOST_TABLE_ARMS: usize = 200;

/// The nodes of `mode`, whose states are `states`.
pub(super) fn nodes(
    compiled: &Compiled,
    symbols: &Symbols,
    mode: ModeId,
    states: &[StateId],
    silent: &[bool],
) -> Vec<Node> {
    let dfa = &compiled.stages.dfa;
    let latest = latest_accepts(dfa, dfa.start(mode));
    let mut predecessors = vec![Vec::new(); dfa.states.len()];
    for &state in states {
        dfa[state]
            .targets()
            .into_iter()
            .for_each(|target| predecessors[target.index()].push(state));
    }
    let mut builder = Builder {
        compiled,
        dfa,
        mode,
        states,
        silent,
        symbols,
        blanks: Blanks::new(compiled, mode, silent),
        notes_rule: latest.contains(&Some(Latest::Varies)),
        latest,
        predecessors,
        ids: Map::default(),
        wanted: Vec::new(),
    };
    builder.node(Key::Begin);
    let mut nodes = Vec::new();
    while let Some(&key) = builder.wanted.get(nodes.len()) {
        nodes.push(builder.build(key));
    }
    nodes
}

/// What a node is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Begin,
    /// The way into a state.
    State(StateId),
    /// A state's loop, once a character beyond ASCII has been met in it.
    WideLoop(StateId),
    /// A state's other edges, when that loop has ended.
    PastWideLoop(StateId),
    /// A try of the second state's loop, all of whose characters beyond ASCII lead there from the first.
    WideStart(StateId, StateId),
    /// A state's edges on characters beyond ASCII.
    Decode(StateId),
    /// A test state whose answer the next byte did not give.
    Ask(StateId, PredicateId),
    /// What is left to do for a match.
    Accept(RuleId),
    /// Back to the mark, which is of this rule; and whether that may be far.
    Back(RuleId, bool),
    /// Back to the mark, if there is one.
    BackToAny(bool),
}

/// Where a class leads.
#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Dead,
    To(StateId),
    Handover,
}

struct Builder<'a> {
    compiled: &'a Compiled,
    dfa: &'a Dfa,
    mode: ModeId,
    states: &'a [StateId],
    silent: &'a [bool],
    symbols: &'a Symbols,
    blanks: Blanks,
    latest: Vec<Option<Latest>>,
    notes_rule: bool,
    predecessors: Vec<Vec<StateId>>,
    ids: Map<Key, NodeId>,
    wanted: Vec<Key>,
}

impl Builder<'_> {
    fn node(&mut self, key: Key) -> Target {
        Target::Node(*self.ids.entry(key).or_insert_with(|| {
            self.wanted.push(key);
            NodeId::new(self.wanted.len() - 1)
        }))
    }

    fn build(&mut self, key: Key) -> Node {
        match key {
            Key::Begin => Node::straight(vec![Step::Begin], self.enter(self.dfa.start(self.mode))),
            Key::State(state) => match self.dfa[state].kind {
                Kind::Test(predicate) => self.test(state, predicate),
                _ => self.scan(state, false),
            },
            Key::WideLoop(state) => self.wide_loop(state),
            Key::PastWideLoop(state) => self.scan(state, true),
            Key::WideStart(state, next) => self.wide_start(state, next),
            Key::Decode(state) => self.decode(state),
            Key::Ask(state, predicate) => {
                let [no, yes] =
                    [NO, YES].map(|label| self.enter_or_fail(self.dfa[state].next(label), state));
                let arms = vec![Arm { keys: vec![1], advance: Advance::Stay, target: yes }];
                Node { steps: Vec::new(), subject: Subject::Test(predicate), arms, otherwise: no }
            }
            Key::Accept(rule) => match self.compiled.stages.nfa.trails[rule.index()] {
                Trail::None => Node::straight(Vec::new(), Target::Exit(Exit::TokenOrKeyword(rule))),
                trail => Node::straight(vec![Step::DropLookAhead(trail)], self.finish(rule)),
            },
            Key::Back(rule, overrun) => {
                Node::straight(vec![Step::Restore { overrun }], self.accept(rule))
            }
            Key::BackToAny(overrun) => {
                let mut arms = Vec::new();
                for &state in self.states {
                    if let Some(rule) = self.marked_rule(state)
                        && !arms.iter().any(|arm: &Arm| arm.keys == [rule.0])
                    {
                        add_key(
                            &mut arms,
                            rule.0,
                            Advance::Stay,
                            self.node(Key::Back(rule, overrun)),
                        );
                    }
                }
                Node {
                    steps: Vec::new(),
                    subject: Subject::Marked,
                    arms,
                    otherwise: Target::Exit(Exit::NoMatch),
                }
            }
        }
    }

    /// A state that takes input. In its `wide_loop`, the self-loop has been run to its end.
    fn scan(&mut self, state: StateId, wide_loop: bool) -> Node {
        let edges = self.edges(state);
        let run = if wide_loop { None } else { self.self_loop(state, &edges) };
        let mut steps = self.first_steps(state);
        steps.extend(run.clone().map(Step::Run));
        steps.extend(
            self.marked_rule(state).map(|rule| Step::Mark(self.notes_rule.then_some(rule))),
        );

        let looped = wide_loop || run.is_some();
        let mut arms = Vec::new();
        let mut previous = (Edge::Dead, None);
        for byte in 0..self.symbols.narrow.len() {
            let edge = edges[self.symbols.narrow[byte].index()];
            if edge != previous.0 {
                previous =
                    (edge, self.follow(edge).filter(|_| !(looped && edge == Edge::To(state))));
            }
            if let Some(target) = previous.1 {
                add_key(&mut arms, byte as u32, Advance::Byte, target);
            }
        }
        arms.extend(self.wide_arm(state, &edges, looped, wide_loop));
        let passes_space = state == self.dfa.start(self.mode) && self.passes_space();
        on_byte(steps, arms, self.fail(state), passes_space)
    }

    /// Whether the start state can drop a space itself: it is a blank, and no token comes back there.
    fn passes_space(&self) -> bool {
        let start = self.dfa.start(self.mode);
        self.blanks.has(self.symbols.narrow[usize::from(b' ')])
            && self.predecessors[start.index()].is_empty()
            && self.first_steps(start).is_empty()
            && !self.is_test(start)
    }

    fn first_steps(&self, state: StateId) -> Vec<Step> {
        let overruns = &self.compiled.overruns;
        let from_outside = |&from: &StateId| !overruns[from.index()] || self.is_test(from);
        let entered = state == self.dfa.start(self.mode)
            || self.predecessors[state.index()].iter().any(from_outside);
        Vec::from_iter((overruns[state.index()] && entered).then_some(Step::AvoidOverrun))
    }

    /// The rule that `state` accepts, if a scan can go on from there and fail.
    fn marked_rule(&self, state: StateId) -> Option<RuleId> {
        let can_fail = |edge: &(ClassId, StateId)| self.dfa[edge.1].kind.accepted().is_none();
        self.dfa[state].kind.accepted().filter(|_| self.dfa[state].edges.iter().any(can_fail))
    }

    fn is_test(&self, state: StateId) -> bool {
        matches!(self.dfa[state].kind, Kind::Test(_))
    }

    fn accepts_opener(&self, state: StateId) -> bool {
        let rules = &self.compiled.patterns.rules;
        self.dfa[state].kind.accepted().is_some_and(|rule| rules[rule.index()].is_opener())
    }

    fn edges(&self, state: StateId) -> Vec<Edge> {
        let mut edges = vec![Edge::Dead; self.compiled.stages.alphabet.class_count()];
        self.dfa[state]
            .edges
            .iter()
            .for_each(|&(class, next)| edges[class.index()] = Edge::To(next));
        self.compiled
            .handovers
            .at(state)
            .into_iter()
            .flatten()
            .for_each(|class| edges[class.index()] = Edge::Handover);
        edges
    }

    fn edge(&self, state: StateId, class: ClassId) -> Edge {
        match self.compiled.handovers.at(state) {
            Some(classes) if classes.contains(&class) => Edge::Handover,
            _ => self.dfa[state].next(class).map_or(Edge::Dead, Edge::To),
        }
    }

    fn follow(&mut self, edge: Edge) -> Option<Target> {
        match edge {
            Edge::Dead => None,
            Edge::To(state) => Some(self.enter(state)),
            Edge::Handover => Some(Target::Exit(Exit::Careful)),
        }
    }

    fn enter(&mut self, state: StateId) -> Target {
        if self.accepts_opener(state) {
            Target::Exit(Exit::Careful)
        } else if self.dfa[state].edges.is_empty() && self.compiled.handovers.at(state).is_none() {
            self.fail(state)
        } else {
            self.node(Key::State(state))
        }
    }

    fn enter_or_fail(&mut self, next: Option<StateId>, from: StateId) -> Target {
        match next {
            Some(next) => self.enter(next),
            None => self.fail(from),
        }
    }

    /// Where a scan goes that cannot go on from `state`.
    fn fail(&mut self, state: StateId) -> Target {
        let overrun = self.compiled.overruns[state.index()];
        match (self.dfa[state].kind, self.latest[state.index()]) {
            (Kind::Accept(rule), _) => self.accept(rule),
            (_, Some(Latest::Always(rule))) => self.node(Key::Back(rule, overrun)),
            (_, Some(Latest::Varies)) => self.node(Key::BackToAny(overrun)),
            (_, Some(Latest::Never) | None) => Target::Exit(Exit::NoMatch),
        }
    }

    fn accept(&mut self, rule: RuleId) -> Target {
        let is_host = self.compiled.keywords[self.mode.index()].hosts.contains(&rule);
        if is_host || self.compiled.stages.nfa.trails[rule.index()] != Trail::None {
            self.node(Key::Accept(rule))
        } else {
            self.finish(rule)
        }
    }

    fn finish(&self, rule: RuleId) -> Target {
        if self.silent[rule.index()] { BEGIN } else { Target::Exit(Exit::Token(rule)) }
    }
}

fn add_key(arms: &mut Vec<Arm>, key: u32, advance: Advance, target: Target) {
    match arms.iter_mut().rfind(|arm| arm.target == target) {
        Some(arm) => arm.keys.push(key),
        None => arms.push(Arm { keys: vec![key], advance, target }),
    }
}

fn on_byte(steps: Vec<Step>, arms: Vec<Arm>, otherwise: Target, passes_space: bool) -> Node {
    let comparisons: usize = arms.iter().map(|arm| arm.ranges().len()).sum();
    let subject = if comparisons > MOST_COMPARISONS && arms.len() < MOST_TABLE_ARMS {
        let ascii = |arm: &usize| arms[*arm].keys.partition_point(|&key| key < 0x80);
        let likely = (0..arms.len()).max_by_key(ascii).filter(|arm| ascii(arm) >= NAME_STARTS);
        // Data formats have no names, and most of their longer tokens are strings.
        let likely = likely.or_else(|| arms.iter().position(|arm| arm.keys == [u32::from(b'"')]));
        Subject::ByteByTable { passes_space, likely }
    } else {
        Subject::Byte
    };
    Node { steps, subject, arms, otherwise }
}
