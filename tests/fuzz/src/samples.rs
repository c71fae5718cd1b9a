//! The lexers of `lexgen-compiled`, each beside the lazy DFA of its grammar.

use std::cell::RefCell;

use lexgen_compiled::{SAMPLES, Sample};
use lexgen_core::LazyLexer;
use lexgen_oracle::{Dice, Inputs, Token, tokens_of};

/// A lexer, an input, and the lazy DFA's tokens.
pub struct Trial {
    pub sample: &'static Sample,
    pub input: Vec<u8>,
    /// For a `str` lexer, how much of the input is UTF-8. The tokens are those of that part.
    pub valid: usize,
    pub expected: Vec<Token>,
}

struct Reference {
    lazy: LazyLexer,
    inputs: Inputs,
    utf8: bool,
}

thread_local! {
    static REFERENCES: RefCell<Vec<Reference>> = SAMPLES.iter().map(reference).collect::<Vec<_>>().into();
}

impl Trial {
    /// Three bytes choose the lexer and whether the rest is the input, or the dice that make it.
    pub fn new(data: &[u8]) -> Option<Self> {
        let (&[low, high, kind], rest) = data.split_first_chunk()?;
        let index = usize::from(u16::from_le_bytes([low, high])) % SAMPLES.len();
        REFERENCES.with_borrow_mut(|references| {
            let Reference { lazy, inputs, utf8 } = &mut references[index];
            let input = match kind % 5 {
                0 => inputs.random(&mut Dice::from_bytes(rest)),
                1 => inputs.repetitive(&mut Dice::from_bytes(rest)),
                2 => inputs.program(&mut Dice::from_bytes(rest)),
                _ => rest.to_vec(),
            };
            let invalid = str::from_utf8(&input).err().filter(|_| *utf8);
            let valid = invalid.map_or(input.len(), |error| error.valid_up_to());
            let expected = tokens_of(lazy.tokens(&input[..valid]));
            Some(Self { sample: &SAMPLES[index], input, valid, expected })
        })
    }
}

fn reference(sample: &Sample) -> Reference {
    let grammar = sample.grammar();
    let lazy = LazyLexer::new(&grammar).unwrap();
    Reference { lazy, inputs: Inputs::new(&grammar), utf8: grammar.utf8 }
}
