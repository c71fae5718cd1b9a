//! An automaton as labelled nodes and edges: what `graph` draws and `explain` lists.

use lexgen_core::Grammar;
use lexgen_core::analysis::Printer;
use lexgen_core::compile::Stages;
use lexgen_core::dfa::{Dfa, Kind, YES};
use lexgen_core::ids::{ClassId, NfaId, PredicateId, RuleId};
use lexgen_core::nfa::{Nfa, NfaState, Predicate, Trail};

use crate::grammar_file::rule_name;
use crate::terminal::visible;

/// The longest label, in characters.
const LABEL_LENGTH: usize = 40;

pub struct Diagram {
    /// A node's index is its number.
    pub nodes: Vec<Node>,
    /// Each start, with a label that may be empty.
    pub starts: Vec<(String, usize)>,
}

pub struct Node {
    pub role: Role,
    /// The token that it accepts, or the condition that it tests. May be empty.
    pub caption: String,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Accepts,
    Tests,
}

#[derive(Clone)]
pub struct Edge {
    pub to: usize,
    pub label: String,
    /// Whether it consumes no input.
    pub is_epsilon: bool,
}

/// Builds diagrams, with labels in the user's own terms.
pub struct Labels<'a> {
    pub stages: &'a Stages,
    pub printer: &'a Printer,
    /// `None` for a lone pattern, whose rule and mode have no names.
    pub grammar: Option<&'a Grammar>,
}

impl Labels<'_> {
    /// The NFA, numbered as [`nfa_numbers`] says.
    pub fn nfa(&self) -> Diagram {
        let Stages { nfa, alphabet, .. } = self.stages;
        let numbers = nfa_numbers(nfa);
        let node = |state: &NfaState| {
            let (label, is_epsilon) = match *state {
                NfaState::Step(set, _) => (self.classes(alphabet.classes_of(set)), false),
                NfaState::Test(asked, true, _) => (format!("if {}", self.predicate(asked)), true),
                NfaState::Test(asked, false, _) => {
                    (format!("unless {}", self.predicate(asked)), true)
                }
                NfaState::Ordered(_) => ("ε, lazy".to_owned(), true),
                NfaState::LookAhead(_) => ("ε, look-ahead".to_owned(), true),
                NfaState::Cut(_) => ("ε, cut".to_owned(), true),
                NfaState::Split(_) => ("ε".to_owned(), true),
                NfaState::Accept(rule) => return self.node(Kind::Accept(rule), Vec::new()),
            };
            let edge =
                |to: &NfaId| Edge { to: numbers[to.index()], label: label.clone(), is_epsilon };
            self.node(Kind::Plain, targets(state).iter().map(edge).collect())
        };
        let mut states: Vec<_> = numbers.iter().zip(&nfa.states).collect();
        states.sort_by_key(|state| state.0);
        let nodes = states.into_iter().map(|(_, state)| node(state)).collect();
        self.diagram(nodes, nfa.starts.iter().map(|start| numbers[start.index()]))
    }

    /// A DFA over the alphabet of the stages.
    pub fn dfa(&self, dfa: &Dfa) -> Diagram {
        let nodes = dfa.states.iter().map(|state| {
            let is_epsilon = matches!(state.kind, Kind::Test(_));
            let edges = state.classes_by_target().into_iter().map(|(to, classes)| {
                let label = if is_epsilon { answers(&classes) } else { self.classes(&classes) };
                Edge { to: to.index(), label, is_epsilon }
            });
            self.node(state.kind, edges.collect())
        });
        self.diagram(nodes.collect(), dfa.starts.iter().map(|start| start.index()))
    }

    /// All of `classes` as one short class.
    pub fn classes(&self, classes: &[ClassId]) -> String {
        shortened(&self.printer.set(&self.stages.alphabet.union(classes.iter().copied())))
    }

    fn node(&self, kind: Kind, edges: Vec<Edge>) -> Node {
        let (role, caption) = match kind {
            Kind::Plain => (Role::Plain, String::new()),
            Kind::Accept(rule) => {
                (Role::Accepts, shortened(self.grammar.map_or("", |it| rule_name(it, rule))))
            }
            Kind::Test(predicate) => (Role::Tests, self.predicate(predicate) + "?"),
        };
        Node { role, caption, edges }
    }

    fn predicate(&self, predicate: PredicateId) -> String {
        match self.stages.nfa.predicates[predicate.index()] {
            Predicate::Look(look) => self.printer.look(look),
            Predicate::Follows { entry, .. } => self.entry(entry.index()),
        }
    }

    fn diagram(&self, mut nodes: Vec<Node>, starts: impl Iterator<Item = usize>) -> Diagram {
        let starts =
            Vec::from_iter(starts.enumerate().map(|(entry, start)| (self.entry(entry), start)));
        // An accepting state of a look-ahead's automaton yields no token, so it gets no caption.
        let modes = starts.iter().take(self.modes().len().max(1)).map(|start| start.1);
        let mut scanning = depth_first_order(nodes.len(), modes, |node| {
            nodes[node].edges.iter().map(|edge| edge.to)
        });
        scanning.sort_unstable();
        for (number, node) in nodes.iter_mut().enumerate() {
            if node.role == Role::Accepts && scanning.binary_search(&number).is_err() {
                node.caption.clear();
            }
        }
        Diagram { nodes, starts }
    }

    fn modes(&self) -> &[String] {
        self.grammar.map_or(&[], |grammar| &grammar.modes)
    }

    /// The label of a start state. The modes come first, and then the automata for look-ahead.
    fn entry(&self, entry: usize) -> String {
        let modes = self.modes();
        match entry.checked_sub(modes.len().max(1)) {
            Some(helper) => self.half(entry).unwrap_or(format!("look-ahead {}", helper + 1)),
            None => shortened(modes.get(entry).map_or("", String::as_str)),
        }
    }

    /// The name of an automaton that finds where a token ends and its `followed_by` starts.
    fn half(&self, entry: usize) -> Option<String> {
        self.stages.nfa.trails.iter().enumerate().find_map(|(rule, trail)| {
            let Trail::Search { head, tail } = *trail else { return None };
            let halves = [(head, "token"), (tail, "followed_by")];
            let (_, half) = halves.into_iter().find(|half| half.0.index() == entry)?;
            Some(format!("{}: {half}", shortened(rule_name(self.grammar?, RuleId::new(rule)))))
        })
    }
}

