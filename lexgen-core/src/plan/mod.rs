//! The scan plan: one mode's DFA as structured control flow.
//!
//! Every decision about direct code is made here, as plain data. The derive only prints it.
//! The code keeps a position, the token's start, and a *mark* at the latest accept.

mod blanks;
mod dispatch;
mod fallback;
mod flow;
mod graph;
mod layout;
mod reducible;
mod run;
mod run_groups;
mod symbols;

pub(crate) use blanks::Blanks;
pub use dispatch::{Dispatch, LIKELY};
pub use layout::{Jump, Stmt};
pub use run::{ByteTest, Run, Search};
pub use run_groups::RunGroups;

use crate::compile::Compiled;
use crate::ids::{ClassId, ModeId, NodeId, PredicateId, RuleId};
use crate::nfa::Trail;

/// Up to this many states in all modes, direct code builds quickly enough to be the default.
pub const QUICK_STATES: usize = 1_500;
/// The most states that direct code may have when it is asked for.
pub const MOST_STATES: usize = 5_000;
/// How deeply direct code may nest, well within what rustc's stack allows.
pub const MOST_DEPTH: usize = 400;

/// The direct code of one mode.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The pieces of code. Scanning begins at the first.
    pub nodes: Vec<Node>,
    /// How they nest.
    pub body: Vec<Stmt>,
}

/// Straight-line steps, and then a choice of where to go.
#[derive(Clone, Debug)]
pub struct Node {
    /// Done in order.
    pub steps: Vec<Step>,
    /// What the choice depends on.
    pub subject: Subject,
    /// The choices. No key is in two of them.
    pub arms: Vec<Arm>,
    /// Where every other key goes, and the end of input, without advancing.
    pub otherwise: Target,
}

/// Something that a node does before it chooses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// A token starts here.
    Begin,
    /// Leaves for the careful path if an earlier scan has failed beyond this position.
    AvoidOverrun,
    /// Advances over a run of bytes, a vector at a time.
    Run(Run),
    /// Advances over characters of these classes, one at a time.
    RunWide(Vec<ClassId>),
    /// Sets the mark here, and notes which rule accepted if some fallback will have to ask.
    Mark(Option<RuleId>),
    /// Returns to the mark. After an `overrun`, a long way back is left to the careful path.
    Restore {
        /// Whether the way back has no bound.
        overrun: bool,
    },
    /// Takes the `followed_by` off the end of the match.
    DropLookAhead(Trail),
    /// Sets the variable that chooses among the entries of an irreducible region.
    SetEntry(u32),
}

/// What a node's keys are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The next byte, tested by comparisons. A node without arms has this subject too.
    Byte,
    /// The next byte, whose arm a table gives. Tokens of one byte come straight from the table.
    ByteByTable {
        /// Whether a token starts here, and one space before it is dropped with no lookup.
        passes_space: bool,
        /// The arm that is tested for first, since a comparison costs less than an indirect jump.
        likely: Option<usize>,
    },
    /// A run of characters of these classes. The one arm is taken, past it, if it is not empty.
    WideRun(Vec<ClassId>),
    /// The class of the next character, which is not ASCII.
    Class,
    /// A predicate. The one arm is taken if it holds.
    Test(PredicateId),
    /// The rule that was noted with the mark.
    Marked,
    /// The variable of an irreducible region.
    Entry,
}

/// One of a node's choices.
#[derive(Clone, Debug)]
pub struct Arm {
    /// Sorted.
    pub keys: Vec<u32>,
    /// How far the position moves.
    pub advance: Advance,
    /// Where it goes.
    pub target: Target,
}

/// How far an arm moves the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advance {
    /// Not at all.
    Stay,
    /// One byte.
    Byte,
    /// One character, however long.
    Char,
    /// The character whose class has been looked up.
    Decoded,
}

/// Where control goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// To another node.
    Node(NodeId),
    /// Out of the scanner.
    Exit(Exit),
}

/// What the direct code returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// A match of this rule, up to the position.
    Token(RuleId),
    /// The same, unless the text is a keyword.
    TokenOrKeyword(RuleId),
    /// No rule matched, and the attempt got as far as the position.
    NoMatch,
    /// The careful path has to scan this token.
    Careful,
}

/// The plan of each mode, unless they need more than `most_states` or nest too deeply.
///
/// `silent` tells for each rule whether its match is dropped with nothing else to do.
pub fn plans(compiled: &Compiled, silent: &[bool], most_states: usize) -> Option<Vec<Plan>> {
    let dfa = &compiled.stages.dfa;
    let symbols = symbols::Symbols::new(&compiled.stages.alphabet);
    let mut budget = most_states;
    let plan = |mode| {
        let mode = ModeId::new(mode);
        let states = dfa.reachable(&[dfa.start(mode)], &|_| true);
        budget = budget.checked_sub(states.len())?;
        let mut nodes = graph::nodes(compiled, &symbols, mode, &states, silent);
        reducible::make_reducible(&mut nodes);
        let body = layout::layout(&nodes)?;
        Some(Plan { nodes, body })
    };
    (0..compiled.patterns.modes.len()).map(plan).collect()
}

/// Whether these plans are small enough to be inlined into their caller, where their state can stay
/// in registers. Larger ones would take long to compile for little gain.
pub fn is_small(plans: &[Plan]) -> bool {
    const MOST_INLINED_NODES: usize = 500;
    plans.iter().map(|plan| plan.nodes.len()).sum::<usize>() <= MOST_INLINED_NODES
}

impl Node {
    fn straight(steps: Vec<Step>, to: Target) -> Self {
        Self { steps, subject: Subject::Byte, arms: Vec::new(), otherwise: to }
    }

    /// The target of each arm, and then `otherwise`.
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.arms.iter().map(|arm| arm.target).chain([self.otherwise])
    }

    fn successors(&self) -> Vec<usize> {
        let node = |target| if let Target::Node(node) = target { Some(node.index()) } else { None };
        self.targets().filter_map(node).collect()
    }
}

impl Arm {
    /// The keys as inclusive ranges.
    pub fn ranges(&self) -> Vec<(u32, u32)> {
        ranges(&self.keys)
    }
}

fn ranges(sorted: &[u32]) -> Vec<(u32, u32)> {
    sorted.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1])).collect()
}
