//! Finds the inputs on which logos before 0.16 does not return the longest match.
//!
//! Those versions have no DFA. They merge the rules into a graph in which a node has at most one
//! place to fall back to, and the generated code remembers one such place at a time. With the rules
//! `let`, `[a-z]+` and `[a-z]+(:[a-z]+)+`, they read the `let` of `let:` as a name. A parser can come
//! to rely on that, so its author has to be told.
//!
//! No simple test on the patterns tells which grammars are affected. So this module models what such
//! a logos does, runs the model beside lexgen's DFA, and reports each difference with its input. The
//! package `lexgen-migration-tests` checks the reports against the real logos of each series.
//!
//! Calling logos's own generator would need no model, but it returns only Rust code, and on some
//! grammars it overflows the stack.

mod compare;
mod graph;
mod lookahead;
mod merge;
mod rules;
mod scan;

pub(super) use compare::{Difference, Outcome, differences};
pub(super) use rules::{Form, Rule};
pub(super) use scan::{Model, Verdict};
