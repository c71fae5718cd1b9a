//! Each error that the derive gives, as the compiler prints it.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the diff.

mod large;

/// Every word of these is the derive's own.
#[test]
fn bad_grammars() {
    large::write();
    trybuild::TestCases::new().compile_fail("grammars/*.rs");
}

/// The compiler finds these, and words its notes on them anew in most releases.
#[rustversion::attr(not(stable(1.95)), ignore = "the snapshots are those of Rust 1.95")]
#[test]
fn wrong_types() {
    trybuild::TestCases::new().compile_fail("types/*.rs");
}
