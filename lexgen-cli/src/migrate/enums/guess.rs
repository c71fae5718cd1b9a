//! Which logos an enum was written for, when no manifest says.

use lexgen_core::{Diagnostic, Text};

use super::lexer::Lexer;
use super::reading::Reading;
use crate::migrate::remark::{Remark, Severity};
use crate::migrate::version::Version;

/// The enum under the newest version that accepts it, with a warning if another reads it differently.
pub fn likeliest(lexer: &Lexer) -> Reading {
    let mut readings = Vec::from_iter(candidates(lexer).iter().map(|&it| Reading::new(lexer, it)));
    if readings.iter().any(|reading| reading.ranking.conflicts.is_empty()) {
        readings.retain(|reading| reading.ranking.conflicts.is_empty());
    }
    let mut chosen = readings.remove(0);
    let differs = |other: &&Reading| {
        (&other.ranking.wins, other.grammar.utf8) != (&chosen.ranking.wins, chosen.grammar.utf8)
    };
    if let Some(other) = readings.iter().find(differs) {
        let (taken, other) = (chosen.version, other.version);
        let text = Diagnostic::new(format!(
            "this enum is taken to be for {taken}, and {other} would read it differently"
        ))
        .help(format!("say which you use, as in `--logos 0.{}`", other.minor()));
        chosen.remarks.push(Remark::new(Severity::Warning, lexer.name.place.clone(), text));
    }
    chosen
}

/// The versions that have the enum's options, the likeliest first. 0.14 ranks as 0.15 does.
fn candidates(lexer: &Lexer) -> &'static [Version] {
    let has = |name| lexer.has_option(name);
    let mut rules = lexer.rules.iter();
    if has("utf8") || has("lifetime") || rules.clone().any(|it| it.option("allow_greedy").is_some())
    {
        &[Version::V16]
    } else if has("source") || rules.clone().any(|rule| rule.ignored() == "ascii_case") {
        &[Version::V15, Version::V13]
    } else if rules.any(|rule| matches!(rule.text(), Some(Text::Bytes(_)))) {
        &[Version::V15, Version::V13, Version::V16]
    } else {
        &[Version::V16, Version::V15, Version::V13]
    }
}
