//! Prints expressions in the pattern syntax, as briefly as a person would write them.

use std::cell::RefCell;
use std::collections::HashMap;

use regex_syntax::hir;

use super::class::Classes;
use crate::look::{Look, is_unicode};
use crate::syntax::{CharSet, Expr, FOLDS_TO_ASCII};

/// The longest repeated sequence that is recognised, in order to print it with a count.
const MAX_PERIOD: usize = 8;

/// Writes sets and expressions so that the pattern parser reads them back the same.
#[derive(Debug)]
pub struct Printer {
    utf8: bool,
    classes: Classes,
    /// A cache of printed sets. The key is the ranges, since a [`CharSet`]'s own hash collides
    /// often on large sets.
    spelt: RefCell<HashMap<Vec<(u32, u32)>, String>>,
}

impl Printer {
    /// A printer for characters or for bytes, which prefers the class names that `sources` use.
    pub fn new<'a>(utf8: bool, sources: impl IntoIterator<Item = &'a str>) -> Self {
        Self { utf8, classes: Classes::new(utf8, sources), spelt: RefCell::default() }
    }

    /// `expr` as a whole pattern.
    pub fn pattern(&self, expr: &Expr) -> String {
        let is_wide = |expr: &Expr| matches!(expr, Expr::Set(set) if set.ranges().iter().any(|range| range.1 >= 0x80));
        let flags = if !self.utf8 && expr.any(&is_wide) { "(?-u)" } else { "" };
        flags.to_owned() + &self.alternation(expr)
    }

    /// `set` as a short class. For bytes, it is to be read with Unicode off.
    pub fn set(&self, set: &CharSet) -> String {
        let mut spelt = self.spelt.borrow_mut();
        spelt.entry(set.ranges().to_vec()).or_insert_with(|| self.classes.spell(set)).clone()
    }

    /// `look` as an assertion.
    pub fn look(&self, look: Look) -> String {
        use hir::Look::*;
        let word = match look.0 {
            Start => return "^".to_owned(),
            End => return "$".to_owned(),
            StartLF => return "(?m:^)".to_owned(),
            EndLF => return "(?m:$)".to_owned(),
            StartCRLF => return "(?mR:^)".to_owned(),
            EndCRLF => return "(?mR:$)".to_owned(),
            WordAscii | WordUnicode => r"\b",
            WordAsciiNegate | WordUnicodeNegate => r"\B",
            WordStartAscii | WordStartUnicode => r"\b{start}",
            WordEndAscii | WordEndUnicode => r"\b{end}",
            WordStartHalfAscii | WordStartHalfUnicode => r"\b{start-half}",
            WordEndHalfAscii | WordEndHalfUnicode => r"\b{end-half}",
        };
        match (is_unicode(look), self.utf8) {
            (true, true) => word.to_owned(),
            (true, false) => format!("(?u:{word})"),
            (false, _) => format!("(?-u:{word})"),
        }
    }

    /// `*`, `{2,5}` and the like.
    pub fn times(min: u32, max: Option<u32>, greedy: bool) -> String {
        let times = match (min, max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if max == min => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
        if greedy { times } else { times + "?" }
    }

    fn alternation(&self, expr: &Expr) -> String {
        match expr {
            Expr::Alt(branches) => {
                branches.iter().map(|branch| self.alternation(branch)).collect::<Vec<_>>().join("|")
            }
            Expr::Concat(parts) => self.sequence(parts),
            part => self.part(part),
        }
    }

    fn sequence(&self, mut parts: &[Expr]) -> String {
        let mut text = String::new();
        while let [first, ..] = parts {
            let shorter = caseless_word(parts).or_else(|| self.copies(parts));
            let (taken, spelt) = shorter.unwrap_or_else(|| (1, self.part(first)));
            text += &spelt;
            parts = &parts[taken..];
        }
        text
    }

    /// If `parts` starts with a repeated sequence that is shorter with a count, as in `(ab){4}`:
    /// how many parts that covers, and its text.
    fn copies(&self, parts: &[Expr]) -> Option<(usize, String)> {
        (1..=MAX_PERIOD.min(parts.len() / 2)).find_map(|period| {
            let unit = &parts[..period];
            let count = parts.chunks(period).take_while(|&chunk| chunk == unit).count();
            let once = (count > 1).then(|| self.sequence(unit))?;
            let atom = if let [Expr::Set(_)] = unit { once.clone() } else { format!("({once})") };
            let counted = format!("{atom}{{{count}}}");
            (counted.len() < once.len() * count).then_some((period * count, counted))
        })
    }

    fn part(&self, expr: &Expr) -> String {
        match expr {
            Expr::Fail => r"[^\s\S]".to_owned(),
            Expr::Empty => "(?:)".to_owned(),
            Expr::Set(set) => self.set(set),
            Expr::Look(look) => self.look(*look),
            Expr::Concat(_) | Expr::Alt(_) => format!("({})", self.alternation(expr)),
            Expr::Repeat { body, min, max, greedy } => {
                let atom = match &**body {
                    Expr::Set(set) => self.set(set),
                    body => format!("({})", self.alternation(body)),
                };
                atom + &Self::times(*min, *max, *greedy)
            }
        }
    }
}

/// `[Ii][Ff]` at the start of `parts` as `(?i:if)`, and how many parts that takes.
fn caseless_word(parts: &[Expr]) -> Option<(usize, String)> {
    let word = |unicode: bool| -> String {
        let letter = |part: &Expr| {
            let Expr::Set(set) = part else { return None };
            let upper = u8::try_from(set.ranges()[0].0).ok().filter(u8::is_ascii_uppercase)?;
            let lower = upper.to_ascii_lowercase();
            let wide = FOLDS_TO_ASCII.iter().filter(|fold| unicode && fold.1 == lower);
            let cases =
                [upper.into(), lower.into()].into_iter().chain(wide.map(|fold| fold.0.into()));
            (set.few(3)? == cases.collect::<Vec<u32>>()).then_some(char::from(lower))
        };
        parts.iter().map_while(letter).collect()
    };
    let (unicode, ascii) = (word(true), word(false));
    let (flags, word) = if ascii.len() > unicode.len() { ("i-u", ascii) } else { ("i", unicode) };
    (word.len() > 1).then(|| (word.len(), format!("(?{flags}:{word})")))
}
