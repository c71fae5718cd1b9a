//! Size limits. Each is checked while its structure grows, so that a grammar past one fails
//! quickly and before it has used much memory.

/// How deeply groups, classes and repetitions nest, with subpatterns expanded.
pub const NESTING: usize = 250;
/// The size of a pattern's syntax tree, with subpatterns expanded: about one for each character,
/// range and operator.
pub const PATTERN_WEIGHT: usize = 500_000;
/// The same measure over all the patterns and literals of one grammar.
pub const GRAMMAR_WEIGHT: usize = 1_500_000;
/// Rules in one grammar.
pub const RULES: usize = 20_000;
/// Modes in one grammar.
pub const MODES: usize = 256;
/// Transitions of the automaton that finds one rule's groups, which is its states times its classes.
pub const GROUP_TRANSITIONS: usize = 60_000;
/// Threads that building that automaton visits.
pub const GROUP_STEPS: usize = 2_000_000;
/// Distinct sets of rules that the mode and the last token choose between. A byte numbers them.
pub const STARTS: usize = 1 << u8::BITS;
/// Character classes in one alphabet.
pub const CLASSES: usize = 20_000;
/// Intervals of the alphabet, counted once for each distinct character set that has them.
pub const SET_INTERVALS: usize = 10_000_000;
/// Distinct assertions and `not_followed_by` patterns.
pub const PREDICATES: usize = 10_000;
/// States in the DFA of a `followed_by` whose start has to be searched for.
pub const TAIL_STATES: usize = 1_024;

/// The limits on automata.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// States of the NFA. It may have four edges for each.
    pub nfa_states: usize,
    /// States of the DFA before it is minimised.
    pub dfa_states: usize,
    /// NFA states and transitions that the subset construction visits.
    pub subset_steps: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nfa_states: 500_000, dfa_states: 50_000, subset_steps: 20_000_000 }
    }
}
