//! The sizes, the back end and the ties of a valid lexer.

use lexgen_attrs::Definition;
use lexgen_core::compile::{Compiled, Stages};
use lexgen_core::limits::Limits;
use lexgen_core::syntax::Patterns;
use lexgen_core::tables::Packed;

use super::ties::{self, Described};

pub struct Summary {
    pub rules: usize,
    pub modes: usize,
    pub classes: usize,
    pub nfa_states: usize,
    pub dfa_states: usize,
    pub minimal_states: usize,
    /// How many literals are looked up by hash, and are not in the scanner's automaton.
    pub keywords: usize,
    /// The states of that automaton.
    pub scanner_states: usize,
    pub table_bytes: usize,
    pub is_direct: bool,
    /// Whether the enum has `backend = ..`.
    pub backend_is_given: bool,
    /// `None` if finding them is past the size limit.
    pub ties: Option<Vec<Described>>,
}

impl Summary {
    pub fn new(
        definition: &Definition,
        compiled: &Compiled,
        patterns: &Patterns,
        is_direct: bool,
    ) -> Self {
        // The compiled automaton lacks the keywords, which are what most ties are about.
        let with_keywords = match compiled.patterns.modes == patterns.modes {
            true => Some(compiled.stages.clone()),
            false => Stages::new(patterns, Limits::default()).ok(),
        };
        let (grammar, scanner) = (&definition.grammar, &compiled.stages);
        let Stages { alphabet, nfa, subsets, dfa } = with_keywords.as_ref().unwrap_or(scanner);
        Self {
            rules: grammar.rules.len(),
            modes: grammar.modes.len().max(1),
            classes: alphabet.class_count(),
            nfa_states: nfa.states.len(),
            dfa_states: subsets.dfa.states.len(),
            minimal_states: dfa.states.len(),
            keywords: compiled.keywords.iter().map(|mode| mode.words.len()).sum(),
            scanner_states: scanner.dfa.states.len(),
            table_bytes: Packed::new(&scanner.dfa, scanner.alphabet.class_count()).size_in_bytes(),
            is_direct,
            backend_is_given: definition.backend.is_some(),
            ties: with_keywords.as_ref().and_then(|stages| ties::find(grammar, patterns, stages)),
        }
    }
}
