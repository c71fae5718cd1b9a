//! Prints a set of symbols as a short character class.
//!
//! A Unicode class has hundreds of ranges, which nobody can read. So a large set is printed as the
//! most similar named class, with symbols added and removed: `[\w--\d]`.

use std::fmt::Write;

use regex_syntax::hir::{Class, HirKind};

use crate::syntax::CharSet;

/// The names that are always tried, after those that the grammar itself uses.
const COMMON: [&str; 8] =
    [r"\w", r"\d", r"\s", r"\p{XID_Start}", r"\p{XID_Continue}", r"\p{L}", r"\p{Lu}", r"\p{Ll}"];
/// How many of the grammar's own names are tried.
const MAX_NAMES: usize = 24;
/// A set with at most this many non-ASCII ranges is printed range by range.
const FEW_RANGES: usize = 3;
/// How deeply named classes may be nested in one class.
const MAX_DEPTH: usize = 3;

/// A set as sorted boundaries: the first symbol of each range, then the symbol after its last.
type Bounds = Vec<u32>;

#[derive(Debug)]
pub(super) struct Classes {
    utf8: bool,
    named: Vec<(String, Bounds)>,
}

impl Classes {
    /// `sources` are the user's patterns. The `\p{..}` names in them are tried first.
    pub(super) fn new<'a>(utf8: bool, sources: impl IntoIterator<Item = &'a str>) -> Self {
        let mut names = Vec::new();
        for name in sources.into_iter().flat_map(property_names) {
            if names.len() < MAX_NAMES && !names.contains(&name) {
                names.push(name);
            }
        }
        names.extend(COMMON.map(str::to_owned));
        let with_bounds = |name: String| match regex_syntax::parse(&name).ok()?.kind() {
            HirKind::Class(Class::Unicode(class)) => Some((name, bounds(&class.into()))),
            _ => None,
        };
        Self { utf8, named: names.into_iter().filter(|_| utf8).filter_map(with_bounds).collect() }
    }

    /// `set` as one item of a pattern. For bytes, it is to be read with Unicode off.
    pub(super) fn spell(&self, set: &CharSet) -> String {
        let set = bounds(set);
        let all = [0, if self.utf8 { 0x11_0000 } else { 0x100 }];
        let others = combine(&all, &set, |all, inside| all && !inside);
        match (&set[..], &others[..]) {
            (_, []) => return "(?s:.)".to_owned(),
            (_, [0x0A, 0x0B]) => return ".".to_owned(),
            (&[only, end], _) if end == only + 1 && only != 0x20 => {
                return self.symbol(only, r"\.+*?()|[]{}^$");
            }
            _ => {}
        }
        let (inside, outside) = (self.items(&set, MAX_DEPTH), self.items(&others, MAX_DEPTH));
        let is_name = |items: &str| self.named.iter().any(|(name, _)| name == items);
        if is_name(&inside) {
            inside
        } else if is_name(&outside) {
            outside[..2].to_ascii_uppercase() + &outside[2..]
        } else if outside.chars().count() < inside.chars().count() {
            format!("[^{outside}]")
        } else {
            format!("[{inside}]")
        }
    }

    /// The text between the brackets of a class for `set`.
    fn items(&self, set: &[u32], depth: usize) -> String {
        let plain = self.ranges(set);
        if depth == 0 || set.iter().filter(|&&bound| bound > 0x80).count() <= 2 * FEW_RANGES {
            return plain;
        }
        let distance = |named: &&(String, Bounds)| combine(set, &named.1, |a, b| a != b).len();
        let Some((name, named)) = self.named.iter().min_by_key(distance) else { return plain };
        let missing = combine(set, named, |set, named| set && !named);
        let excess = combine(set, named, |set, named| named && !set);
        let grouped =
            |items: String| if items.contains("--") { format!("[{items}]") } else { items };
        let mut items = name.clone() + &grouped(self.items(&missing, depth - 1));
        if !excess.is_empty() {
            items = format!("{items}--{}", grouped(self.items(&excess, depth - 1)));
        }
        if items.len() < plain.len() { items } else { plain }
    }

    fn ranges(&self, set: &[u32]) -> String {
        let mut text = String::new();
        for range in set.chunks(2) {
            // A set stores the surrogates together with U+D7FF, but they cannot be printed.
            let (low, high) = (range[0], if range[1] == 0xE000 { 0xD7FF } else { range[1] - 1 });
            let symbol = |symbol| self.symbol(symbol, r"\[]^-&~");
            text += &symbol(low);
            if high > low {
                let _ = write!(text, "{}{}", if high > low + 1 { "-" } else { "" }, symbol(high));
            }
        }
        text
    }

    fn symbol(&self, symbol: u32, special: &str) -> String {
        match char::from_u32(symbol).filter(|c| self.utf8 || c.is_ascii()) {
            Some(c) if special.contains(c) => format!("\\{c}"),
            Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
            Some(c @ ' '..='~') => c.to_string(),
            Some(c @ '\u{80}'..) if c.escape_debug().len() == 1 => c.to_string(),
            _ if symbol <= 0xFF => format!(r"\x{symbol:02X}"),
            _ => format!(r"\u{{{symbol:X}}}"),
        }
    }
}

/// Each `\pL`, `\p{Name}` or `\P{Name}` in `source`, in its positive form.
fn property_names(source: &str) -> impl Iterator<Item = String> {
    source.split('\\').filter_map(|escape| {
        let rest = escape.strip_prefix(['p', 'P'])?;
        let name = rest.get(..if rest.starts_with('{') { rest.find('}')? + 1 } else { 1 })?;
        name.bytes().all(|byte| byte.is_ascii_graphic()).then(|| format!(r"\p{name}"))
    })
}

fn bounds(set: &CharSet) -> Bounds {
    set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]).collect()
}

/// The symbols for which `keep` holds, given whether they are in `a` and in `b`.
fn combine(a: &[u32], b: &[u32], keep: fn(bool, bool) -> bool) -> Bounds {
    let mut kept = Vec::new();
    let (mut i, mut j) = (0, 0);
    while i < a.len() || j < b.len() {
        let next =
            |bounds: &[u32], at: usize| if at < bounds.len() { bounds[at] } else { u32::MAX };
        let (next_a, next_b) = (next(a, i), next(b, j));
        i += usize::from(next_a <= next_b);
        j += usize::from(next_b <= next_a);
        if keep(i % 2 == 1, j % 2 == 1) != (kept.len() % 2 == 1) {
            kept.push(if next_a < next_b { next_a } else { next_b });
        }
    }
    kept
}
