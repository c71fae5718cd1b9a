//! The outcome of asking a stream for a token.

/// What a [`Feed`](super::Feed) has next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<I> {
    /// A token, or the lexer's error.
    Token(I),
    /// Nothing until it has more input or is finished. It has room for at least one byte.
    NeedInput,
    /// The input is finished, and every token has been returned.
    End,
}
