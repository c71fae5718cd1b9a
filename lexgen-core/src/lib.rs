//! The automata behind lexgen: rules → NFA → DFA → minimal DFA → scan plan.
//!
//! To derive a scanner, depend on `lexgen-rs` instead. Use this crate when the rules are known
//! only at run time: put [`Rule`]s in a [`Grammar`] and scan with a `LazyLexer`, which follows
//! the same matching rules as the derive.
//!
//! The modules that this documentation hides serve the derive and the `lexgen` command, which pin
//! this crate's exact version. They may change in any release.

#![forbid(unsafe_code)]

mod diagnostic;
mod error;
mod grammar;
mod hash;
mod reachable;
mod stages;

#[doc(hidden)]
pub mod alphabet;
#[cfg(feature = "analysis")]
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod closers;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod groups;
#[doc(hidden)]
pub mod ids;
#[doc(hidden)]
pub mod keywords;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lint;
#[doc(hidden)]
pub mod look;
#[doc(hidden)]
pub mod nfa;
#[doc(hidden)]
pub mod plan;
#[cfg(feature = "lazy")]
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod sort;
#[doc(hidden)]
pub mod suggest;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub use diagnostic::Diagnostic;
pub use error::{Error, Errors};
#[doc(hidden)]
pub use error::{Part, Place};
#[doc(hidden)]
pub use grammar::{After, Case, Matcher, ModeChange, Subpattern, Text};
pub use grammar::{Grammar, Layout, Rule};
pub use ids::{ModeId, RuleId};
#[cfg(feature = "lazy")]
pub use scan::{Fault, LazyLexer, Token, Tokens};

// Cargo copies the README into the package, so its path there differs from the one in the repository.
#[cfg(all(doctest, feature = "lazy"))]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
mod readme {}
