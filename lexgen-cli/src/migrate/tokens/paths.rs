//! Paths and generic arguments. Angle brackets are no groups to Rust's lexer, so they are counted.

use super::tree::Token;

/// How far a search for the other bracket goes, so that a file full of `<` takes linear time.
const MAX_TOKENS: usize = 400;

/// The index of the `>` that closes a `<` at `open`, if that is one.
pub fn closing_angle(tokens: &[Token], open: usize) -> Option<usize> {
    tokens.get(open).filter(|token| token.is('<'))?;
    balance(tokens, open..tokens.len())
}

/// The index of the `<` that a `>` at `close` closes, if that is one.
pub fn opening_angle(tokens: &[Token], close: usize) -> Option<usize> {
    tokens.get(close).filter(|token| token.is('>'))?;
    balance(tokens, (0..=close).rev())
}

/// The first of `indices` at which as many angle brackets have closed as have opened.
fn balance(tokens: &[Token], indices: impl Iterator<Item = usize>) -> Option<usize> {
    let mut depth = 0;
    indices.take(MAX_TOKENS).take_while(|&index| !tokens[index].is(';')).find(|&index| {
        let is_arrow = index > 0 && tokens[index - 1].is('-');
        depth += i32::from(tokens[index].is('<')) - i32::from(tokens[index].is('>') && !is_arrow);
        depth == 0
    })
}

/// The index at which the path `a::b::c` begins, given the index of its last word.
pub fn path_start(tokens: &[Token], mut index: usize) -> usize {
    while index > 0 && tokens[index - 1].is_path_separator() {
        index -= 1;
        match index.checked_sub(1).map(|before| tokens[before].word()) {
            None | Some("" | "as" | "dyn" | "for" | "impl" | "mut") => break,
            Some(_) => index -= 1,
        }
    }
    index
}
