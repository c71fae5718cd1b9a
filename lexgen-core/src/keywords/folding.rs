//! Keywords in the spellings that their host need not match. [`lexgen_format::folding`] says which.
//!
//! Putting those spellings in the DFA would bring back a state for nearly every letter of every
//! keyword. Instead, the edges on which they part from the ASCII spellings are *handovers*: there the
//! fast path leaves the token to the runtime's careful path, which compares it with each keyword.

use lexgen_format::folding::{FIRST_BYTES, FOLDS_TO_ASCII};

use super::Keywords;
use super::walker::Walker;
use crate::dfa::{Context, Dfa};
use crate::grammar::Case;
use crate::ids::{ClassId, ModeId, StateId};
use crate::syntax::{CharSet, Word};

/// The edges on which the fast path leaves a token to the careful path.
#[derive(Clone, Debug)]
pub struct Handovers {
    /// The classes of those edges, which are the same in every state that has any.
    pub classes: [ClassId; 2],
    states: Vec<bool>,
}

impl Handovers {
    pub(crate) fn new(context: Context, keywords: &[Keywords]) -> Self {
        let mut states = vec![false; context.dfa.states.len()];
        let walker = Walker::new(context);
        for (mode, keywords) in keywords.iter().enumerate() {
            for word in folding_words(keywords) {
                walker.walk(ModeId::new(mode), word, &mut |state, next| {
                    states[state.index()] |=
                        FOLDS_TO_ASCII.iter().any(|fold| u32::from(fold.1) == next);
                });
            }
        }
        let alphabet = context.alphabet;
        let classes = folding_symbols(alphabet.is_utf8()).map(|it| alphabet.class_of(it));
        Self { classes, states }
    }

    /// The classes on which `state` hands over, if it does.
    pub fn at(&self, state: StateId) -> Option<[ClassId; 2]> {
        self.states[state.index()].then_some(self.classes)
    }

    /// Whether there are any.
    pub fn any(&self) -> bool {
        self.states.contains(&true)
    }

    /// Where the DFA goes on those edges. From there on, a keyword may have matched without it.
    pub(crate) fn targets(&self, dfa: &Dfa) -> Vec<StateId> {
        let states = dfa.ids().filter(|state| self.states[state.index()]);
        states
            .flat_map(|state| self.classes.map(|class| dfa[state].next(class)))
            .flatten()
            .collect()
    }
}

/// The symbols that the other spellings begin with.
pub(crate) fn folding_symbols(utf8: bool) -> [u32; 2] {
    if utf8 { FOLDS_TO_ASCII.map(|fold| fold.0.into()) } else { FIRST_BYTES.map(u32::from) }
}

/// The sets that the alphabet has to keep apart, so that handovers take no other symbol.
pub(super) fn sets_to_keep_apart(keywords: &[Keywords], utf8: bool) -> Vec<CharSet> {
    match keywords.iter().flat_map(folding_words).next() {
        Some(_) => folding_symbols(utf8).map(|symbol| CharSet::of(&[symbol])).into(),
        None => Vec::new(),
    }
}

fn folding_words(keywords: &Keywords) -> impl Iterator<Item = &Word> {
    keywords.words.iter().map(|(word, _)| word).filter(|word| word.case == Case::Ignore)
}
