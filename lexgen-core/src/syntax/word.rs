//! Recognises the patterns that are only a few literal words, such as `if` or `(?i)true|false`.
//!
//! These are the candidates for keywords, which are looked up in a hash table and need no states.

use super::charset::CharSet;
use super::expr::Expr;
use super::folding::non_ascii_case_of;
use super::lower::symbol_bytes;
use crate::grammar::Case;

const MOST_WORDS: usize = 2_000;
const LONGEST_WORD: usize = 255;

/// A literal text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// Its bytes, in lower case unless the case is exact.
    pub text: Vec<u8>,
    /// Which other spellings it has. `Ignore` means that some of them are not ASCII.
    pub case: Case,
}

/// The words that `expr` matches, or none if it is anything more than a list of words.
pub(super) fn words_of(expr: &Expr) -> Vec<Word> {
    let words = spelled(expr).and_then(|words| words.iter().map(|letters| word(letters)).collect());
    words.unwrap_or_default()
}

fn spelled(expr: &Expr) -> Option<Vec<Vec<&CharSet>>> {
    let mut words = Vec::new();
    match expr {
        Expr::Empty => words.push(Vec::new()),
        Expr::Set(set) => words.push(vec![set]),
        Expr::Alt(branches) => {
            for branch in branches {
                words
                    .extend(spelled(branch).filter(|more| words.len() + more.len() <= MOST_WORDS)?);
            }
        }
        Expr::Concat(parts) if parts.len() <= LONGEST_WORD => {
            words.push(Vec::new());
            for part in parts {
                if let Expr::Set(set) = part {
                    words.iter_mut().for_each(|word| word.push(set));
                    continue;
                }
                let ends = spelled(part).filter(|ends| words.len() * ends.len() <= MOST_WORDS)?;
                let joined =
                    words.iter().flat_map(|word| ends.iter().map(|end| [&word[..], end].concat()));
                words = joined.collect();
            }
        }
        _ => return None,
    }
    Some(words)
}

fn word(letters: &[&CharSet]) -> Option<Word> {
    let mut text = Vec::with_capacity(letters.len());
    let (mut exact, mut folded, mut narrow, mut wide) = (false, false, false, false);
    for set in letters {
        match *set.few(3)? {
            [symbol] => {
                exact |= u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
                text.extend(symbol_bytes(symbol));
            }
            [upper @ 0x41..=0x5A, lower, ref rest @ ..] if lower == upper + 0x20 => {
                match (non_ascii_case_of(lower), rest) {
                    (None, []) => {}
                    (Some(_), []) => narrow = true,
                    (Some(fold), &[third]) if third == fold => wide = true,
                    _ => return None,
                }
                folded = true;
                text.push(lower as u8);
            }
            _ => return None,
        }
    }
    let case = match (folded, wide) {
        (false, _) => Case::Exact,
        (true, false) => Case::IgnoreAscii,
        (true, true) => Case::Ignore,
    };
    let consistent = !(exact && folded || narrow && wide);
    // Keys are padded with this byte.
    let fits_a_key = text.len() <= LONGEST_WORD && !text.contains(&0xFF);
    (consistent && fits_a_key).then_some(Word { text, case })
}
