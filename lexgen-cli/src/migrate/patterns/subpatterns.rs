//! Subpatterns as logos expands them: by pasting text, before anything is parsed.

use lexgen_core::Text;
use lexgen_core::limits::PATTERN_WEIGHT;

use super::text::of_same_kind;
use crate::migrate::version::Version;

/// `pattern` with the text of each subpattern pasted in. `subpatterns` are pasted already.
///
/// Returns `None` for an unknown name, or for a result that is past lexgen's limit.
pub fn pasted(pattern: &Text, subpatterns: &[(&str, Text)], version: Version) -> Option<Text> {
    let source = pattern.as_pattern();
    let mut pieces = source.split("(?&");
    let mut result = pieces.next()?.to_owned();
    for piece in pieces {
        let is_name =
            |name: &str| !name.is_empty() && name.chars().all(|c| c == '_' || c.is_alphanumeric());
        // In `\(?&=` and `[(?&]`, these characters are no reference.
        let Some((name, rest)) = piece.split_once(')').filter(|(name, _)| is_name(name)) else {
            if version < Version::V16 {
                // These versions turn them into `(?:` all the same, and drop what follows.
                return (!piece.contains(')')).then(|| of_same_kind(pattern, result + "(?:"));
            }
            result += "(?&";
            result += piece;
            continue;
        };
        let (_, text) = subpatterns.iter().find(|subpattern| subpattern.0 == name)?;
        let flags = match (version, text) {
            (Version::V16, Text::Str(_)) => "u",
            (Version::V16, Text::Bytes(_)) => "-u",
            _ => "",
        };
        result += &format!("(?{flags}:{}){rest}", text.as_pattern());
        if result.len() > PATTERN_WEIGHT {
            return None;
        }
    }
    Some(if result == source { pattern.clone() } else { of_same_kind(pattern, result) })
}
