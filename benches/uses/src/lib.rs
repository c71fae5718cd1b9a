//! The benchmarks' grammars as programs really use them: behind a call, through a peeking wrapper,
//! filling lists, and under Python's rules of indentation.
//!
//! Build scripts get the source of each scanner from [`modules`]. It is a variant of a grammar's
//! enum and a measured loop from `templates/`, and is the same text for lexgen and logos.

mod caller;
mod recorder;
mod usage;
mod variant;

pub use caller::Caller;
pub use recorder::Recorder;
pub use usage::{Usage, modules};
