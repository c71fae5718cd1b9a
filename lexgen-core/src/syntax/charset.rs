//! Sets of characters or bytes, as sorted ranges.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

/// A set of symbols. Its inclusive ranges are sorted, and no two touch.
#[derive(Clone, Debug)]
pub struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    /// The union of `ranges`, which may come in any order.
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for (low, high) in ranges {
            // Surrogates go with the character before them, so that no class is made of them alone.
            let high = if high == 0xD7FF { 0xDFFF } else { high };
            match merged.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self(merged.into())
    }

    /// The set of these symbols.
    pub fn of(symbols: &[u32]) -> Self {
        Self::new(symbols.iter().map(|&symbol| (symbol, symbol)).collect())
    }

    /// Unicode's `\w`.
    pub fn word() -> &'static Self {
        static WORD: OnceLock<CharSet> = OnceLock::new();
        WORD.get_or_init(|| match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => Self::from(&class),
            _ => unreachable!(r"`\w` is a Unicode class"),
        })
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: u32) -> bool {
        let after = self.0.partition_point(|range| range.0 <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// The members, if there are at most `most`.
    pub fn few(&self, most: usize) -> Option<Vec<u32>> {
        let members = self.0.iter().flat_map(|&(low, high)| low..=high);
        Some(members.take(most + 1).collect::<Vec<_>>()).filter(|members| members.len() <= most)
    }
}

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> Self {
        Self::new(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
    }
}

impl PartialEq for CharSet {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Eq for CharSet {}

impl Hash for CharSet {
    /// Constant time: a repetition looks the same large set up once for each copy.
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.0.len());
        if let (Some(first), Some(last)) = (self.0.first(), self.0.last()) {
            state.write_u64(u64::from(first.0) << 32 | u64::from(first.1));
            state.write_u64(u64::from(last.0) << 32 | u64::from(last.1));
        }
    }
}
