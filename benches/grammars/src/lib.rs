//! The benchmarks' grammars. Each is written once, in `enums/`, as an ordinary lexgen derive; the
//! source of every scanner that is measured is made from that text.

mod dialect;
mod scanner;
mod tally;

pub use dialect::Dialect;
pub use scanner::{Input, Scanner};
pub use tally::{ERROR, Lexeme, Tally};

/// A token enum named `Token`, with unit variants only.
pub struct Grammar {
    /// The stem of its file.
    pub name: &'static str,
    /// The enum with its attributes.
    pub source: &'static str,
}

macro_rules! grammars {
    ($($name:literal),*) => {
        &[$(Grammar { name: $name, source: include_str!(concat!("../enums/", $name, ".rs")) }),*]
    };
}

/// Grammars of real languages.
pub const LANGUAGES: &[Grammar] = grammars!["json", "c", "rust", "sql", "text", "python"];

/// Grammars on which a plain scanner takes quadratic time.
pub const TRAPS: &[Grammar] = grammars!["tags", "pairs"];

/// The language that nothing is tuned on, to show whether gains reach other grammars.
pub const HELD_OUT: &str = "python";