/// The labels of a test state's edges.
pub fn answers(labels: &[ClassId]) -> String {
    labels
        .iter()
        .map(|&label| if label == YES { "yes" } else { "no" })
        .collect::<Vec<_>>()
        .join(", ")
}

/// Renumbers the NFA's states from left to right in the pattern, as a reader expects. Thompson's
/// construction builds them from the right.
pub fn nfa_numbers(nfa: &Nfa) -> Vec<usize> {
    let count = nfa.states.len();
    let successors = |state: usize| targets(&nfa.states[state]).iter().map(|target| target.index());
    let roots = nfa.starts.iter().map(|start| start.index()).chain(0..count);
    let mut numbers = vec![0; count];
    for (number, state) in depth_first_order(count, roots, successors).into_iter().enumerate() {
        numbers[state] = number;
    }
    numbers
}

/// The nodes in reverse postorder, root by root. An edge goes backwards in this order only if it
/// closes a cycle, or leads to a node that an earlier root reached.
pub fn depth_first_order<I: DoubleEndedIterator<Item = usize>>(
    count: usize,
    roots: impl Iterator<Item = usize>,
    successors: impl Fn(usize) -> I,
) -> Vec<usize> {
    let mut seen = vec![false; count];
    let mut order = Vec::with_capacity(count);
    for root in roots {
        let first = order.len();
        let mut enter = |node: usize| {
            (!std::mem::replace(&mut seen[node], true)).then(|| (node, successors(node)))
        };
        let mut path = Vec::from_iter(enter(root));
        while let Some((node, left)) = path.last_mut() {
            match left.next_back() {
                Some(next) => path.extend(enter(next)),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order[first..].reverse();
    }
    order
}

fn targets(state: &NfaState) -> &[NfaId] {
    match state {
        NfaState::Split(targets) => targets,
        NfaState::Step(_, to)
        | NfaState::Test(_, _, to)
        | NfaState::Ordered(to)
        | NfaState::LookAhead(to)
        | NfaState::Cut(to) => std::slice::from_ref(to),
        NfaState::Accept(_) => &[],
    }
}

/// `label` with control characters escaped, and truncated if it is long.
pub fn shortened(label: &str) -> String {
    let label = visible(label);
    match label.char_indices().nth(LABEL_LENGTH) {
        Some((cut, _)) => format!("{}…", &label[..cut]),
        None => label.into_owned(),
    }
}
