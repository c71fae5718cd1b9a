//! A measured loop and its input, as every crate of scanners lists them.

use crate::{Lexeme, Tally};

/// One grammar under one engine.
pub struct Scanner {
    /// The name of a `Dialect`, or `re2c` or `flex`.
    pub engine: &'static str,
    /// The grammar's name, as `use/grammar` for any use but the inlined loop.
    pub grammar: &'static str,
    /// The measured loop, which writes the first tokens to the log.
    pub scan: Scan,
}

type Scan = fn(&mut Input, &mut [Lexeme]) -> Tally;

impl Scanner {
    /// Names a measured loop.
    pub const fn new(engine: &'static str, grammar: &'static str, scan: Scan) -> Self {
        Self { engine, grammar, scan }
    }
}

/// Text followed by the sentinels that the C scanners need.
pub struct Input(String);

const SENTINELS: &str = "\0\0";

impl Input {
    /// Adds the sentinels to `text`.
    pub fn new(text: String) -> Self {
        Self(text + SENTINELS)
    }

    /// The text without the sentinels.
    pub fn text(&self) -> &str {
        &self.0[..self.0.len() - SENTINELS.len()]
    }

    /// The start of the text, for a C scanner.
    pub fn as_mut_ptr(&mut self) -> *mut u8 {
        self.0.as_mut_ptr()
    }
}
