//! The two characters beyond ASCII that are cases of ASCII letters, and texts made with them.
//!
//! They give a keyword that ignores case spellings that an ASCII identifier rule does not match,
//! which the scanner has to treat specially. The brute-force scanner knows nothing of them.

/// A case of `s`.
pub(crate) const LONG_S: &str = "ſ";
/// A case of `k`.
pub(crate) const KELVIN: &str = "\u{212A}";
/// An identifier rule that matches one of the two and not the other.
pub(crate) const NAME: &str = "[a-zA-Zſ]+";
/// A keyword that is written with one.
pub(crate) const KEYWORD: &str = "ſk";
