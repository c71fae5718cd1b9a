//! Finds a nested rule's closer, a vector at a time.

use lexgen_format::nesting::{Delimiters, Depth};
use lexgen_format::text::{NeedsInput, Text};

use crate::vector::{Lanes, Vector, run};

/// A `#[nested]` rule.
pub struct Nested {
    /// Its number.
    pub rule: u16,
    /// Its opener and closer.
    pub delimiters: Delimiters<'static>,
}

impl Nested {
    /// See [`Delimiters::balance`].
    pub(super) fn balance(
        &self,
        depth: &mut Depth,
        text: Text,
        start: usize,
    ) -> Result<bool, NeedsInput> {
        self.delimiters.balance(depth, text, start, |bytes, at, [opener, closer]| {
            let is_either = |lanes: Vector| lanes.is(opener) | lanes.is(closer);
            run::<Vector, true>(bytes, at, is_either, |byte| byte != opener && byte != closer)
        })
    }
}
