//! What lexgen's compiler and its runtime have to agree on. Depend on `lexgen-rs`, and not on this
//! crate, which may change in any release.
//!
//! The compiler writes tables that the runtime reads, and both can scan text. A difference between
//! the two would be a silent wrong token, so each layout and each shared rule is defined here once,
//! with packing beside unpacking. Numbers in tables are little-endian.

#![no_std]
#![forbid(unsafe_code)]

pub mod classes;
pub mod code;
pub mod first_byte;
pub mod folding;
pub mod groups;
pub mod keyword;
pub mod layout;
pub mod loops;
pub mod masks;
pub mod nesting;
pub mod predicate;
pub mod recovery;
pub mod rule;
pub mod split;
pub mod state;
pub mod text;
pub mod until;

/// How many modes can be pushed.
pub const MODE_STACK: usize = u8::MAX as usize;
