//! The automata that the parsed rules pass through, kept together so that each can be printed.

use crate::alphabet::Alphabet;
use crate::dfa::{Context, Dfa, Subsets, hopcroft, subset};
use crate::error::Error;
use crate::limits::Limits;
use crate::nfa::{Nfa, thompson};
use crate::syntax::Patterns;

/// Each automaton on the way from patterns to the minimal DFA.
#[derive(Clone, Debug)]
pub struct Stages {
    /// The classes that all of them are over.
    pub alphabet: Alphabet,
    /// Thompson's NFA.
    pub nfa: Nfa,
    /// Its subsets.
    pub subsets: Subsets,
    /// The minimal DFA.
    pub dfa: Dfa,
}

impl Stages {
    /// Builds the automata of the rules that `patterns` has in its modes.
    pub fn new(patterns: &Patterns, limits: Limits) -> Result<Self, Error> {
        let alphabet = Alphabet::new(patterns)?;
        let nfa = thompson(patterns, &alphabet, limits)?;
        let subsets = subset(&nfa, &alphabet, patterns, limits)?;
        let dfa = hopcroft(&subsets.dfa);
        Ok(Self { alphabet, nfa, subsets, dfa })
    }

    /// The minimal DFA, for reasoning about its predicates.
    pub fn context(&self) -> Context<'_> {
        Context { dfa: &self.dfa, alphabet: &self.alphabet, predicates: &self.nfa.predicates }
    }
}
