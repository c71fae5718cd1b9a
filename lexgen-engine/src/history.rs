//! What a scanner remembers of the tokens that it has returned, for `after` and `layout`.
//!
//! The derive picks the smallest [`History`] that a lexer needs, so one that uses neither feature
//! carries `()`, and none of the code that keeps a history is compiled for it.

use lexgen_format::layout::{Layout, Lines};

/// All that the next token depends on besides the position and the modes. It holds no position, so
/// two scanners at one offset, in the same modes and with equal histories, go on alike.
pub trait History: Copy + Eq + Send + Sync + 'static {
    /// Whether there is anything to keep.
    const IS_KEPT: bool = true;
    /// At the start of the input.
    const START: Self;
    /// For a lexer that takes over in the middle of a line.
    const MID_LINE: Self = Self::START;

    /// The [context](Role::context) that the last token has left.
    fn context(&self) -> u8;

    /// Takes note of the last token.
    fn set_context(&mut self, context: u8);

    /// The state of the layout, if there is one.
    #[inline(always)]
    fn lines(&mut self) -> Option<&mut Lines> {
        None
    }

    /// Writes it as bytes, which are equal for equal histories.
    #[inline(always)]
    fn save(&self, write: &mut impl FnMut(&[u8])) {
        if Self::IS_KEPT {
            write(&[self.context()]);
        }
    }

    /// Takes what [`Self::save`] has written.
    fn restore(&mut self, saved: &[u8]) {
        if let [context, lines @ ..] = saved {
            self.set_context(*context);
            self.lines()
                .into_iter()
                .zip(Lines::restore(lines))
                .for_each(|(own, saved)| *own = saved);
        }
    }

    /// An assignment that is quick enough to make for every token.
    #[inline(always)]
    fn copy_from(&mut self, other: &Self) {
        *self = *other;
    }
}

impl History for () {
    const IS_KEPT: bool = false;
    const START: Self = ();

    #[inline(always)]
    fn context(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn set_context(&mut self, _: u8) {}
}

/// The history of a lexer with `after` or `not_after`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LastToken(u8);

impl History for LastToken {
    const START: Self = Self(0);

    #[inline(always)]
    fn context(&self) -> u8 {
        self.0
    }

    #[inline(always)]
    fn set_context(&mut self, context: u8) {
        self.0 = context;
    }
}

/// The history of a lexer with a `newline`. `Last` is the history that it would have without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct WithLines<Last>(Last, Lines);

impl<Last: History> History for WithLines<Last> {
    const START: Self = Self(Last::START, Lines::START);
    const MID_LINE: Self = Self(Last::START, Lines::MID_LINE);

    #[inline(always)]
    fn context(&self) -> u8 {
        self.0.context()
    }

    #[inline(always)]
    fn set_context(&mut self, context: u8) {
        self.0.set_context(context);
    }

    #[inline(always)]
    fn lines(&mut self) -> Option<&mut Lines> {
        Some(&mut self.1)
    }

    fn save(&self, write: &mut impl FnMut(&[u8])) {
        write(&[self.context()]);
        self.1.save(write);
    }

    #[inline(always)]
    fn copy_from(&mut self, other: &Self) {
        self.0 = other.0;
        self.1.copy_from(&other.1);
    }
}

/// What a token does to the history.
#[derive(Clone, Copy)]
pub struct Role {
    /// Its part in the layout. A match that is skipped counts as trivia.
    pub layout: Option<Layout>,
    /// Tokens that no `after` or `not_after` tells apart share this number. 0 is also no token.
    pub context: u8,
}

impl Role {
    /// That of an error token.
    pub const ERROR: Self = Self { layout: None, context: 0 };
    /// That of a match that is skipped.
    pub const SKIPPED: Self = Self { layout: Some(Layout::Trivia), context: 0 };
}

/// A lexer's `after` and `layout`, as data.
pub struct Roles {
    /// The role of each code's own variant. Its callback may return another.
    pub of_code: &'static [Role],
    /// The role of each variant.
    pub of_variant: &'static [Role],
    /// How many contexts there are.
    pub contexts: usize,
    /// The index in [`Tables::modes`](super::Tables::modes) at `mode * contexts + context`.
    pub starts: &'static [u8],
    /// Whether there are `indent` and `dedent` tokens.
    pub has_blocks: bool,
    /// The distance between tab stops, which is not 0.
    pub tab_width: u32,
}

impl Roles {
    pub(super) const NONE: Self = Self {
        of_code: &[],
        of_variant: &[],
        contexts: 1,
        starts: &[],
        has_blocks: false,
        tab_width: 1,
    };
}
